#include "formats/spring/placeholders.hpp"

#include <algorithm>

#include "source/environment.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::spring {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// `inside` follows a "${".
std::optional<Piece> read_placeholder(std::string_view inside, std::size_t& size) {
  std::size_t depth = 0;
  std::size_t colon = npos;
  for (size = 0; size < inside.size(); ++size) {
    if (inside[size] == '{') ++depth;
    if (inside[size] == ':' && depth == 0) colon = std::min(colon, size);
    if (inside[size] != '}' || depth-- > 0) continue;
    const std::string_view whole = inside.substr(0, size++);
    return colon == npos ? Piece{whole, true} : Piece{whole.substr(0, colon), true, whole.substr(colon + 1)};
  }
  return std::nullopt;
}

struct Filled {
  std::string text;
  bool is_secret = false;
};

bool append_filled(Filled& result, std::string_view text, Span span, Model& model) {
  for (const Piece& piece : pieces_of(text)) {
    if (!piece.is_placeholder) {
      result.text += piece.text;
      continue;
    }
    Filled key;
    if (!append_filled(key, piece.text, span, model)) return false;
    key.text = normalized(key.text);
    const auto& find_setting = model.context.find_setting;
    const std::string variable = variable_for_key(key.text);
    if (const std::optional<std::string_view> setting = find_setting ? find_setting(key.text) : std::nullopt) {
      result.text += *setting;
    } else if (const std::optional<std::string> found = environment_variable(variable)) {
      result.text += *found;
      result.is_secret = true;
      model.list.secrets.add(key.is_secret ? "..." : variable, *found);
    } else if (!piece.fallback) {
      const Place place = model.list.place_of(span);
      model.list.report.add(model.dialect->unset_setting(
          key.is_secret ? std::nullopt : std::optional<std::string_view>(key.text), place));
      return false;
    } else if (!append_filled(result, *piece.fallback, span, model)) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::vector<Piece> pieces_of(std::string_view text) {
  std::vector<Piece> pieces;
  for (std::size_t at = text.find("${"); at != npos; at = text.find("${")) {
    std::size_t size = 0;
    const std::optional<Piece> placeholder = read_placeholder(text.substr(at + 2), size);
    if (!placeholder) break;
    if (at > 0) pieces.push_back({text.substr(0, at)});
    pieces.push_back(*placeholder);
    text.remove_prefix(at + 2 + size);
  }
  if (!text.empty()) pieces.push_back({text});
  return pieces;
}

std::size_t placeholder_depth(std::string_view text) {
  std::size_t depth = 0;
  std::size_t deepest = 0;
  std::size_t deepest_closed = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '{' && (depth > 0 || (at > 0 && text[at - 1] == '$'))) deepest = std::max(deepest, ++depth);
    if (text[at] == '}' && depth > 0 && --depth == 0) deepest_closed = deepest;
  }
  return deepest_closed;
}

void add_keys(std::string_view text, std::vector<std::string>& keys) {
  for (std::size_t at = text.find("${"); at != npos; at = text.find("${", at + 2)) {
    const std::size_t end = text.find_first_of(":{}", at + 2);
    if (end != npos && text[end] != '{') keys.push_back(normalized(text.substr(at + 2, end - at - 2)));
  }
}

std::optional<std::string> fill_now(std::string_view text, Span span, Model& model) {
  if (model.context.is_for_writing) {
    model.unsupported(span, "converting a placeholder in a name or a path",
                      "write it out, or choose between definitions with profiles");
    return std::nullopt;
  }
  Filled result;
  return append_filled(result, text, span, model) ? std::optional(std::move(result.text)) : std::nullopt;
}

}  // namespace bootstrap::detail::spring
