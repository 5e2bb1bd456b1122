// The shortcuts of the parser and of the number readers must agree with the general code.
#include <charconv>
#include <random>

#include "support.hpp"

namespace test {
namespace {

struct Recorder {
  Recorder() { note("made"); }
  explicit Recorder(const std::string& text) { note("made<" + text + ">"); }
  void set_text(const std::string& text) const { note("text<" + text + ">"); }
  void set_texts(const Strings& texts) const { note("texts" + testing::PrintToString(texts)); }
  void set_peer(const Recorder& /*peer*/) const { note("peer"); }
  void go() const { note("go"); }
};

std::string outcome(const bootstrap::Context& base, const std::string& text) {
  const std::string found = summary(base.check(bootstrap::parse(text)));
  try {
    load(base, text, bootstrap::Options{}.on_warning([](const bootstrap::Diagnostic& /*warning*/) {}));
  } catch (const bootstrap::Error&) {
    return "refused " + found;
  }
  return found + events();
}

std::string random_file(std::mt19937& random) {
  static const Strings items{"with Text", "with Texts", "with Peer", "construct", "with a-very-long-property-name"};
  static const Strings values{"a",
                              "a:",
                              "\"a b\"",
                              "\"a\\\"b\"",
                              "\"a\"b",
                              "end",
                              "reference a",
                              "reference",
                              "reference a.b",
                              "reference end",
                              "[a, b]",
                              "[a,\"b\"]",
                              "[reference]",
                              "[a: b, env]",
                              "#fff",
                              "größe",
                              "a\x01z",
                              "finally",
                              "configure Recorder end"};
  static const Strings strays{"call go", "call go", "finally go", "End", "with", "call", "# why\n", "]", "With", "a"};
  static const Strings names{"a", "a", "A", "b-c", "With", "let", "finally", "\"a\"", "", ""};
  static const Strings gaps{" ", " ", " ", "\n", "\n  ", "\t"};
  const auto pick = [&](const Strings& words) { return words[random() % words.size()] + gaps[random() % gaps.size()]; };
  std::string text = "configure Recorder a end\n";
  for (auto objects = random() % 2 + 1; objects > 0; --objects) {
    text += "configure Recorder " + pick(names);
    for (auto count = random() % 3; count > 0; --count) {
      text += random() % 4 == 0 ? pick(strays) : pick(items);
      if (text.ends_with("go ") || random() % 20 == 0) continue;
      text += pick(values);
    }
    text += "end\n";
  }
  return text;
}

TEST(Shortcuts, TheParserGivesTheSameResultWithoutThem) {
  bootstrap::Registry registry = parts();
  registry.add<Recorder>()
      .constructor<const std::string&>()
      .members<&Recorder::set_text, &Recorder::set_texts, &Recorder::set_peer, &Recorder::go>();
  const bootstrap::Context base{registry};
  std::mt19937 random(4);
  int valid = 0;
  for (int round = 0; round < 1500; ++round) {
    const std::string text = random_file(random);
    const std::string quick = outcome(base, "# plain\n" + text);
    // A no-break space anywhere, even in a comment, turns them off.
    ASSERT_EQ(quick, outcome(base, "# \u00A0\n" + text)) << text;
    valid += quick.starts_with("refused") ? 0 : 1;
  }
  EXPECT_GT(valid, 150);
}

TEST(Shortcuts, ShortDecimalsAreCorrectlyRounded) {
  std::mt19937_64 random(4);
  std::string list;
  std::vector<double> expected;
  for (int round = 0; round < 2000; ++round) {
    std::string digits = std::to_string(random() >> (random() % 56 + 8));
    digits.insert(static_cast<std::size_t>(random() % digits.size()), ".");
    expected.push_back(std::stod(digits));
    list += digits + " ";
  }
  EXPECT_EQ(load(parts(), "let numbers [ " + list + "]").value<std::vector<double>>("numbers"), expected);
}

}  // namespace
}  // namespace test
