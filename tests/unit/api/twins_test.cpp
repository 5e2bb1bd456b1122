// Overloads that a value suits equally well.
#include <cstdint>
#include <filesystem>
#include <set>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Registry;

struct Twins {};

template <class P>
void add_overload(Registry& registry, std::size_t index) {
  // NOLINTNEXTLINE(performance-unnecessary-value-param): the way of passing is under test
  registry.add<Twins>().method("take", [index](Twins& /*twins*/, P /*value*/) { note(std::to_string(index)); });
}

struct Item {
  int size = 0;
  std::int64_t total = 0;
  std::string name;
};

// Whether each overload wins over all later ones, in either order of registration.
template <class... P>
bool ranks_in_order(const std::string& value) {
  const std::array adders{&add_overload<P>...};
  for (std::size_t first = 0; first < adders.size(); ++first) {
    for (const bool reversed : {false, true}) {
      Registry registry = parts();
      registry.add<Item>();
      for (std::size_t i = first; i < adders.size(); ++i) {
        const std::size_t index = reversed ? adders.size() - 1 - (i - first) : i;
        adders.at(index)(registry, index);
      }
      load(registry, "configure Item item end configure Twins call take " + value + " end");
      if (events() != std::to_string(first)) return false;
    }
  }
  return true;
}

TEST(Twins, Text) {
  for (const char* value : {"word", "\"two words\"", "reference item.name"}) {
    EXPECT_TRUE((ranks_in_order<std::string, std::string&&, const std::string&, std::string_view, const char*,
                                std::filesystem::path, std::wstring>(value)))
        << value;
  }
}

TEST(Twins, Numbers) {
  EXPECT_TRUE((ranks_in_order<int, long, long long, unsigned, unsigned long, short, unsigned short, signed char, double,
                              long double, float>("5")));
  EXPECT_TRUE((ranks_in_order<std::int64_t, unsigned, std::uint64_t>("3000000000")));
  EXPECT_TRUE((ranks_in_order<double, long double, float>("0.5")));
  EXPECT_TRUE((ranks_in_order<std::int64_t, int>("reference item.total")));
  if (!std::is_same_v<std::int64_t, long long>) {
    EXPECT_TRUE((ranks_in_order<std::int64_t, long long, int>("reference item.total")));
  }
}

TEST(Twins, Objects) {
  EXPECT_TRUE((ranks_in_order<std::shared_ptr<Item>, const std::shared_ptr<Item>&, std::shared_ptr<const Item>, Item&,
                              const Item&, Item*, const Item*, std::weak_ptr<Item>, Item>("reference item")));
  EXPECT_TRUE((ranks_in_order<std::unique_ptr<Item>, Item&&, const Item&>("configure Item end")));
  EXPECT_TRUE((ranks_in_order<Item&&, const Item&, const Item*>("{ size: 1 }")));
}

TEST(Twins, Lists) {
  EXPECT_TRUE(
      (ranks_in_order<std::vector<int>&&, const std::vector<int>&, std::vector<long>, std::initializer_list<int>, Item>(
          "[1, 2]")));
  EXPECT_TRUE((ranks_in_order<std::vector<std::shared_ptr<Item>>, std::vector<Item*>>("[reference item]")));
}

TEST(Twins, OthersStillTie) {
  Registry registry;
  add_overload<std::vector<int>>(registry, 0);
  add_overload<const std::set<int>&>(registry, 1);
  registry.add<Twins>().method("both", [](Twins&, int, long) {}).method("both", [](Twins&, long, int) {});
  EXPECT_EQ(faults(registry, "configure Twins call take [1] call both 1 2 end"),
            "ambiguous-overload ambiguous-overload");
}

struct Amplifier {
  [[nodiscard]] double gain(int /*channel*/) const { return level; }
  void set_gain(double value) { level = value; }
  double& volume(int /*channel*/) { return level; }
  void set_volume(double value) { level = -value; }
  [[nodiscard]] int mute(int /*channel*/) const { return 0; }
  void set_mute(bool /*on*/) {}
  void label(const std::string& text) const { note(text); }
  void reset() { note("plain"); }
  void reset() const { note("const"); }

  double level = 0;
  int t = 0;
  int T = 0;
};

TEST(Twins, AGetterIsNoSetter) {
  Registry registry = parts();
  registry.add<Amplifier>()
      .members<&Amplifier::gain, &Amplifier::set_gain, &Amplifier::volume, &Amplifier::set_volume, &Amplifier::mute,
               &Amplifier::set_mute, &Amplifier::label>();
  EXPECT_EQ(make<Amplifier>(registry, "Amplifier x with gain 2")->level, 2);
  EXPECT_EQ(make<Amplifier>(registry, "Amplifier x with volume 2")->level, -2);
  EXPECT_EQ(faults(registry, "configure Amplifier with mute 2 end"), "bad-value");
  load(registry, "configure Amplifier with label alone end");
  EXPECT_EQ(events(), "alone");
}

TEST(Twins, AMethodThatMayChangeBeatsItsConstTwin) {
  Registry registry = parts();
  registry.add<Amplifier>()
      .members<static_cast<void (Amplifier::*)() const>(&Amplifier::reset),
               static_cast<void (Amplifier::*)()>(&Amplifier::reset)>();
  load(registry, "configure Amplifier call reset end");
  EXPECT_EQ(events(), "plain");
}

TEST(Twins, TheExactSpellingWinsEverywhere) {
  Registry registry;
  registry.add<Amplifier>();
  const bootstrap::Context app = load(registry, R"(configure Amplifier a construct T: 1 end
      configure Amplifier b with t reference a.T with T 2 end let c { T: 3 })");
  EXPECT_EQ(std::pair(app.get<Amplifier>("a")->t, app.get<Amplifier>("a")->T), std::pair(0, 1));
  EXPECT_EQ(std::pair(app.get<Amplifier>("b")->t, app.get<Amplifier>("b")->T), std::pair(1, 2));
  EXPECT_EQ(app.value<Amplifier>("c").T, 3);
}

struct Maker : bootstrap::Configurable<Item> {
  void set_item(const Item& /*item*/) { note("setter"); }
  std::shared_ptr<Item> configure(const bootstrap::Properties& rest) override {
    return std::make_shared<Item>(rest[0].as<Item>());
  }
};

TEST(Twins, AnExtendedConversionComesAfterEveryBasicOne) {
  Registry registry = parts();
  registry.add<Item>();
  registry.add<Maker>().members<&Maker::set_item>();
  registry.add<Twins>()
      .method("title", [](Twins&, const std::wstring&) { note("wide"); })
      .method("add_title", [](Twins&, int) { note("int"); })
      .method("part", [](Twins&, std::unique_ptr<Part>) { note("owned"); })
      .method("part", [](Twins&, Part&) { note("lent"); });
  const bootstrap::Context app =
      load(registry, R"(configure Twins with title "5" with title five with part configure Part p end end
      configure Maker x with item { size: 3 } end)");
  EXPECT_EQ(events(), "+part int wide lent");
  EXPECT_EQ(app.get<Item>("x")->size, 3);
}

}  // namespace
}  // namespace test
