// What a value becomes for each kind of parameter.
#include <array>
#include <bit>
#include <chrono>
#include <cstdint>
#include <deque>
#include <filesystem>
#include <forward_list>
#include <limits>
#include <list>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Registry;
using namespace std::chrono_literals;

TEST(Parameters, IntegersOfEveryWidth) {
  EXPECT_TRUE(gives<std::int8_t>("-128", -128));
  EXPECT_TRUE(gives<std::uint16_t>("0xffff", 65535));
  EXPECT_TRUE(gives<long long>("-1_000", -1000));
  EXPECT_TRUE(gives("7", std::byte{7}));
  EXPECT_FAILS(as<std::int8_t>("128"), "the range is -128 to 127");
  EXPECT_FAILS(as<std::uint16_t>("-1"), "the range is 0 to 65535");
}

TEST(Parameters, FloatingPointRoundsOnce) {
  EXPECT_TRUE(gives("1.00000005960464477539062500001", 1.00000012F));
  EXPECT_TRUE(gives("1e39", std::numeric_limits<float>::infinity()));
  EXPECT_TRUE(gives("1e-45", std::numeric_limits<float>::denorm_min()));
  EXPECT_TRUE(gives("0.1", 0.1L));
  EXPECT_EQ(std::bit_cast<std::uint32_t>(as<float>("NaN")), 0xFFFFFFFFU);
}

TEST(Parameters, Durations) {
  EXPECT_TRUE(gives("1.000000001s", 1'000'000'001ns));
  EXPECT_TRUE(gives("48h", std::chrono::days(2)));
  EXPECT_TRUE(gives("250ms", std::chrono::duration<double>(0.25)));
  using Frames = std::chrono::duration<std::uint8_t, std::ratio<1, 60>>;
  EXPECT_TRUE(gives("0.5s", Frames(30)));
  EXPECT_FAILS(as<Frames>("5s"), "out of range");
  EXPECT_FAILS(as<Frames>("1ms"), "lose precision");
  EXPECT_FAILS(as<std::chrono::nanoseconds>("999999d"), "out of range");
}

TEST(Parameters, Paths) {
  EXPECT_EQ(as<std::filesystem::path>("\"a b/../c\"").string(), "a b/../c");
  EXPECT_FAILS(as<std::filesystem::path>(R"(escaped "a\0b")"), "NUL");
}

TEST(Parameters, SequencesAndSets) {
  EXPECT_TRUE(gives("[yes, no]", std::vector{true, false}));
  EXPECT_TRUE(gives("[2, 1]", std::deque{2, 1}));
  EXPECT_TRUE(gives("[2, 1]", std::list{2, 1}));
  EXPECT_TRUE(gives("[2, 1]", std::forward_list{2, 1}));
  EXPECT_TRUE(gives("[2, 1]", std::set{1, 2}));
  EXPECT_TRUE(gives("[1, 1]", std::multiset{1, 1}));
  EXPECT_TRUE(gives("[2,1]", std::unordered_set{1, 2}));
  EXPECT_TRUE(gives("@x[01ff]", std::vector<std::uint8_t>{1, 255}));
}

TEST(Parameters, ArraysPairsAndTuplesHaveTheirLength) {
  EXPECT_TRUE(gives("[a, b]", std::array<std::string, 2>{"a", "b"}));
  EXPECT_TRUE(gives("@[1, 2]", std::array{std::byte{1}, std::byte{2}}));
  EXPECT_TRUE(gives("[1, on]", std::pair(1, true)));
  EXPECT_TRUE(gives("[1, c, 2s]", std::tuple(1, 'c', 2s)));
  EXPECT_FAILS((as<std::array<std::string, 2>>("[a]")), "exactly 2 values");
  EXPECT_FAILS((as<std::pair<int, bool>>("[1, on, off]")), "exactly 2 values");
}

TEST(Parameters, Maps) {
  using Nested = std::map<int, std::vector<std::optional<int>>>;
  EXPECT_TRUE(gives("{ 1: [2, null], 3: [] }", Nested{{1, {2, std::nullopt}}, {3, {}}}));
  EXPECT_TRUE(gives("{a:1}", std::unordered_map<std::string, int>{{"a", 1}}));
  EXPECT_TRUE(gives("{ 1: 2, 1: 3 }", std::multimap<int, int>{{1, 2}, {1, 3}}));
  EXPECT_TRUE(gives("{ 2: on, 1: off }", std::vector{std::pair(2, true), std::pair(1, false)}));
  EXPECT_FAILS(as<Nested>("{ 1: [], 0x1: [] }"), "[duplicate-key]");
}

TEST(Parameters, OptionalsAndSmartPointersToValues) {
  EXPECT_TRUE(gives("null", std::optional<std::string>()));
  EXPECT_TRUE(gives("\"null\"", std::optional<std::string>("null")));
  EXPECT_EQ(*as<std::unique_ptr<int>>("3"), 3);
  EXPECT_EQ(*as<std::shared_ptr<const std::string>>("a"), "a");
  EXPECT_FALSE(as<std::unique_ptr<int>>("null"));
}

struct Views {
  const char* c_string = nullptr;
  std::string_view view;
  std::span<const int> numbers;
  std::vector<std::string_view> words;
  const int* pointer = nullptr;
  const std::string* text = nullptr;
};

TEST(Parameters, ViewsOutliveTheProgramAndThePlan) {
  Registry registry = parts();
  registry.add<Views>().method("set_label", [](Views& views, const std::string& label) { views.text = &label; });
  const bootstrap::Context app = load(registry, R"(configure Part p construct named end
      configure Views x with c_string first with view reference p.name with numbers [1, 2] with pointer 3
        with words [a, "b\\"] with label from-an-override end)",
                                      bootstrap::Options().set("x.label", "too long for a short string"));
  app.get<Part>("p")->name = "changed";
  const auto views = app.get<Views>("x");
  EXPECT_STREQ(views->c_string, "first");
  EXPECT_EQ(views->view, "named");
  EXPECT_EQ(views->numbers.size(), 2U);
  EXPECT_EQ(views->numbers.back(), 2);
  EXPECT_EQ(views->words.at(1), "b\\");
  EXPECT_EQ(*views->pointer, 3);
  EXPECT_EQ(*views->text, "too long for a short string");
}

enum class Level : std::int8_t { below = -1, debug, very_loud };
enum Access : std::uint64_t { can_read = 1, can_erase = std::uint64_t{1} << 63U };

TEST(Enums, AreNamedByTheCompilerOrByHand) {
  Registry registry;
  EXPECT_FAILS(as<Level>("debug", registry), "add_enum");
  registry.add_enum<Level::below, Level::very_loud>().add_enum<Level>({{"trace", Level::debug}});
  EXPECT_TRUE(as<Level>("below", registry) == Level::below);
  EXPECT_TRUE(as<Level>("VeryLoud", registry) == Level::very_loud);
  EXPECT_TRUE(as<Level>("trace", registry) == Level::debug);
  EXPECT_FAILS(as<Level>("1", registry), "below, very_loud, trace");
  EXPECT_FAILS(as<Level>("below|trace", registry), "[bad-value]");
  EXPECT_FAILS(registry.add_enum<Level{9}>(), "[registration]");
}

TEST(Enums, FlagsJoin) {
  Registry registry;
  registry.add_flags<can_read, can_erase>();
  EXPECT_TRUE(as<Access>("can-read|CAN_ERASE", registry) == (can_read | can_erase));
  EXPECT_FAILS(as<Access>("can_read|", registry), "[bad-value]");
}

struct Colour {
  explicit Colour(std::string_view spelling) : text(spelling) {
    if (!text.starts_with('#')) throw std::invalid_argument("no hash");
  }
  std::string text;
};

TEST(Converters, ServeEveryWayOfPassing) {
  Registry registry = parts();
  registry.add_converter<Colour>([](std::string_view text) { return Colour(text); });
  registry.add<Part>().method("paint", [](Part& /*part*/, Colour& changed, const Colour* pointer,
                                          std::unique_ptr<Colour> owned, const std::vector<Colour>& list) {
    changed.text += "!";
    note(changed.text + pointer->text + owned->text + list.at(0).text);
  });
  const bootstrap::Plan plan =
      bootstrap::Context(registry).prepare(bootstrap::parse(R"(configure Part call paint "#a" "#b" "#c" ["#d"] end)"));
  plan.run();
  plan.run();
  EXPECT_EQ(events(), "+part #a!#b#c#d -part +part #a!#b#c#d -part");
  EXPECT_FAILS(as<Colour>("red", registry), "'red' is not a valid test::Colour: no hash");
}

TEST(Converters, MayMakeEnumsAndObjectsThatCannotMove) {
  Registry registry = parts();
  registry.add_converter<Level>([](const std::string& text) { return text == "!" ? Level::very_loud : Level::debug; });
  registry.add_converter<Part>([](const std::string& text) { return std::make_shared<Part>(text); });
  EXPECT_TRUE(as<Level>("!", registry) == Level::very_loud);
  EXPECT_EQ(make<Part>(registry, "Part x with peer other")->peer->name, "other");
  EXPECT_EQ(faults(registry, "configure Part with owned other end"), "ownership");
}

template <class P>
void overload(Registry& registry, const char* label) {
  registry.add<Part>().method("take", [label](Part& /*part*/, const P& /*value*/) { note(label); });
}

TEST(Overloads, RankAlikeInEitherOrderOfRegistration) {
  const std::vector<std::function<void(Registry&)>> steps{
      [](Registry& registry) { overload<std::string>(registry, "string"); },
      [](Registry& registry) { overload<std::chrono::seconds>(registry, "duration"); },
      [](Registry& registry) { overload<bool>(registry, "bool"); },
      [](Registry& registry) { overload<float>(registry, "float"); },
      [](Registry& registry) { overload<std::int8_t>(registry, "int"); },
  };
  for (const bool reversed : {false, true}) {
    Registry registry = parts();
    for (std::size_t i = 0; i < steps.size(); ++i) steps[reversed ? steps.size() - 1 - i : i](registry);
    load(registry,
         R"(configure Part with take 0 with take 128 with take on with take 1s with take x with take "0" end)");
    EXPECT_EQ(events(), "+part int float bool duration string string -part");
  }
}

}  // namespace
}  // namespace test
