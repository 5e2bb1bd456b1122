#include "formats/boot/pieces.hpp"

#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::boot {
namespace {

Piece::Break break_in(std::string_view blanks) {
  const std::size_t first = blanks.find('\n');
  if (first == std::string_view::npos) return Piece::Break::none;
  return first == blanks.rfind('\n') ? Piece::Break::line : Piece::Break::blank_line;
}

}  // namespace

std::vector<Piece> pieces_of(const Source& source, const Syntax& syntax) {
  std::vector<Piece> pieces;
  pieces.reserve(syntax.tokens.size() + 1);
  Piece next;
  std::uint32_t covered = 0;
  for (std::uint32_t index = 0; index < syntax.tokens.size(); ++index) {
    const SyntaxToken& token = syntax.tokens[index];
    if (token.span.begin < covered) continue;
    next.before = std::max(next.before, break_in(source.text({covered, token.span.begin})));
    const Span span = token.role == Role::bytes ? syntax.span_of(syntax.nodes[token.node]) : token.span;
    covered = span.end;
    if (token.role == Role::comma) {
      next.follows_comma = true;
      continue;
    }
    pieces.push_back({trim(source.text(span)), index, token.node, token.role, next.before, next.follows_comma});
    next = {};
  }
  pieces.push_back({{}, narrow(syntax.tokens.size()), 0, Role::end, Piece::Break::line});
  return pieces;
}

}  // namespace bootstrap::detail::boot
