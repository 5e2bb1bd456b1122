#include "formats/boot/syntax.hpp"

#include <algorithm>

#include "formats/boot/parse.hpp"
#include "formats/boot/recorder.hpp"
#include "source/decode.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::boot {

Span Syntax::span_of(const SyntaxNode& node) const {
  if (node.first_token == node.end_token) return {};
  return {tokens[node.first_token].span.begin, tokens[node.end_token - 1].span.end};
}

std::optional<std::uint32_t> Syntax::token_before(std::uint32_t offset) const {
  const auto after = std::partition_point(tokens.begin(), tokens.end(),
                                          [offset](const SyntaxToken& token) { return token.span.begin < offset; });
  if (after == tokens.begin()) return std::nullopt;
  return narrow(static_cast<std::size_t>(after - tokens.begin()) - 1);
}

Syntax parse_with_syntax(CommandList& list) {
  Recorder recorder(list.source->text());
  parse(list, is_ascii(list.source->text()), &recorder);
  return recorder.finish();
}

Syntax syntax_of(const Source& source) {
  if (!is_text(source.text())) return Recorder({}).finish();
  CommandList list;
  list.source = borrowed(source);
  return parse_with_syntax(list);
}

}  // namespace bootstrap::detail::boot
