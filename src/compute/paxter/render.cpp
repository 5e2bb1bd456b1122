#include "compute/paxter/render.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "compute/paxter/syntax.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::paxter {
namespace {

using Kind = Node::Kind;
using Result = std::optional<Datum>;

// What a step of a template, and compiling a byte of an expression, cost in steps of a script.
constexpr std::size_t steps_per_node = 10;
constexpr std::size_t steps_per_expression = 200;
constexpr std::size_t steps_per_expression_byte = 10;

Datum text_datum(std::string text) { return {Datum::Kind::text, 0, std::move(text)}; }

// A backslash at the end of a line takes the line break and the next line's indentation with it.
std::string with_lines_joined(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\f\v";
  std::string result;
  for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\')) {
    const std::size_t next = text.find_first_not_of(blanks, at + 1);
    const bool joins = next != std::string_view::npos && text[next] == '\n';
    result += text.substr(0, joins ? at : at + 1);
    text.remove_prefix(joins ? std::min(text.find_first_not_of(blanks, next + 1), text.size()) : at + 1);
  }
  return result.append(text);
}

// Whatever its sign and exponent.
bool is_zero_fraction(const Datum& value) {
  if (value.reading != Datum::Reading::fraction) return false;
  const std::string_view text = trim(value.text);
  return text.find_first_not_of("+-0._") >= std::min(text.find_first_of("eE"), text.size());
}

bool is_true(const Datum& value) {
  switch (value.kind) {
    case Datum::Kind::null:
    case Datum::Kind::boolean:
    case Datum::Kind::integer:
      return value.integer != 0;
    case Datum::Kind::list:
      return !value.items.empty();
    default:
      return !value.text.empty() && value.reading != Datum::Reading::falsehood && !is_zero_fraction(value);
  }
}

// The variable of a `@for`, in front of what is around it.
class LoopScope final : public Surroundings {
 public:
  LoopScope(const Surroundings& outer, std::string_view name) : outer_(outer), name_(normalized(name)) {}

  [[nodiscard]] std::optional<Found> find(std::string_view name) const override {
    return name == name_ ? Found{value} : outer_.find(name);
  }

  [[nodiscard]] std::vector<std::string> names() const override {
    std::vector<std::string> all = outer_.names();
    all.push_back(name_);
    return all;
  }

  Datum value;

 private:
  const Surroundings& outer_;
  std::string name_;
};

class Renderer {
 public:
  Renderer(const Snippet& snippet, syllad::Engine& engine, Report& report)
      : snippet_(snippet), engine_(engine), report_(report) {}

  Result render(const Node& root, const Surroundings& scope) {
    Result result = value_of(root, scope);
    if (result) result->secret_of = secret_of_;
    return result;
  }

 private:
  Fault& error(Code code, std::string_view where, std::string message) {
    return report_.error(code, snippet_.place_of(where), std::move(message));
  }

  Result refuse(const Node& node, std::string message, std::string note = {}) {
    error(Code::syntax, node.spelling, std::move(message)).note(std::move(note));
    return std::nullopt;
  }

  // Finding a place takes time, so work is charged in batches.
  bool spend(std::size_t steps, const Node& node) {
    constexpr std::size_t batch = 10'000;
    unpaid_steps_ += steps;
    if (is_exhausted_ || unpaid_steps_ < batch) return !is_exhausted_;
    is_exhausted_ = !engine_.spend(std::exchange(unpaid_steps_, 0), 0, snippet_.place_of(node.spelling));
    return !is_exhausted_;
  }

  // A list prints as its items, one after the other, unless it is a word like [::1].
  bool append(std::string& text, const Datum& value, const Node& node) {
    if (value.kind == Datum::Kind::list && value.text.empty()) {
      return std::all_of(value.items.begin(), value.items.end(),
                         [&](const Datum& item) { return append(text, item, node); });
    }
    if (value.kind == Datum::Kind::other) {
      error(Code::script_type, node.spelling, quote(node.content) + " is a function, or something else that is no text")
          .note("call a function with its arguments, as in @name[] or @name[1, \"two\"]")
          .note(value.text.starts_with("<function") ? "" : "for an instance, write @|name.field| or @|concat(name)|");
      return false;
    }
    if (value.kind != Datum::Kind::null) text += value.text;
    if (text.size() > limits::computed_bytes && !std::exchange(is_exhausted_, true)) {
      engine_.spend(0, text.size(), snippet_.place_of(node.spelling));
    }
    constexpr std::size_t bytes_per_step = 16;
    return spend(1 + value.text.size() / bytes_per_step, node);
  }

  Result value_of(const Node& node, const Surroundings& scope) {
    if (!spend(steps_per_node, node)) return std::nullopt;
    Result result = compute(node, scope);
    if (result && secret_of_.empty()) secret_of_ = result->secret_of;
    return result;
  }

  Result compute(const Node& node, const Surroundings& scope) {
    switch (node.kind) {
      case Kind::text:
        return text_datum(with_lines_joined(node.content));
      case Kind::quoted:
        return text_datum(std::string(node.content));
      case Kind::fragments:
        return fragments(node, scope);
      case Kind::command:
        return command(node, scope);
      case Kind::identifier:
        return expression(node, scope);
      case Kind::number:
        return number(node.content);
      case Kind::tokens:
        return list(node, scope);
      case Kind::operator_:
        break;
    }
    return refuse(node, "expected a value, found " + quote(node.content), "write an expression as @|...|");
  }

  // Syllad has no fractions, so any other number stays text.
  static Datum number(std::string_view spelling) {
    Datum value = text_datum(std::string(spelling));
    const char* const end = spelling.data() + spelling.size();
    if (const auto read = std::from_chars(spelling.data(), end, value.integer);
        read.ptr == end && read.ec == std::errc()) {
      value.kind = Datum::Kind::integer;
    } else {
      value.reading = Datum::Reading::fraction;
    }
    return value;
  }

  Result fragments(const Node& node, const Surroundings& scope) {
    std::string text;
    bool is_whole = true;
    for (const Node& child : node.children) {
      const Result value = value_of(child, scope);
      is_whole &= value && append(text, *value, child);
      if (!is_whole && !report_.wants_advice()) break;
    }
    return is_whole ? Result(text_datum(std::move(text))) : std::nullopt;
  }

  // Values with commas between them.
  Result list(const Node& node, const Surroundings& scope) {
    Datum result{Datum::Kind::list};
    const std::vector<Node>& tokens = node.children;
    for (std::size_t at = 0; at < tokens.size(); at += 2) {
      const bool is_negative =
          tokens[at].is(Kind::operator_, "-") && at + 1 < tokens.size() && tokens[at + 1].kind == Kind::number;
      Result value = is_negative ? number(fmt::format("-{}", tokens[++at].content)) : value_of(tokens[at], scope);
      if (at + 1 < tokens.size() && !tokens[at + 1].is(Kind::operator_, ",")) {
        return value ? refuse(tokens[at + 1], "expected ',' or ']', found " + quote(tokens[at + 1].spelling),
                              "arguments have no names; write an expression as @|...|")
                     : std::nullopt;
      }
      if (!value) return std::nullopt;
      result.items.push_back(std::move(*value));
    }
    return result;
  }

  Result command(const Node& node, const Surroundings& scope) {
    if (node.content.empty()) return Datum();
    if (node.content == "@" && node.children.empty()) return text_datum("@");
    if (node.phrase == Node::Phrase::symbol) {
      return refuse(node, quote(node.spelling) + " is no command",
                    "write @@ for an at sign, and @|name| to end a name");
    }
    if (node.content == "if") return conditional(node, scope);
    if (node.content == "for") return loop(node, scope);
    if (node.content == "verb") return verbatim(node, scope);
    return node.children.empty() ? expression(node, scope) : call(node, scope);
  }

  // A `let` alone prints as it was typed. Its name may be any identifier of Unicode or, between bars, any at all.
  Result expression(const Node& node, const Surroundings& scope) {
    const std::string_view code = trim(node.content);
    const bool is_identifier = !code.empty() && identifier_size(code) == code.size();
    if (std::optional<Surroundings::Found> found = scope.find(normalized(code))) {
      if (!found->refusal.empty()) error(Code::script_type, code, found->refusal);
      return found->value && spend(weight_of(*found->value), node) ? std::move(found->value) : std::nullopt;
    }
    if (is_identifier && !is_ascii(code)) return unknown_name(code, scope);
    if (!spend(steps_per_expression + steps_per_expression_byte * code.size(), node)) return std::nullopt;
    return engine_.evaluate({node.content, snippet_.place_of}, scope);
  }

  static std::size_t weight_of(const Datum& value) {
    std::size_t weight = steps_per_node + value.text.size() / sizeof(Datum);
    for (const Datum& item : value.items) weight += weight_of(item);
    return weight;
  }

  Result unknown_name(std::string_view name, const Surroundings& scope) {
    Nearest nearest(name);
    for (const std::string& known : scope.names()) nearest.consider(known);
    error(Code::unknown_reference, name, "nothing is named " + quote(name)).suggest(nearest.best());
    return std::nullopt;
  }

  Result call(const Node& node, const Surroundings& scope) {
    if (const auto found = scope.find(normalized(node.content)); found && found->value) {
      const std::string_view after = node.children.front().spelling.substr(0, 1);
      error(Code::script_type, node.content, quote(node.content) + " is a value, not a function")
          .note(fmt::format("if the {} after it is text, write @{}@||{}", quote(after), node.content, after));
      return std::nullopt;
    }
    Result arguments = node.options() != nullptr ? list(*node.options(), scope) : Datum{Datum::Kind::list};
    if (!arguments) return std::nullopt;
    if (const Node* last = node.main_argument()) {
      Result value = value_of(*last, scope);
      if (!value) return std::nullopt;
      arguments->items.push_back(std::move(*value));
    }
    // A secret may have gone into any of them, if only through a condition.
    for (Datum& argument : arguments->items) argument.secret_of = secret_of_;
    if (!spend(steps_per_expression, node)) return std::nullopt;
    return engine_.call({node.content, snippet_.place_of}, arguments->items, scope);
  }

  Result verbatim(const Node& node, const Surroundings& scope) {
    if (node.options() == nullptr && node.main_argument() != nullptr) return value_of(*node.main_argument(), scope);
    const bool has_one_option = node.children.size() == 1 && node.children[0].children.size() == 1;
    return has_one_option ? value_of(node.children[0].children[0], scope) : refuse(node, "expected @verb\"TEXT\"");
  }

  Result conditional(const Node& node, const Surroundings& scope) {
    const std::span<const Node> tokens = node.options() != nullptr ? node.options()->children : std::span<const Node>();
    const Node* body = node.main_argument();
    const bool is_negated = tokens.size() == 2 && tokens[0].is(Kind::identifier, "not");
    const bool has_else =
        tokens.size() == 5 && tokens[1].is(Kind::identifier, "then") && tokens[3].is(Kind::identifier, "else");
    if (body != nullptr ? tokens.size() != 1 && !is_negated : !has_else) {
      return refuse(node, "expected @if[CONDITION]{...}, @if[not CONDITION]{...} or @if[CONDITION then A else B]",
                    "write a condition with operators as @|...|");
    }
    const Result condition = value_of(tokens[is_negated ? 1 : 0], scope);
    if (!condition) return std::nullopt;
    if (has_else) return value_of(tokens[is_true(*condition) ? 2 : 4], scope);
    return is_true(*condition) != is_negated ? value_of(*body, scope) : Datum();
  }

  Result loop(const Node& node, const Surroundings& scope) {
    const std::span<const Node> tokens = node.options() != nullptr ? node.options()->children : std::span<const Node>();
    const Node* body = node.main_argument();
    if (body == nullptr || tokens.size() != 3 || tokens[0].kind != Kind::identifier ||
        !tokens[1].is(Kind::identifier, "in")) {
      return refuse(node, "expected @for[NAME in LIST]{...}");
    }
    Result items = value_of(tokens[2], scope);
    if (!items) return std::nullopt;
    const bool is_string = items->kind == Datum::Kind::text && items->reading != Datum::Reading::fraction;
    if (items->kind != Datum::Kind::list && !is_string) {
      error(Code::script_type, tokens[2].spelling, "@for needs a list or a string, and this is neither");
      return std::nullopt;
    }
    LoopScope inner(scope, tokens[0].content);
    std::string text;
    const auto add_round = [&](Datum item) {
      inner.value = std::move(item);
      inner.value.secret_of = secret_of_;
      const Result value = value_of(*body, inner);
      return value && append(text, *value, node);
    };
    for (Datum& item : items->items) {
      if (!add_round(std::move(item))) return std::nullopt;
    }
    for (std::string_view rest = is_string ? items->text : std::string_view(); !rest.empty();) {
      // A value from the environment may be no UTF-8.
      const std::size_t size = std::max<std::size_t>(first_character(rest).size, 1);
      if (!add_round(text_datum(std::string(rest.substr(0, size))))) return std::nullopt;
      rest.remove_prefix(size);
    }
    return text_datum(std::move(text));
  }

  const Snippet& snippet_;
  syllad::Engine& engine_;
  Report& report_;
  std::string secret_of_;
  std::size_t unpaid_steps_ = 0;
  bool is_exhausted_ = false;
};

}  // namespace

std::optional<Datum> render(const Snippet& text, const Surroundings& surroundings, syllad::Engine& engine,
                            Report& report) {
  const std::optional<Node> root = parse(text, report);
  return root ? Renderer(text, engine, report).render(*root, surroundings) : std::nullopt;
}

std::optional<std::vector<TemplatePart>> parts_of(const Snippet& text) {
  Report unread;
  const std::optional<Node> root = parse(text, unread);
  if (!root) return std::nullopt;
  std::vector<TemplatePart> parts;
  for (const Node& node : root->children) {
    const std::string_view content = node.content;
    const bool is_name = node.kind == Kind::command;
    const bool is_plain = is_name ? node.children.empty() && !content.empty() && is_ascii(content) &&
                                        identifier_size(content) == content.size() && content != "if" &&
                                        content != "for" && content != "verb"
                                  : !contains(content, "\\");
    if (!is_plain) return std::nullopt;
    parts.push_back({content, is_name});
  }
  return parts;
}

}  // namespace bootstrap::detail::paxter
