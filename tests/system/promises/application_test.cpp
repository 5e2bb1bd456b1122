// A user's program that reloads its objects, and takes settings and Spring files from elsewhere. It must build and pass
// with every later release.
#include <gtest/gtest.h>

#include <bootstrap/bootstrap.hpp>
#include <filesystem>
#include <fstream>
#include <random>

namespace {

using namespace bootstrap;
using Names = std::vector<std::string>;

struct Part {
  int size = 0;
  int colour = 0;
};

Context base() {
  Registry registry;
  registry.add<Part>("Part").live("size").thread_safe().doc("size", "In millimetres.");
  return Context{registry};
}

class Files : public testing::Test {
 protected:
  Files() { std::filesystem::create_directory(folder_); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::filesystem::path write(const char* name, const char* text) {
    std::ofstream(folder_ / name) << text;
    return folder_ / name;
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("bootstrap-promises-" + std::to_string(std::random_device()()));
};

TEST_F(Files, AreFollowedByAnApplication) {
  const auto file = write("app.boot", "configure Part a end configure Part b end configure Part old end");
  const auto settings = write("app.env", "a.size=1\nb.colour=1\n");
  Application app{base(), file, Options{}.set_file(settings).jobs(2)};
  const std::shared_ptr<Part> kept = app.context().get<Part>("a");

  write("app.boot", "configure Part a end configure Part b end configure Part fresh end");
  write("app.env", "a.size=2\nb.colour=2\n");
  const Changes changes = app.reload();
  EXPECT_EQ(changes.added, Names{"fresh"});
  EXPECT_EQ(changes.removed, Names{"old"});
  EXPECT_EQ(changes.rebuilt, Names{"b"});
  EXPECT_EQ(changes.updated, Names{"a"});
  EXPECT_EQ(kept->size, 2);

  write("app.boot", "configure Prat a end");
  EXPECT_THROW(app.reload(), Error);
  EXPECT_EQ(app.context().get<Part>("a").get(), kept.get());
}

TEST(SpringFiles, AreFoundOnTheClasspath) {
  const Context app = base().load_file("spring/beans.xml", Options{}.classpath("spring/shared").profile("live"));
  EXPECT_EQ(app.get<Part>("part")->size, 7);
}

}  // namespace
