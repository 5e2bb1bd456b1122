// What generated code uses of the registry, and how it yields to what is written by hand.
#include <bootstrap/detail/generated.hpp>
#include <iosfwd>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Registry;
using bootstrap::detail::Generated;

enum class Level { low, high };

struct Name {
  Name(std::string_view given) : text(given) {}  // NOLINT(google-explicit-constructor)
  std::string_view text;
};

struct Lamp {
  Lamp() { note("default"); }
  explicit Lamp(int /*watts*/) { note("generated"); }
  void dim(const std::string& /*how*/) { note("generated"); }
  void read(std::wistream& /*only_declared*/) {}
  Level level = Level::low;
  Name name{""};
};

void generated(Registry& registry) {
  const auto type = Generated::add_bare<Lamp>(registry, "Lamp");
  type.constructor<int>("watts");
  type.method("dim", &Lamp::dim, "how");
  type.method("read", &Lamp::read);
  type.field("level", &Lamp::level);
  type.field("name", &Lamp::name);
  type.constructor<>();
  registry.add_enum<Level>({{"low", Level::low}, {"high", Level::high}});
  Generated::add_string_like<Name>(registry);
}

void by_hand(Registry& registry) {
  registry.add<Lamp>("Light")
      .factory([](const int& /*watts*/) { return Lamp(); })
      .method("dim", [](Lamp&, std::string how) { note(std::exchange(how, {})); });
  registry.add_enum<Level>({{"low", Level::high}});
  registry.add_converter<Name>([](std::string_view) { return Name("converted"); });
}

void expect_the_hand_to_win(const Registry& registry) {
  events();
  const auto lamp = make<Lamp>(registry, "Lamp x construct watts: 5 call dim how: softly with level low with name a");
  EXPECT_EQ(events(), "default softly");
  EXPECT_EQ(lamp->level, Level::high);
  EXPECT_EQ(lamp->name.text, "converted");
  EXPECT_FAILS(load(registry, "configure Lamp call nothing end"), "Light has no method");
}

TEST(Generated, YieldsToWhatCameBefore) {
  Registry registry;
  by_hand(registry);
  Generated::add_all(registry, &generated);
  expect_the_hand_to_win(registry);
}

TEST(Generated, YieldsToWhatComesAfter) {
  Registry registry;
  Generated::add_all(registry, &generated);
  by_hand(registry);
  expect_the_hand_to_win(registry);
}

TEST(Generated, MayBeAddedTwice) {
  Registry registry;
  Generated::add_all(registry, &generated);
  Generated::add_all(registry, &generated);
  const bootstrap::Context app = load(registry, "configure Lamp x construct 1 call dim a with name b end");
  EXPECT_EQ(app.get<Lamp>("x")->name.text, "b");
}

TEST(Generated, EndsWithAnException) {
  Registry registry;
  EXPECT_THROW(Generated::add_all(registry, [](Registry&) { throw std::domain_error("failed"); }), std::domain_error);
  by_hand(registry);
  Generated::add_all(registry, &generated);
  expect_the_hand_to_win(registry);
}

TEST(BareClass, LacksTheDefaultConstructorUntilItIsAddedAgain) {
  Registry registry;
  Generated::leave_out(Generated::add_bare<Lamp>(registry, "Lamp"), "construct", "Lamp()", "it is broken");
  EXPECT_FAILS(load(registry, "configure Lamp end"), "Lamp() is left out: it is broken");
  registry.add<Lamp>();
  EXPECT_EQ(faults(registry, "configure Lamp end"), "");
}

TEST(MemberDocs, NeedTheMember) {
  Registry registry;
  EXPECT_FAILS(registry.add<Lamp>().doc("dim", "Dims it."), "no member 'dim' to describe");
}

}  // namespace
}  // namespace test
