// Parallel starts, and readers beside reloads. Order is shown by waiting for each other, never by the clock.
#include <future>
#include <thread>

#include "../joining_thread.hpp"
#include "latch.hpp"
#include "units.hpp"

namespace test {
namespace {

class Jobs : public UnitTest {
 protected:
  // `a` gives `b` the chance to overtake it, for long if it is expected to.
  bool overlap(const std::string& shared, const std::string& a, const std::string& b, bool is_expected) {
    return overlap_in(base,
                      shared + " configure Unit a construct a " + a + " call start finally stop end " +
                          "configure Unit construct b " + b + " end",
                      is_expected);
  }

  static bool overlap_in(const bootstrap::Context& context, const std::string& text, bool is_expected) {
    std::promise<void> has_begun;
    bool overlaps = false;
    set_hook([&](const std::string& event) {
      if (event == "+b") has_begun.set_value();
      if (event != "a.start") return;
      overlaps = has_begun.get_future().wait_for(std::chrono::milliseconds(is_expected ? 60'000 : 30)) ==
                 std::future_status::ready;
    });
    context.load(bootstrap::parse(text), bootstrap::Options().jobs(3));
    set_hook({});
    return overlaps;
  }
};

const std::string plain = "configure Unit s construct s end";

TEST_F(Jobs, ReadersAndThreadSafeUsersStartTogether) {
  EXPECT_TRUE(overlap("", "", "", true));
  EXPECT_TRUE(overlap(plain, "with reads reference s", "with reads reference s with size reference s.level", true));
  EXPECT_TRUE(
      overlap("configure SafeUnit s construct s end", "with uses reference s", "with shares reference s", true));
}

TEST_F(Jobs, WhoMayChangeAnObjectKeepsItsTurn) {
  EXPECT_FALSE(overlap("", "", "with reads reference a", false));
  EXPECT_FALSE(overlap(plain, "with uses reference s", "with shares reference s", false));
  EXPECT_FALSE(overlap(plain, "with reads reference s", "with uses reference s", false));
  EXPECT_FALSE(overlap(plain, "with uses reference s", "with size reference s.level", false));
  EXPECT_FALSE(overlap(plain + " configure reference s.corner c construct x end", "with uses reference s",
                       "with uses reference c", false));
}

TEST_F(Jobs, SoItIsForAnObjectOfAnEarlierLoad) {
  const bootstrap::Context outer = base.load(bootstrap::parse(plain));
  const auto text = [](const std::string& how) {
    return "configure Unit construct a with " + how +
           " reference s call start finally stop end configure Unit construct b with " + how + " reference s end";
  };
  EXPECT_FALSE(overlap_in(outer, text("uses"), false));
  EXPECT_TRUE(overlap_in(outer, text("reads"), true));
}

TEST_F(Jobs, ABarrierAnExtendAndDependsOnWait) {
  EXPECT_FALSE(overlap_in(
      base,
      "configure Unit construct a call start finally stop end barrier barrier configure Unit construct b end barrier",
      false));
  EXPECT_FALSE(overlap_in(base,
                          "configure SafeUnit a construct a end extend a call start finally stop end configure Unit "
                          "construct b with reads reference a end",
                          false));
  EXPECT_FALSE(overlap_in(base, R"(<beans><bean class="Unit" depends-on="a"><constructor-arg value="b"/></bean>
    <bean id="a" class="Unit" init-method="start" destroy-method="stop"><constructor-arg value="a"/></bean></beans>)",
                          false));
}

TEST_F(Jobs, ListsReportsAndTheShutdownFollowTheFile) {
  const std::string text = "for n in [a, b, c] configure Unit construct reference n call start finally stop end end";
  Latch last_has_started(1);
  set_hook([&](const std::string& event) {
    event == "c.start" ? last_has_started.count_down() : event == "+a" ? last_has_started.wait() : void();
  });
  EXPECT_EQ(base.load(bootstrap::parse(text), bootstrap::Options().jobs(3)).all<Unit>().front()->name(), "a");
  EXPECT_THAT(take_events(), testing::EndsWith("c.stop b.stop a.stop -c -b -a"));

  Latch all(3);
  set_hook([&](const std::string& event) {
    if (!event.ends_with(".start")) return;
    all.arrive_and_wait();
    if (event != "b.start") throw std::runtime_error(event + " fails");
  });
  std::vector<std::string> messages;
  try {
    base.load(bootstrap::parse(text + " barrier configure Unit construct never end"), bootstrap::Options().jobs(3));
  } catch (const bootstrap::Error& error) {
    for (const bootstrap::Diagnostic& diagnostic : error.diagnostics()) messages.push_back(diagnostic.message);
  }
  EXPECT_THAT(messages, testing::ElementsAre(testing::HasSubstr("a.start fails"), testing::HasSubstr("c.start fails")));
  EXPECT_THAT(take_events(), testing::EndsWith("-c -a b.stop -b"));
  EXPECT_THROW(std::ignore = bootstrap::Options().jobs(0), bootstrap::Error);
}

std::string version(int number) {
  const std::string value = std::to_string(number);
  return "configure SafeUnit log construct log with level " + value + " end configure Unit db construct db with size " +
         value +
         " call start finally stop end for n in [x, y, z] configure Unit text \"@n\" construct reference n with reads "
         "reference db with uses reference log end end";
}

TEST_F(Jobs, ReadersReloadsAndParallelStartsRunTogether) {
  bootstrap::Application app(base, write(version(0)), bootstrap::Options().jobs(4));
  std::atomic<bool> is_over = false;
  std::vector<JoiningThread> readers;
  for (const char* name : {"x", "y", "z"}) {
    readers.emplace_back([&, name] {
      while (!is_over) {
        // Missing only if a stalled machine has made the stop look stuck.
        const std::shared_ptr<Unit> unit = app.context().find<Unit>(name);
        std::this_thread::yield();
        EXPECT_THAT(unit ? unit->state() : name, testing::StartsWith(name));
      }
    });
  }
  for (int number = 1; number <= 100; ++number) {
    write(version(number));
    auto other = std::async(std::launch::async, [&] { return app.reload().rebuilt.size(); });
    const std::size_t rebuilt = app.reload().rebuilt.size();
    EXPECT_EQ(rebuilt + other.get(), 4U);
  }
  is_over = true;
}

TEST_F(Jobs, ADestructorMayWaitForAThreadThatAsksForTheContext) {
  bootstrap::Application app(base, write(plain + " configure Unit going construct going end"));
  write(plain);
  std::size_t seen = 0;
  set_hook([&](const std::string& /*event*/) {
    const JoiningThread asker([&] { seen = app.context().all<Unit>().size(); });
  });
  app.reload();
  set_hook({});
  EXPECT_EQ(seen, 1U);
}

}  // namespace
}  // namespace test
