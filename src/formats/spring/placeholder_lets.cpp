#include "formats/spring/placeholder_lets.hpp"

#include <algorithm>

#include "formats/boot/words.hpp"
#include "formats/spring/wiring.hpp"
#include "source/environment.hpp"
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

}  // namespace

bool is_simple_word(std::string_view text) {
  const auto is_simple = [](char c) { return is_letter(c) || is_digit(c) || contains("._-+|", {&c, 1}); };
  return !text.empty() && std::all_of(text.begin(), text.end(), is_simple) && text != "or" &&
         boot::keyword_ignoring_case(text) == boot::Keyword::none;
}

PlaceholderLets::PlaceholderLets(std::span<const std::uint32_t> definitions, Model& model) : model_(model) {
  for (const std::uint32_t index : definitions) {
    if (model.definitions[index].kind == Definition::Kind::abstract) continue;
    walk(model.definitions[index].value, model, [this](const Node& node) {
      if (node.has_placeholders) collect(node.text, node.span);
    });
  }
  std::map<std::string_view, std::size_t> defaults;
  for (const Let& let : lets_) ++defaults[let.use.first];
  for (const Let& let : lets_) {
    const std::string_view key = let.use.first;
    const Meaning meaning = model.meaning_of(model.builder.intern_copy(key));
    const bool is_command = key == "if" || key == "for" || key == "verb";
    const bool is_taken = meaning.definition != none || meaning.alias_of != no_symbol;
    declare(let, defaults[key] > 1 || is_taken || is_command || contains(key, "|") || trim(key) != key);
  }
}

void PlaceholderLets::collect(std::string_view text, Span span) {
  for (const Piece& piece : pieces_of(text)) {
    if (!piece.is_placeholder) continue;
    const Use use{piece.text, piece.fallback};
    if (!names_.emplace(use, no_symbol).second) continue;
    if (piece.text.empty() || placeholder_depth(piece.text) > 0) {
      model_.unsupported(span, "converting a placeholder whose key is empty or holds another", "write the key out");
      continue;
    }
    if (piece.fallback) collect(*piece.fallback, span);
    lets_.push_back({use, span});
  }
}

// Only a `let` of the key's name takes the override. Where that name will not do for long, a second one keeps the
// value.
void PlaceholderLets::declare(const Let& let, bool needs_own_name) {
  Builder& builder = model_.builder;
  const auto& [key, fallback] = let.use;
  const Builder::Mark start = builder.mark();
  builder.push_decoded(Value::Kind::word, let.span, variable_for_key(key));
  if (fallback && placeholder_depth(*fallback) > 0) {
    push(*fallback, false, let.span);
  } else if (fallback) {
    builder.push_decoded(is_simple_word(*fallback) ? Value::Kind::word : Value::Kind::quoted, let.span, *fallback);
  }
  builder.push_compound(Value::Kind::env, let.span, start);
  Symbol& name = names_[let.use] = builder.intern_copy(key);
  builder.add_statement(Command::Op::let, {name, let.span}, start);
  if (!needs_own_name) return;

  builder.push_reference({name, let.span});
  std::string own_name = lower(variable_for_key(key)) + fmt::format("_{}", &let - lets_.data() + 1);
  while (model_.list.symbols.find(own_name) != no_symbol) own_name += '_';
  name = builder.intern_copy(own_name);
  builder.add_statement(Command::Op::let, {name, let.span}, start);
}

void PlaceholderLets::push(std::string_view text, bool is_quoted, Span span) {
  Builder& builder = model_.builder;
  const std::vector<Piece> pieces = pieces_of(text);
  if (!is_quoted && pieces.size() == 1)
    return builder.push_reference({names_[{pieces[0].text, pieces[0].fallback}], span});
  const Builder::Mark start = builder.mark();
  builder.push_decoded(Value::Kind::quoted, span, template_of(pieces));
  builder.push_compound(Value::Kind::text, span, start);
}

std::string PlaceholderLets::template_of(std::span<const Piece> pieces) {
  std::string result;
  for (const Piece& piece : pieces) {
    if (piece.is_placeholder) {
      result += fmt::format("@|{}|", model_.list.symbols[names_[{piece.text, piece.fallback}]]);
    } else {
      append_text(result, piece.text, !result.empty());
    }
  }
  return result;
}

}  // namespace bootstrap::detail::spring
