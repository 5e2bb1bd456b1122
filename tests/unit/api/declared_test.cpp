// Classes that mention what C++ does not know all about: a class that is only declared, or a copy that cannot compile.
#include "declared.hpp"

#include <map>
#include <mutex>
#include <queue>

#include "support.hpp"

namespace test {
namespace {

class Pipeline {
 public:
  void add_stage(int stage) { stages_.push_back(std::make_unique<int>(stage)); }
  [[nodiscard]] std::size_t size() const { return stages_.size(); }

 private:
  std::vector<std::unique_ptr<int>> stages_;
};

}  // namespace
}  // namespace test

template <>
inline constexpr bool bootstrap::move_only<test::Pipeline> = true;

namespace test {
namespace {

using bootstrap::Registry;
using declared::Car;
using declared::Garage;

TEST(DeclaredClasses, TakeNullUntilTheirDefinitionIsRegistered) {
  Registry registry;
  registry.add<Car>();
  EXPECT_EQ(make<Car>(registry, "Car x with wheels 3 with engine null")->wheels, 3);
  EXPECT_FAILS(load(registry, "configure Car with engine v8 end"), "test::declared::Engine is only declared");

  declared::add_engine(registry);
  const bootstrap::Context app = load(registry, R"(configure Engine e with power 6 end
      configure Car a with engine reference e with spares reference e end
      configure Truck t with engine reference a.engine end
      configure Car b with wheels reference t.engine.power end)");
  EXPECT_EQ(app.get<Car>("a")->spares.at(0), app.get<Car>("a")->engine.get());
  EXPECT_EQ(app.get<Car>("b")->wheels, 6);
}

TEST(Members, ThatNoFileCanUseAreLeftOutWithTheirReason) {
  Registry registry;
  registry.add<Garage>(bootstrap::no_fields)
      .members<&Garage::set_size, &Garage::set_tool, &Garage::take_tool, &Garage::set_hook, &Garage::log,
               &Garage::build, &Garage::door>();
  EXPECT_EQ(make<Garage>(registry, "Garage x with size 2")->size, 2);
  for (const char* item : {"with tool null", "with hook null", "call log a", "call build", "with door a"}) {
    EXPECT_FAILS(load(registry, std::string("configure Garage ") + item + " end"), "no file can use it") << item;
  }
}

struct Stuck {
  ~Stuck() { parts.clear(); }
  std::vector<std::unique_ptr<Part>> parts;
};

struct Plant {
  int threads = 0;
  Pipeline pipeline;
  std::queue<std::unique_ptr<Part>> pending;
  std::map<int, std::mutex> locks;
  Stuck stuck;
  std::vector<Pipeline> spares;
};

TEST(Classes, ThatOnlySeemCopyableAreMovedOrLeftAlone) {
  Registry registry;
  registry.add<Pipeline>().members<&Pipeline::add_stage>();
  registry.add<Plant>();
  const auto plant = make<Plant>(
      registry, "Plant x construct 2 construct configure Pipeline with stage 1 end with spares configure Pipeline end");
  EXPECT_EQ(std::tuple(plant->threads, plant->pipeline.size(), plant->spares.size()), std::tuple(2, 1U, 1U));
  EXPECT_EQ(faults(registry, "configure Pipeline p end configure Plant with pipeline reference p end"), "ownership");
  EXPECT_FAILS(load(registry, "configure Plant with stuck 1 end"), "cannot be assigned");
}

}  // namespace
}  // namespace test
