#include "compute/paxter/syntax.hpp"

#include <algorithm>

#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::paxter {
namespace {

constexpr std::size_t none = std::string_view::npos;
// Bounds the memory of the tree.
constexpr std::size_t most_nodes = limits::computed_bytes / sizeof(Node);

template <class Accepts>
std::size_t run_size(std::string_view text, Accepts accepts) {
  std::size_t size = 0;
  for (Character next = first_character(text); next.size > 0 && accepts(next.code);
       next = first_character(text.substr(size))) {
    size += next.size;
  }
  return size;
}

std::size_t operator_size(std::string_view text) {
  if (text.starts_with(',') || text.starts_with(';')) return 1;
  return run_size(
      text, [](char32_t code) { return is_unicode_sign(code) && std::u32string_view(U",;@#\"").find(code) == none; });
}

// As in JSON, but a sign is an operator.
std::size_t number_size(std::string_view text) {
  const auto after_digits = [&](std::size_t at) {
    return std::min(text.find_first_not_of("0123456789", at), text.size());
  };
  std::size_t size = text.starts_with('0') ? 1 : after_digits(0);
  if (size == 0) return 0;
  if (text.substr(size).starts_with('.') && after_digits(size + 1) > size + 1) size = after_digits(size + 1);
  if (size + 1 < text.size() && lower(text[size]) == 'e') {
    const std::size_t digits = size + (text[size + 1] == '+' || text[size + 1] == '-' ? 2 : 1);
    if (after_digits(digits) > digits) size = after_digits(digits);
  }
  return size;
}

class Parser {
 public:
  Parser(const Snippet& snippet, Report& report) : snippet_(snippet), report_(report), rest_(snippet.text) {}

  std::optional<Node> parse() {
    try {
      return fragments({});
    } catch (const Refused&) {
      return std::nullopt;
    }
  }

 private:
  struct Refused {};

  [[noreturn]] void refuse(Code code, std::string_view where, std::string message, std::string note = {}) {
    report_.error(code, snippet_.place_of(where), std::move(message)).note(std::move(note));
    throw Refused();
  }

  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  Node leaf(Node::Kind kind, std::size_t size) {
    if (++nodes_ > most_nodes) refuse(Code::limit, rest_.substr(0, 1), "this template is past the limit of its size");
    const std::string_view text = take(size);
    return {kind, text, text};
  }

  Node finished(Node node) const {
    node.spelling = {node.spelling.data(), rest_.data()};
    return node;
  }

  // Any number of `#` and then that character, or nothing.
  std::string_view take_opening(char character) {
    const std::size_t hashes = rest_.find_first_not_of('#');
    return take(hashes != none && rest_[hashes] == character ? hashes + 1 : 0);
  }

  static std::string closing_of(std::string_view opening) {
    return (opening.back() == '{' ? "}" : std::string(1, opening.back())).append(opening.size() - 1, '#');
  }

  [[noreturn]] void refuse_unclosed(std::string_view opening, std::string_view closing) {
    refuse(Code::unclosed, opening, fmt::format("this {} has no closing {}", quote(opening), quote(closing)));
  }

  std::string_view enclosed_text(std::string_view opening) {
    const std::string closing = closing_of(opening);
    const std::size_t size = rest_.find(closing);
    if (size == none) refuse_unclosed(opening, closing);
    return take(size + closing.size()).substr(0, size);
  }

  void descend(std::string_view opening) {
    if (++depth_ <= limits::nesting) return;
    refuse(Code::limit, opening, too_deep_message());
  }

  // The whole template has no opening.
  Node fragments(std::string_view opening) {
    const std::string closing = opening.empty() ? "" : closing_of(opening);
    Node node{Node::Kind::fragments, opening.empty() ? rest_ : opening};
    for (;;) {
      std::size_t size = 0;
      while ((size = rest_.find_first_of("@}", size)) != none && rest_[size] == '}' &&
             (closing.empty() || !rest_.substr(size).starts_with(closing))) {
        ++size;
      }
      if (size != 0 && !rest_.empty()) node.children.push_back(leaf(Node::Kind::text, size));
      if (!rest_.starts_with('@')) break;
      node.children.push_back(command());
    }
    if (!rest_.starts_with(closing)) refuse_unclosed(opening, closing);
    take(closing.size());
    return finished(std::move(node));
  }

  std::optional<Node> braced_or_quoted() {
    if (const std::string_view brace = take_opening('{'); !brace.empty()) {
      descend(brace);
      Node node = fragments(brace);
      --depth_;
      return node;
    }
    const std::string_view opening = take_opening('"');
    if (opening.empty()) return std::nullopt;
    return finished({Node::Kind::quoted, opening, enclosed_text(opening)});
  }

  Node command() {
    Node node = leaf(Node::Kind::command, 1);
    if (const std::size_t size = identifier_size(rest_)) {
      node.content = take(size);
    } else if (const std::string_view bar = take_opening('|'); !bar.empty()) {
      node.phrase = Node::Phrase::bars;
      node.content = enclosed_text(bar);
    } else if (const Character next = first_character(rest_);
               is_unicode_sign(next.code) || is_unicode_bracket(next.code)) {
      node.phrase = Node::Phrase::symbol;
      node.content = take(next.size);
    } else {
      refuse(Code::syntax, node.spelling, "expected a name after '@'", "write @@ for an at sign");
    }
    if (node.phrase != Node::Phrase::symbol && !node.content.empty()) {
      if (rest_.starts_with('[')) node.children.push_back(tokens());
      if (std::optional<Node> argument = braced_or_quoted()) node.children.push_back(std::move(*argument));
    }
    return finished(std::move(node));
  }

  Node tokens() {
    Node node = leaf(Node::Kind::tokens, 1);
    descend(node.spelling);
    for (;;) {
      take(run_size(rest_,
                    [](char32_t code) { return (code < 0x80 && is_blank(char_of(code))) || is_unusual_space(code); }));
      if (rest_.empty()) refuse_unclosed(node.spelling, "]");
      if (rest_.starts_with(']')) break;
      node.children.push_back(token());
    }
    take(1);
    --depth_;
    return finished(std::move(node));
  }

  Node token() {
    if (const std::size_t size = identifier_size(rest_)) return leaf(Node::Kind::identifier, size);
    if (const std::size_t size = operator_size(rest_)) return leaf(Node::Kind::operator_, size);
    if (const std::size_t size = number_size(rest_)) return leaf(Node::Kind::number, size);
    if (std::optional<Node> text = braced_or_quoted()) return std::move(*text);
    if (rest_.starts_with('@')) return command();
    if (rest_.starts_with('[')) return tokens();
    const std::string_view found = first_characters(rest_, 1);
    refuse(Code::syntax, found, fmt::format("{} cannot stand between a command's brackets", quote(found)),
           "write an expression as @|...|");
  }

  const Snippet& snippet_;
  Report& report_;
  std::string_view rest_;
  std::size_t depth_ = 0;
  std::size_t nodes_ = 0;
};

}  // namespace

std::size_t identifier_size(std::string_view text) {
  if (const char32_t first = first_character(text).code; first != '_' && !is_unicode_letter(first)) return 0;
  return run_size(text, [](char32_t code) {
    return is_unicode_letter(code) || is_unicode_digit_or_mark(code) || is_unicode_connector(code);
  });
}

std::optional<Node> parse(const Snippet& text, Report& report) { return Parser(text, report).parse(); }

}  // namespace bootstrap::detail::paxter
