// Every piece of user code throws in turn, and every allocation fails in turn: once, and from then on.
#include <gtest/gtest.h>

#include <functional>
#include <iostream>
#include <optional>

#include "allocator.hpp"
#include "graph.hpp"

namespace test {
namespace {

using bootstrap::Context;

// What a test does to a base, shutdown included. It returns a digest of what came out.
using Work = std::function<std::size_t()>;
using Scenario = std::function<Work(const Context& base)>;

struct Failures {
  void (*plan)(Outage);
  std::size_t (*count)();
};

constexpr Failures throws{&plan_throws, &throw_points_passed};
constexpr Failures allocations{&plan_allocations, &allocations_tried};

std::size_t warnings = 0;

bootstrap::Options options() {
  return bootstrap::Options().on_warning([](const bootstrap::Diagnostic& /*warning*/) { ++warnings; });
}

std::size_t digest_of(const Context& app) { return app.get<Node>("top")->digest + app.all<Node>().size(); }

struct Outcome {
  std::optional<std::size_t> digest;
  std::size_t events = 0;
  std::exception_ptr error;
};

Outcome attempt(const Work& work, Failures failures, Outage outage) {
  Outcome outcome;
  warnings = 0;
  failures.plan(outage);
  try {
    outcome.digest = work();
  } catch (...) {
    outcome.error = std::current_exception();
  }
  outcome.events = failures.count();
  failures.plan({});
  return outcome;
}

// Anything else leaves this function, and so fails the test.
void expect_cause(const std::exception_ptr& thrown, bool is_memory) {
  try {
    std::rethrow_exception(thrown);
  } catch (const bootstrap::Error& error) {
    const auto says = [&](std::string_view text) { return std::string(error.what()).find(text) != std::string::npos; };
    EXPECT_TRUE(is_memory ? says("memory") || says("bad_alloc") : says("injected")) << error.what();
  } catch (const std::bad_alloc&) {
    EXPECT_TRUE(is_memory);
  }
}

// Each attempt has a new base, so that a failure also meets whatever a base builds on first use.
void survive(const bootstrap::Registry& classes, const Scenario& scenario, Failures failures, Outage outage,
             std::size_t digest) {
  const Context base = layered_base(bootstrap::Registry(classes));
  const Work work = scenario(base);
  const std::size_t running = lives_running();
  const bool is_memory = failures.plan == allocations.plan;
  const Outcome outcome = attempt(work, failures, outage);
  EXPECT_EQ(lives_running(), running);
  if (outcome.error) {
    expect_cause(outcome.error, is_memory);
  } else {
    EXPECT_EQ(outcome.digest, digest);
    // Only a `finally` may throw without failing the load, and that is a warning.
    EXPECT_TRUE(is_memory || warnings == (outage.lasts ? outcome.events - outage.first : 1));
  }
  // Both kinds of outage begin alike, so they leave the base in one state.
  if (!outage.lasts) {
    EXPECT_EQ(work(), digest);
  }
}

void sweep(const Scenario& scenario, Failures failures) {
  const bootstrap::Registry classes = graph_classes();
  const auto undisturbed = [&] { return attempt(scenario(layered_base(bootstrap::Registry(classes))), failures, {}); };
  undisturbed();  // the C library sets some things up on first use
  const Outcome clean = undisturbed();
  if (clean.error) std::rethrow_exception(clean.error);
  ASSERT_EQ(audit(), "");
  ASSERT_GT(clean.events, 10U);
  std::cout << clean.events << " failures in " << testing::UnitTest::GetInstance()->current_test_info()->name() << '\n';
  for (std::size_t event = 0; event < clean.events; ++event) {
    for (const bool lasts : {false, true}) {
      const std::size_t blocks = blocks_in_use();
      survive(classes, scenario, failures, {event, lasts}, *clean.digest);
      const bool has_leaked = blocks_in_use() != blocks;
      EXPECT_EQ(audit(), "");
      ASSERT_FALSE(testing::Test::HasFailure() || has_leaked)
          << "at " << event << (lasts ? " and from then on" : " alone") << (has_leaked ? ", with a leak" : "");
    }
  }
}

Scenario loading(const char* file) {
  return [file](const Context& base) -> Work {
    return [base, path = path_of(file)] { return digest_of(base.load_file(path, options())); };
  };
}

Work running_a_plan(const Context& base) {
  const bootstrap::Plan plan = base.prepare(bootstrap::parse_file(path_of("graph.boot")), options());
  return [plan] { return digest_of(plan.run()); };
}

Work overriding(const Context& base) {
  return [base] {
    const Context app =
        base.alias("Part", "Node")
            .search("test")
            .load(bootstrap::parse("let size 1 let tags [a, b] configure Node old end configure Node unused end "
                                   "configure Part top with use reference old with number reference size "
                                   "with words reference tags call start finally stop end"),
                  options()
                      .set("size", "2")
                      .set("top.tag", "new")
                      .replace("old", std::make_shared<Node>())
                      .only({"top"}));
    return digest_of(app) + app.value<std::vector<std::string>>("tags").size();
  };
}

Work reporting(const Context& base) {
  return [base] {
    const bootstrap::Error error(base.check(bootstrap::parse_file(path_of("faulty.boot"))));
    return std::hash<std::string_view>()(error.what());
  };
}

Work registering(const Context& /*base*/) {
  return [] { return layered_base(graph_classes()).get<Node>("root")->digest; };
}

TEST(Throws, InABootFile) { sweep(loading("graph.boot"), throws); }
TEST(Throws, InASpringFile) { sweep(loading("beans.xml"), throws); }

TEST(Allocations, OfABootFile) { sweep(loading("graph.boot"), allocations); }
TEST(Allocations, OfAnXmlFile) { sweep(loading("graph.xml"), allocations); }
TEST(Allocations, OfASpringFile) { sweep(loading("beans.xml"), allocations); }
TEST(Allocations, OfABlueprintFile) { sweep(loading("graph.blp"), allocations); }
TEST(Allocations, OfAPlansRun) { sweep(&running_a_plan, allocations); }
TEST(Allocations, OfOptions) { sweep(&overriding, allocations); }
TEST(Allocations, OfAReport) { sweep(&reporting, allocations); }
TEST(Allocations, OfARegistryAndABase) { sweep(&registering, allocations); }

// Arguments are made for the call, so this is the one `finally` that lack of memory can prevent.
TEST(Allocations, ForTheArgumentOfAFinallyFailWithAWarning) {
  std::optional<Context> app = Context{graph_classes()}.load(
      bootstrap::parse("configure Node call start finally text too-long-for-a-short-string finally stop end"),
      options());
  const Work shut_down = [&app] { return app.reset(), std::size_t{0}; };
  EXPECT_FALSE(attempt(shut_down, allocations, {0, false}).error);
  EXPECT_EQ(warnings, 1U);
  EXPECT_EQ(audit(), "");
}

}  // namespace
}  // namespace test
