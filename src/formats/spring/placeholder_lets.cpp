#include "formats/spring/placeholder_lets.hpp"

#include <algorithm>

#include "formats/boot/words.hpp"
#include "formats/spring/wiring.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {
namespace {

// Paxter takes a bracket, brace or quote after a command for its argument, and joins lines at a backslash.
constexpr std::string_view nothing = "@||";

void append_text(std::string& result, std::string_view text, bool follows_command) {
  if (follows_command && contains("[{\"#", text.substr(0, 1))) result += nothing;
  for (std::size_t at = 0; at < text.size(); ++at) {
    result += text[at];
    if (text[at] == '@') result += '@';
    if (text[at] == '\\' && at + 1 < text.size() && is_blank(text[at + 1])) result += nothing;
  }
}

// The same for two placeholders that always have one value.
std::string signature_of(const Part& part) {
  if (part.kind != Piece::Kind::placeholder) return fmt::format("{}:{}", part.text.size(), part.text);
  std::string signature = part.reads_environment ? "(" : "[";
  for (const Part& key : part.key) signature += signature_of(key);
  if (!part.fallback) return signature + ")";
  signature += ",";
  for (const Part& inner : *part.fallback) signature += signature_of(inner);
  return signature + ")";
}

bool is_plain_text(const Part::Parts& parts) { return parts.size() == 1 && parts[0].kind == Piece::Kind::text; }

bool may_be_null(const Part::Parts& parts) {
  return parts.size() == 1 &&
         (parts[0].kind == Piece::Kind::null || may_be_null(parts[0].fallback.value_or(Part::Parts())));
}

}  // namespace

Symbol fresh_name(std::string name, Model& model) {
  while (model.list.symbols.find(name) != no_symbol || model.dialect->is_key(name)) name += '_';
  return model.builder.intern_copy(name);
}

bool is_simple_word(std::string_view text) {
  const auto is_simple = [](char c) { return is_letter(c) || is_digit(c) || contains("._-+|", {&c, 1}); };
  return !text.empty() && std::all_of(text.begin(), text.end(), is_simple) && text != "or" &&
         boot::keyword_ignoring_case(text) == boot::Keyword::none;
}

PlaceholderLets::PlaceholderLets(std::span<const std::uint32_t> definitions, Model& model) : model_(model) {
  for (const std::uint32_t index : definitions) {
    if (model.definitions[index].kind == Definition::Kind::abstract) continue;
    walk(model.definitions[index].value, model, [this](const Node& node) {
      if (node.has_placeholders) collect(resolve(node, model_).value_or(Part::Parts()), node.span);
    });
  }
  std::map<std::string_view, std::size_t> defaults;
  for (const Let& let : lets_) ++defaults[let.placeholder.key[0].text];
  for (const Let& let : lets_) {
    const std::string_view key = let.placeholder.key[0].text;
    const Meaning meaning = model.meaning_of(model.builder.intern_copy(key));
    const bool is_command = key == "if" || key == "for" || key == "verb";
    const bool is_taken = meaning.definition != none || meaning.alias_of != no_symbol;
    declare(let, defaults[key] > 1 || is_taken || is_command || contains(key, "|") || trim(key) != key);
  }
}

void PlaceholderLets::collect(const Part::Parts& parts, Span span) {
  for (const Part& part : parts) {
    if (part.kind != Piece::Kind::placeholder) continue;
    std::string signature = signature_of(part);
    if (!names_.emplace(signature, no_symbol).second) continue;
    if (!is_plain_text(part.key)) {
      model_.unsupported(span, "converting a placeholder whose key is empty or holds another", "write the key out");
      continue;
    }
    if (part.fallback) collect(*part.fallback, span);
    lets_.push_back({part, std::move(signature), span});
  }
}

// Only a `let` of the key's name takes the override. Where that name will not do for long, a second one keeps the
// value.
void PlaceholderLets::declare(const Let& let, bool needs_own_name) {
  Builder& builder = model_.builder;
  const std::string_view key = let.placeholder.key[0].text;
  const std::optional<Part::Parts>& fallback = let.placeholder.fallback;
  const Builder::Mark start = builder.mark();
  if (let.placeholder.reads_environment) builder.push_decoded(Value::Kind::word, let.span, variable_for_key(key));
  if (fallback) push(*fallback, false, let.span);
  if (let.placeholder.reads_environment) builder.push_compound(Value::Kind::env, let.span, start);
  Symbol& name = names_[let.signature] = builder.intern_copy(key);
  builder.add_statement(Command::Op::let, {name, let.span}, start);
  if (!needs_own_name) return;

  builder.push_reference({name, let.span});
  name = fresh_name(lower(variable_for_key(key)) + fmt::format("_{}", &let - lets_.data() + 1), model_);
  builder.add_statement(Command::Op::let, {name, let.span}, start);
}

void PlaceholderLets::push(const Part::Parts& parts, bool is_quoted, Span span) {
  Builder& builder = model_.builder;
  if (parts.empty() || is_plain_text(parts)) {
    const std::string_view text = parts.empty() ? "" : parts[0].text;
    return builder.push_decoded(!is_quoted && is_simple_word(text) ? Value::Kind::word : Value::Kind::quoted, span,
                                text);
  }
  if (parts.size() == 1 && parts[0].kind == Piece::Kind::null)
    return builder.push_decoded(Value::Kind::word, span, "null");
  if (parts.size() == 1 && (!is_quoted || may_be_null(parts)))
    return builder.push_reference({names_[signature_of(parts[0])], span});
  const Builder::Mark start = builder.mark();
  builder.push_decoded(Value::Kind::quoted, span, template_of(parts, span));
  builder.push_compound(Value::Kind::text, span, start);
}

std::string PlaceholderLets::template_of(const Part::Parts& parts, Span span) {
  std::string result;
  for (const Part& part : parts) {
    if (part.kind == Piece::Kind::text) append_text(result, part.text, !result.empty());
    if (part.kind != Piece::Kind::placeholder) continue;
    if (may_be_null({part}))
      model_.unsupported(span, "converting #{null} inside other text", "give an empty default, as in ${key:}");
    result += fmt::format("@|{}|", model_.list.symbols[names_[signature_of(part)]]);
  }
  return result;
}

}  // namespace bootstrap::detail::spring
