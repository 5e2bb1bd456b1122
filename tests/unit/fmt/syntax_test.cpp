#include "formats/boot/syntax.hpp"

#include <gtest/gtest.h>

#include <array>
#include <random>

#include "formats/boot/format.hpp"
#include "program/compare.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::boot {
namespace {

constexpr std::string_view sample = R"(import a.boot # one
let n env "N" or text escaped "\t"
configure A "a b" /* two */
  construct p: reference n.m
  with q { k: [1, @"r"@], "l": @x[4a /* three */ 2b] }
  call f configure B end // four
  finally g
end)";

std::vector<std::string> with_role(std::string_view text, Role role) {
  const Source source("test.boot", std::string(text));
  std::vector<std::string> found;
  for (const SyntaxToken& token : syntax_of(source).tokens) {
    if (token.role == role) found.emplace_back(source.text(token.span));
  }
  return found;
}

std::string joined(std::string_view text, Role role) { return join(with_role(text, role), "|"); }

bool covers_all_but_blanks(const Source& source, const Syntax& syntax) {
  std::uint32_t covered = 0;
  for (const SyntaxToken& token : syntax.tokens) {
    if (token.span.begin < covered || token.span.end <= token.span.begin) return false;
    if (!trim(source.text({covered, token.span.begin})).empty()) return false;
    covered = token.span.end;
  }
  return covered <= source.text().size() && trim(source.text().substr(covered)).empty();
}

bool is_nested_well(const Syntax& syntax) {
  for (std::size_t index = 1; index < syntax.nodes.size(); ++index) {
    const SyntaxNode& node = syntax.nodes[index];
    if (node.parent >= index || node.first_token >= node.end_token) return false;
    const SyntaxNode& parent = syntax.nodes[node.parent];
    if (node.first_token < parent.first_token || node.end_token > parent.end_token) return false;
  }
  for (std::size_t index = 0; index < syntax.tokens.size(); ++index) {
    const SyntaxNode& node = syntax.nodes.at(syntax.tokens[index].node);
    if (index < node.first_token || index >= node.end_token) return false;
  }
  return true;
}

TEST(Syntax, EachTokenHasItsRole) {
  const std::vector<std::pair<Role, std::string_view>> expected{
      {Role::statement_keyword, "import|let|configure|configure"},
      {Role::item_keyword, "construct|with|call|finally"},
      {Role::end, "end|end"},
      {Role::value_keyword, "env|or|text|escaped|reference"},
      {Role::class_name, "A|B"},
      {Role::object_name, R"("a b")"},
      {Role::let_name, "n"},
      {Role::property, "q"},
      {Role::method, "f|g"},
      {Role::label, "p"},
      {Role::reference, "n"},
      {Role::member, "m"},
      {Role::variable, R"("N")"},
      {Role::key, R"(k|"l")"},
      {Role::word, "a.boot|1"},
      {Role::string, R"("\t"|@"r"@)"},
      {Role::bytes, "@x[4a|2b]"},
      {Role::opening_bracket, "{|["},
      {Role::closing_bracket, "]|}"},
      {Role::comma, ",|,"},
      {Role::colon, ":|:|:"},
      {Role::dot, "."},
      {Role::comment, "# one|/* two */|/* three */|// four"},
      {Role::skipped, ""}};
  for (const auto& [role, tokens] : expected) EXPECT_EQ(joined(sample, role), tokens);
}

TEST(Syntax, AStatementThatIsParsedAgainIsRecordedOnce) {
  const std::string text = "configure A # c\n  with p [1, 2\nconfigure B b end";
  EXPECT_EQ(joined(text, Role::class_name), "A|B");
  EXPECT_EQ(joined(text, Role::comment), "# c");
  const Syntax syntax = syntax_of(Source("test.boot", text));
  const auto last_token_of = [&](std::uint32_t node) { return syntax.tokens[syntax.nodes[node].end_token - 1]; };
  EXPECT_NE(last_token_of(syntax.tokens.front().node).role, Role::end);
  EXPECT_EQ(last_token_of(syntax.tokens.back().node).role, Role::end);
  EXPECT_EQ(syntax.nodes[syntax.tokens.back().node].parent, 0U);
}

TEST(Syntax, FaultsKeepWhatIsAroundThem) {
  EXPECT_EQ(joined(R"(configure A with p 1 oops "a b" call f end)", Role::skipped), R"(oops|"a b")");
  EXPECT_EQ(joined("let a 1 /* open\nlet b 2", Role::comment), "/* open\nlet b 2");
  EXPECT_EQ(joined("configure A\n  with po", Role::property), "po");
}

TEST(Syntax, WhatIsNoTextHasNoTokensAndNoLayout) {
  const Source source("test.boot", std::string("let a\0 1", 8));
  EXPECT_TRUE(syntax_of(source).tokens.empty());
  EXPECT_FALSE(formatted(source));
}

TEST(Guard, SeesEveryChangeButOfLayout) {
  const auto differ = [](std::string_view left, std::string_view right) {
    std::array<CommandList, 2> lists;
    lists[0].source = std::make_shared<Source>("left.boot", std::string(left));
    lists[1].source = std::make_shared<Source>("right.boot", std::string(right));
    for (CommandList& list : lists) parse_with_syntax(list);
    return first_difference(lists[0], lists[1]).has_value();
  };
  EXPECT_FALSE(differ(sample, replace_all(sample, "\n", "\n\n  ")));
  const std::vector<std::pair<std::string_view, std::string_view>> changes{
      {"a.boot", R"("a.boot")"}, {"n.m", "n.x"}, {"[1,", "[2,"}, {"[1,", "["}, {"call f", "call h"}, {"finally g", ""}};
  for (const auto& [from, to] : changes) {
    EXPECT_TRUE(differ(sample, replace_all(sample, from, to))) << from;
    EXPECT_TRUE(differ(replace_all(sample, from, to), sample)) << from;
  }
  EXPECT_TRUE(differ("let a [ b ]", "let a [b]"));
}

TEST(Syntax, AnyEditLeavesItWhole) {
  constexpr std::array<std::string_view, 18> insertions{"",   " ", "\n",    "\"",     "@\"",         "[",
                                                        "]",  "{", "}",     ",",      ":",           ".",
                                                        "/*", "#", " end ", " With ", " Configure ", "\nlet "};
  std::seed_seq seed{7};
  std::mt19937 random(seed);
  for (int round = 0; round < 5000; ++round) {
    std::string text(round % 2 == 0 ? sample : sample.substr(0, random() % sample.size()));
    for (std::size_t edits = random() % 4; edits > 0; --edits) {
      const std::size_t at = random() % (text.size() + 1);
      const std::size_t length = random() % 6;
      text.replace(at, length, insertions.at(random() % insertions.size()));
    }
    const Source source("test.boot", text);
    const Syntax syntax = syntax_of(source);
    ASSERT_TRUE(covers_all_but_blanks(source, syntax)) << text;
    ASSERT_TRUE(is_nested_well(syntax)) << text;
  }
}

}  // namespace
}  // namespace bootstrap::detail::boot
