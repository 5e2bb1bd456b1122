// What members return: statuses, and members that a reference binds to.
#include <filesystem>
#include <system_error>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Registry;

struct Status {
  std::string problem;
};

struct Disk {
  Status mount(const std::string& path) { return {path == "/" ? "" : "no such disk"}; }
  Status set_size(int size) { return {size > 0 ? "" : "too small"}; }
  Status eject() { return {"it is stuck"}; }
  std::error_code check(bool works) { return works ? std::error_code() : std::make_error_code(std::errc::io_error); }
  bool spin(bool works) { return works; }
};

Registry disks() {
  Registry registry;
  registry.add<Status>();
  registry.add<Disk>().members<&Disk::mount, &Disk::set_size, &Disk::eject, &Disk::check, &Disk::spin>();
  return registry;
}

TEST(Statuses, StopTheStartAtTheirCommand) {
  Registry registry = disks();
  EXPECT_NO_THROW(load(registry, "configure Disk call mount /x end"));
  registry.add_status<Status>([](const Status& status) -> const std::string& { return status.problem; });
  registry.add_status<bool>([](bool worked) { return worked ? nullptr : "it returned false"; });
  EXPECT_NO_THROW(load(registry, "configure Disk with size 1 call mount / call spin yes end"));
  EXPECT_FAILS(load(registry, "configure Disk call mount /x end"),
               "1:21: error: call mount(const std::string&) of test::Disk failed: no such disk");
  EXPECT_FAILS(load(registry, "configure Disk with size 0 end"), "too small [start-failed]");
  EXPECT_FAILS(load(registry, "configure Disk call eject end"), "it is stuck");
  EXPECT_FAILS(load(registry, "configure Disk call spin no end"), "it returned false");
  EXPECT_EQ(load(registry, "configure Disk d end let x reference d.eject").get<Status>("x")->problem, "it is stuck");

  std::string warning;
  load(registry, "configure Disk finally eject end",
       bootstrap::Options().on_warning([&](const bootstrap::Diagnostic& found) { warning = found.code; }));
  EXPECT_EQ(warning, "finally-failed");
}

TEST(Statuses, ADroppedErrorCodeIsAWarning) {
  Registry registry = disks();
  const bootstrap::Program program = bootstrap::parse("configure Disk call check no end");
  EXPECT_EQ(summary(bootstrap::Context(registry).check(program)), "1:21 [dropped-error]");
  registry.add_status<std::error_code>([](std::error_code code) { return code ? code.message() : ""; });
  EXPECT_EQ(faults(registry, "configure Disk call check yes end"), "");
  EXPECT_FAILS(bootstrap::Context(registry).load(program), "[start-failed]");
}

struct Stats {
  int& counter() { return hits; }
  [[nodiscard]] const int& view() const { return hits; }

  int hits = 0;
  std::string last;
  std::filesystem::path folder;
  std::shared_ptr<Part> part;
};

struct Worker {
  void count(int& hits) { ++hits; }
  void count_at(int* hits) { ++*hits; }
  void watch(const int& hits) { watched = &hits; }
  void fill(std::string& last, std::filesystem::path* folder, std::shared_ptr<Part>& part) {
    last = "filled";
    *folder = "/data";
    part = std::make_shared<Part>();
  }

  const int* watched = nullptr;
  int copy = 0;
};

Registry workers() {
  Registry registry = parts();
  registry.add<Stats>().members<&Stats::counter, &Stats::view>();
  registry.add<Worker>().members<&Worker::count, &Worker::count_at, &Worker::watch, &Worker::fill>();
  return registry;
}

TEST(Members, AReferenceBindsToTheMemberItself) {
  const bootstrap::Context app = load(workers(), R"(configure Stats s end
      configure Worker w call count reference s.hits call count_at reference s.counter call watch reference s.view
        call fill reference s.last reference s.folder reference s.part end)");
  const auto stats = app.get<Stats>("s");
  EXPECT_EQ(stats->hits, 2);
  EXPECT_EQ(app.get<Worker>("w")->watched, &stats->hits);
  EXPECT_EQ(stats->last + stats->folder.string() + stats->part->name, "filled/datapart");
  EXPECT_EQ(faults(app, "configure Worker call count reference s.view end"), "type-mismatch");
}

TEST(Members, APointerBindsToTextToo) {
  Registry registry = workers();
  registry.add<Worker>().method("move", [](Worker& /*worker*/, std::filesystem::path* folder) { *folder = "/new"; });
  const bootstrap::Context app =
      load(registry, "configure Stats s end configure Worker call move reference s.folder end");
  EXPECT_EQ(app.get<Stats>("s")->folder, "/new");
}

TEST(Members, ALetHoldsTheValueThatWasReadAndStillBinds) {
  const bootstrap::Context base = load(workers(), "configure Stats s end let hits reference s.hits");
  const bootstrap::Context app = load(base, R"(configure Worker call count reference hits end
                                               configure Worker w with copy reference hits end)");
  EXPECT_EQ(app.get<Stats>("s")->hits, 1);
  EXPECT_EQ(app.get<Worker>("w")->copy, 0);
}

}  // namespace
}  // namespace test
