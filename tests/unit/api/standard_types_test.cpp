// Variants, wide text, patterns, bit sets, time points and initializer lists.
// The warning for two names of an enumerator is tested with the misuses.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#include <bitset>
#include <chrono>
#include <regex>
#include <variant>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Registry;
using namespace std::chrono_literals;

struct Size {
  int width = 0;
  int height = 0;
  bool operator==(const Size&) const = default;
};

TEST(Variants, TakeTheirBestAlternative) {
  Registry registry = parts();
  registry.add<Size>();
  using Any = std::variant<std::monostate, float, double, std::int64_t, std::string, std::vector<int>, Size,
                           std::unique_ptr<Part>>;
  const auto index = [&](const char* value) { return as<Any>(value, registry).index(); };
  EXPECT_EQ(index("null"), 0U);
  EXPECT_EQ(index("1.5"), 2U);
  EXPECT_EQ(index("1"), 3U);
  EXPECT_EQ(index("\"1\""), 4U);
  EXPECT_EQ(index("[1, 2]"), 5U);
  EXPECT_EQ(std::get<Size>(as<Any>("{ height: 2 }", registry)), (Size{0, 2}));
  EXPECT_FAILS((as<std::variant<int, Size>>("{ heigth: 2 }", registry)), "'height'");
  EXPECT_FAILS((as<std::variant<std::chrono::seconds, std::chrono::minutes>>("1h")), "[ambiguous-overload]");
  EXPECT_FAILS((as<std::variant<int, bool>>("maybe")), "expected std::variant<int, bool>, found 'maybe'");

  registry.add<Part>().method("take", [](Part& part, Any any) { part.owned = std::get<7>(std::move(any)); });
  EXPECT_EQ(make<Part>(registry, "Part x with take configure Part construct inner end")->owned->name, "inner");
}

TEST(WideText, IsDecodedFromUtf8) {
  EXPECT_TRUE(gives<std::wstring>("größe😀", L"größe😀"));
  EXPECT_TRUE(gives<std::u8string>("größe😀", u8"größe😀"));
  EXPECT_TRUE(gives<std::u16string>("größe😀", u"größe😀"));
  EXPECT_TRUE(gives<std::vector<std::u32string>>("[😀, \"\"]", {U"😀", U""}));

  Registry registry = parts();
  std::wstring seen;
  registry.add<Part>().method("take", [&](Part&, const wchar_t* text, std::wstring_view view,
                                          const std::wstring& late) { seen.append(text).append(view).append(late); });
  load(registry, "configure Part p construct ü end configure Part call take 5 é reference p.name end");
  EXPECT_TRUE(seen == L"5éü");
  EXPECT_FAILS(load(registry, "let x a", bootstrap::Options().set("x", "\xff")).value<std::wstring>("x"), "not UTF-8");
}

TEST(Patterns, AreCompiledWhileChecking) {
  Registry registry = parts();
  registry.add<Part>().method(
      "match", [](Part& part, const std::regex& pattern) { part.size = std::regex_match(part.name, pattern) ? 1 : 2; });
  EXPECT_EQ(make<Part>(registry, "Part x with match p.*t")->size, 1);
  EXPECT_EQ(faults(registry, "configure Part with match ( end"), "bad-value");
  EXPECT_EQ(faults(registry, "configure Part with match " + std::string(4096, '(') + " end"), "bad-value");
  EXPECT_FAILS(load(registry, "configure Part with match " + std::string(4097, 'a') + " end"), "limit of 4096 bytes");

  registry.add_converter<std::regex>([](const std::string& text) { return std::regex(text, std::regex::icase); });
  EXPECT_EQ(make<Part>(registry, "Part x with match PART")->size, 1);
}

TEST(BitSets, TakeBinaryOrHexadecimalDigits) {
  for (const char* value : {"1010", "0b00_1010", "0xA", "\"1010\""})
    EXPECT_TRUE(gives(value, std::bitset<4>(10))) << value;
  EXPECT_TRUE(gives("0", std::bitset<4>()));
  EXPECT_TRUE(as<std::bitset<72>>("0x80_0000_0000_0000_0000").test(71));
  EXPECT_FAILS(as<std::bitset<4>>("0x1f"), "more than 4 bits");
  EXPECT_FAILS(as<std::bitset<4>>("5"), "write its bits");
}

TEST(TimePoints, AreIso8601) {
  using std::chrono::sys_days;
  using Time = std::chrono::system_clock::time_point;
  const sys_days day = std::chrono::year(2027) / 3 / 1;
  EXPECT_TRUE(gives("2027-03-01", day));
  EXPECT_TRUE(gives<Time>("2027-03-01T12:30:15.250Z", day + 12h + 30min + 15250ms));
  EXPECT_TRUE(gives<Time>("2027-03-01T00:00:00-0530", day + 5h + 30min));
  EXPECT_TRUE(gives("1969-12-31T23:59:58.75Z", Time(-1250ms)));
  EXPECT_FAILS(as<sys_days>("2027-03-01T12:00:00Z"), "lose precision");
  EXPECT_FAILS(as<std::chrono::sys_time<std::chrono::nanoseconds>>("9999-01-01"), "range");
  EXPECT_FAILS(as<Time>("2027-03-01T24:00:00Z"), "no such date or time");
  EXPECT_FAILS(as<Time>("2027-03-01T12:00:00Z1"), "[bad-value]");
  EXPECT_FAILS(as<std::chrono::steady_clock::time_point>("2027-03-01"), "[type-mismatch]");
}

struct Lists {
  Lists(std::initializer_list<std::string> given_words, std::initializer_list<bool> given_flags)
      : words(given_words.begin(), given_words.size()), flags(given_flags) {}

  std::span<const std::string> words;
  std::vector<bool> flags;
};

TEST(InitializerLists, LastAsLongAsTheObject) {
  Registry registry;
  registry.add<Lists>().constructor<std::initializer_list<std::string>, std::initializer_list<bool>>();
  const auto lists =
      make<Lists>(registry, R"(Lists x construct [a, "too long for a short string"] construct [no, yes])");
  EXPECT_EQ(Strings(lists->words.begin(), lists->words.end()), (Strings{"a", "too long for a short string"}));
  EXPECT_EQ(lists->flags, (std::vector{false, true}));
  EXPECT_TRUE(make<Lists>(registry, "Lists x construct [] construct []")->words.empty());
}

enum class Level { info, warn, warning = warn };

TEST(Enums, ANameThatTheCompilerHidesIsExplained) {
  Registry registry;
  registry.add_enum<Level::info, Level::warn, Level::warning>();
  EXPECT_FAILS(as<Level>("warning", registry), "does not tell the other names of 'warn'");
  registry.add_enum<Level>({{"warning", Level::warning}});
  EXPECT_TRUE(as<Level>("warning", registry) == Level::warn);
}

}  // namespace
}  // namespace test
