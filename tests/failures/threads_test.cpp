// Everything that is promised to work from many threads at once. The `threads` preset runs it under ThreadSanitizer.
#include <gtest/gtest.h>

#include <functional>

#include "../joining_thread.hpp"
#include "graph.hpp"
#include "latch.hpp"

namespace test {
namespace {

using bootstrap::Context;

constexpr std::size_t thread_count = 8;
constexpr int rounds = 4;

void at_once(const std::function<void(std::size_t thread)>& work) {
  Latch start(thread_count);
  std::vector<JoiningThread> threads;
  threads.reserve(thread_count);
  for (std::size_t thread = 0; thread < thread_count; ++thread) {
    threads.emplace_back([&, thread] {
      start.arrive_and_wait();
      work(thread);
    });
  }
}

// Expected values come from another base, so that the threads are the first to use theirs.
Context new_base() { return layered_base(graph_classes()); }

std::size_t digest_of(const Context& app) { return app.get<Node>("top")->digest; }

std::string report_of(const Context& base, const bootstrap::Program& program) {
  std::string report;
  for (const bootstrap::Diagnostic& diagnostic : base.check(program)) report += to_string(diagnostic);
  return report;
}

class Threads : public testing::Test {
  void TearDown() override { EXPECT_EQ(audit(), ""); }
};

TEST_F(Threads, LoadFromOneBase) {
  for (const char* file : graph_files) {
    const std::size_t digest = digest_of(new_base().load_file(path_of(file)));
    const Context base = new_base();
    const bootstrap::Options options = bootstrap::Options().only({"top"});
    at_once([&](std::size_t /*thread*/) { EXPECT_EQ(digest_of(base.load_file(path_of(file), options)), digest); });
  }
}

TEST_F(Threads, RunOnePlan) {
  for (const char* file : graph_files) {
    const std::size_t digest = digest_of(new_base().load_file(path_of(file)));
    const bootstrap::Plan plan = new_base().prepare(bootstrap::parse_file(path_of(file)));
    at_once([&](std::size_t /*thread*/) {
      for (int round = 0; round < rounds; ++round) EXPECT_EQ(digest_of(plan.run()), digest);
    });
  }
}

TEST_F(Threads, FailInOnePlan) {
  const bootstrap::Plan plan = new_base().prepare(bootstrap::parse_file(path_of("graph.boot")));
  plan_throws({0, true});
  at_once([&](std::size_t /*thread*/) { EXPECT_THROW(plan.run(), bootstrap::Error); });
  plan_throws({});
}

TEST_F(Threads, CheckOneProgram) {
  for (const char* file : graph_files) {
    const bootstrap::Program program = bootstrap::parse_file(path_of(file));
    const Context base = new_base();
    at_once([&](std::size_t /*thread*/) { EXPECT_EQ(report_of(base, program), ""); });
  }
}

TEST_F(Threads, CheckOneFaultyProgram) {
  for (const char* file : {"faulty.boot", "graph.boot", "graph.xml", "beans.xml", "graph.blp"}) {
    // Without the layers, each file refers to objects that are missing.
    const std::string report = report_of(Context{graph_classes()}, bootstrap::parse_file(path_of(file)));
    EXPECT_NE(report, "");
    const bootstrap::Program program = bootstrap::parse_file(path_of(file));
    const Context base{graph_classes()};
    at_once([&](std::size_t /*thread*/) { EXPECT_EQ(report_of(base, program), report); });
  }
}

TEST_F(Threads, AskOneContext) {
  const std::size_t nodes = new_base().load_file(path_of("graph.boot")).all<Node>().size();
  const Context app = new_base().load_file(path_of("graph.boot"));
  at_once([&](std::size_t /*thread*/) {
    EXPECT_EQ(app.get<Node>("clock"), app.find<Node>("layer"));
    EXPECT_NE(app.find<const Node>("named"), nullptr);
    EXPECT_EQ(app.find<Node>("absent"), nullptr);
    EXPECT_EQ(app.all<Node>().size(), nodes);
    EXPECT_EQ(app.value<int>("size"), 3);
    EXPECT_EQ(app.value<std::string>("title"), "a title that needs the heap");
    EXPECT_EQ(app.value<std::vector<std::string>>("names").front(), "first");
    EXPECT_EQ(app.value<std::shared_ptr<Node>>("top"), app.get<Node>("top"));
    EXPECT_THROW(std::ignore = app.get<Node>("tpo"), bootstrap::Error);
    EXPECT_THROW(std::ignore = app.value<int>("motto"), bootstrap::Error);
  });
}

TEST_F(Threads, MakeContextsFromOneRegistry) {
  const std::size_t digest = new_base().get<Node>("root")->digest;
  const bootstrap::Registry registry = graph_classes();
  at_once([&](std::size_t thread) {
    const Context base = thread % 2 == 0 ? layered_base(registry) : layered_base(bootstrap::Registry(registry));
    EXPECT_EQ(base.alias("Part", "Node").search("test").get<Node>("root")->digest, digest);
  });
}

TEST_F(Threads, DropTheLastHandle) {
  for (int round = 0; round < rounds; ++round) {
    std::vector<std::shared_ptr<Node>> handles;
    {
      const bootstrap::Plan plan = new_base().prepare(bootstrap::parse_file(path_of("graph.boot")));
      while (handles.size() < thread_count) handles.insert(handles.end(), 2, plan.run().get<Node>("top"));
    }
    const std::weak_ptr<Node> watcher = handles.front();
    at_once([&](std::size_t thread) {
      EXPECT_NE(handles[thread]->digest, 0U);
      handles[thread].reset();
      std::ignore = watcher.lock();
    });
    EXPECT_EQ(lives_running(), 0U);
  }
}

}  // namespace
}  // namespace test
