#include "formats/spring/placeholders.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::spring {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// `text` starts with "${".
std::optional<Piece> read_placeholder(std::string_view text) {
  std::size_t depth = 0;
  std::size_t colon = npos;
  for (std::size_t at = 2; at < text.size(); ++at) {
    if (text[at] == '{') ++depth;
    if (text[at] == ':' && depth == 0) colon = std::min(colon, at);
    if (text[at] != '}' || depth-- > 0) continue;
    Piece piece{Piece::Kind::placeholder, text.substr(0, at + 1), text.substr(2, std::min(colon, at) - 2)};
    if (colon != npos) piece.fallback = text.substr(colon + 1, at - colon - 1);
    return piece;
  }
  return std::nullopt;
}

void add_text(std::string_view text, std::vector<Piece>& pieces) {
  for (std::size_t at = text.find(null_expression); at != npos; at = text.find(null_expression)) {
    if (at > 0) pieces.push_back({Piece::Kind::text, text.substr(0, at)});
    pieces.push_back({Piece::Kind::null, null_expression});
    text.remove_prefix(at + null_expression.size());
  }
  if (!text.empty()) pieces.push_back({Piece::Kind::text, text});
}

}  // namespace

std::vector<Piece> pieces_of(std::string_view text) {
  std::vector<Piece> pieces;
  for (std::size_t at = text.find("${"); at != npos; at = text.find("${")) {
    const std::optional<Piece> placeholder = read_placeholder(text.substr(at));
    if (!placeholder) break;
    add_text(text.substr(0, at), pieces);
    pieces.push_back(*placeholder);
    text.remove_prefix(at + placeholder->text.size());
  }
  add_text(text, pieces);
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

bool has_expression(std::string_view text) {
  std::size_t at = text.find("#{");
  while (at != npos && text.substr(at).starts_with(null_expression)) at = text.find("#{", at + 1);
  return at != npos && contains(text.substr(at), "}");
}

std::vector<std::string> keys_in(std::string_view text) {
  std::vector<std::string> keys;
  for (std::size_t at = text.find("${"); at != npos; at = text.find("${", at + 2)) {
    const std::size_t end = text.find_first_of(":{}", at + 2);
    if (end != npos && text[end] != '{') keys.push_back(normalized(text.substr(at + 2, end - at - 2)));
  }
  return keys;
}

}  // namespace bootstrap::detail::spring
