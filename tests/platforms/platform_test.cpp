#include <gtest/gtest.h>

#include <bootstrap/bootstrap.hpp>
#include <filesystem>
#include <fstream>
#include <random>

#include "catalog/spelling.hpp"
#include "platform/files.hpp"
#include "platform/floating.hpp"
#include "platform/stack.hpp"
#include "platform/wide_integer.hpp"
#include "probe_classes.hpp"

namespace bootstrap::detail::platform {
namespace {

TEST(WideInteger, HasAllItsDigits) {
  WideInteger value = UINT64_MAX;
  EXPECT_FALSE(multiply(value, UINT64_MAX));
  EXPECT_EQ(to_decimal(value), "340282366920938463426481119284349108225");
  EXPECT_EQ(to_decimal(value / 1'000'000'007), "340282364538961911653747737708");
  EXPECT_TRUE(add(value, value));
  EXPECT_TRUE(multiply(value, 2));
}

#ifdef __SIZEOF_INT128__
TEST(WideInteger, TwoWordsAgreeWithTheCompiler) {
  const auto words = [](WideInteger value) {
    return TwoWords(static_cast<std::uint64_t>(value >> 64U)) * (TwoWords(UINT64_MAX) + 1) +
           static_cast<std::uint64_t>(value);
  };
  std::mt19937_64 random(1);
  const auto next = [&] { return (WideInteger{random()} << 64U | random()) >> (random() % 2 * (random() % 128)); };
  for (int round = 0; round < 2000; ++round) {
    const WideInteger a = next();
    const WideInteger b = next() | 1U;
    const auto bits = static_cast<std::size_t>(round % 128);
    ASSERT_EQ(words(a) + words(b), words(a + b));
    ASSERT_EQ(words(a) - words(b), words(a - b));
    ASSERT_EQ(words(a) * words(b), words(a * b));
    ASSERT_EQ(words(a) / words(b), words(a / b));
    ASSERT_EQ(words(a) % words(b), words(a % b));
    ASSERT_EQ(words(a) >> bits, words(a >> bits));
    ASSERT_EQ(words(a) < words(b), a < b);
    const auto real = static_cast<double>(a >> 1U);
    ASSERT_EQ(TwoWords(real), words(static_cast<WideInteger>(real)));
  }
}
#endif

TEST(Floating, DecimalsAreRoundedOnce) {
  for (const auto& [text, wanted] : {std::pair{"0.1", 0.1},
                                     {"12.5e-3", 12.5e-3},
                                     {".5E+1", 5.0},
                                     {"9007199254740993", 9007199254740992.0},
                                     {"1.7976931348623157e308", 1.7976931348623157e308}}) {
    double value = 0;
    EXPECT_TRUE(read_decimal(text, value));
    EXPECT_EQ(value, wanted) << text;
  }
  float value = 1;
  EXPECT_FALSE(read_decimal("1e99999999999999999999", value));
  EXPECT_EQ(value, 1);
}

TEST(Spelling, NamesAsMsvcWritesThem) {
  const auto name_in = [](const std::string& argument) {
    return name_in_spelling("const char *__cdecl bootstrap::detail::spelling<" + argument + ">(void)");
  };
  EXPECT_EQ(name_in("void __cdecl net::Server::set_port(int)"), "set_port");
  EXPECT_EQ(name_in("int __thiscall Box<int>::size(class std::function<void __cdecl(int)>) noexcept const"), "size");
  EXPECT_EQ(name_in("void __cdecl Task::operator ()(void)"), "operator()");
  EXPECT_EQ(name_in("&Limits::max_size"), "max_size");
  EXPECT_EQ(name_in("Level::very_loud"), "very_loud");
  EXPECT_EQ(name_in("(enum Level)0x7"), "");
}

struct Place {
  std::filesystem::path file;
};

TEST(Paths, AnyCharacterReachesTheSystem) {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / (std::to_string(std::random_device()()) + ".") += u8"größe 世界 😀.boot";
  std::ofstream(path) << "configure Place place with file \"größe 世界\" end";
  Registry registry;
  registry.add<Place>();
  EXPECT_EQ(Context(registry).load_file(path).get<Place>("place")->file, std::filesystem::path(u8"größe 世界"));
  EXPECT_TRUE(std::filesystem::remove(path));
}

std::string nested(std::string_view opening, std::string_view inside, std::string_view closing, int levels) {
  std::string text;
  for (int level = 0; level < levels; ++level) text += opening;
  text += inside;
  for (int level = 0; level < levels; ++level) text += closing;
  return text;
}

// That of a thread under musl.
TEST(Stack, NestingAtTheLimitFits128KiB) {
  const Context base{probe::classes()};
  const std::string lists = nested("[ ", "1", " ]", 255);
  for (const auto& file : std::initializer_list<std::pair<std::string, std::string>>{
           {"objects.boot", nested("configure Leaf with peer ", "null", " end", 256)},
           {"lists.boot", "configure Top top end let a " + nested("[ ", "reference top", " ]", 256)},
           {"eval.boot", "let a eval \"" + nested("(", "1", ")", 256) + "\""},
           {"paxter.boot", "let a text \"" + nested("@if[true]{", "x", "}", 256) + "\""},
           {"plain.xml", "<bootstrap><let name='a'>" + nested("<list>", "", "</list>", 256) + "</let></bootstrap>"},
           {"beans.xml", "<beans>" +
                             nested("<bean class='Leaf'><property name='peer'>", "<null/>", "</property></bean>", 256) +
                             "</beans>"},
           {"children.blp", nested("Leaf { ", "", "}", 256)},
           {"blocks.syd", nested("if (true) {", "", "}", 256)}}) {
    std::string outcome;
    testing::internal::CaptureStdout();
    const auto load = [&] {
      try {
        const Context loaded = base.load(parse(file.second, file.first));
        static_cast<void>(loaded.load(parse("configure Show with grid \"" + lists + "\" end", "spelled.boot")));
      } catch (const Error& error) {
        outcome = error.diagnostics().front().file + " " + error.diagnostics().front().code;
      }
    };
    const bool has_run = run_on_new_stack(load, std::size_t{128} << 10U);
    testing::internal::GetCapturedStdout();
    EXPECT_TRUE(has_run);
    EXPECT_EQ(outcome, "spelled.boot type-mismatch") << file.first;
  }
}

}  // namespace
}  // namespace bootstrap::detail::platform
