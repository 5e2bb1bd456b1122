#include "formats/xml/plain_offsets.hpp"

#include "formats/xml/entities.hpp"
#include "support/narrow.hpp"
#include "support/strings.hpp"

namespace bootstrap::detail::xml {
namespace {

std::vector<std::uint32_t> offsets_through_markup(const Source& source, Span span) {
  constexpr std::string_view cdata = "<![CDATA[";
  std::vector<std::uint32_t> offsets;
  for (std::uint32_t at = span.begin; at < span.end;) {
    const std::string_view rest = source.text({at, span.end});
    if (rest.starts_with(cdata)) {
      const std::uint32_t end = at + narrow(rest.find("]]>"));
      for (at += narrow(cdata.size()); at < end; ++at) offsets.push_back(at);
      at += 3;
    } else if (rest.starts_with('<')) {
      at += narrow(rest.starts_with("<?") ? rest.find("?>", 2) + 2 : rest.find("-->", 4) + 3);
    } else if (rest.starts_with('&')) {
      const std::string_view spelling = read_entity(rest).spelling;
      std::string character;
      append_expanded(character, spelling);
      offsets.insert(offsets.end(), character.size(), at);
      at += narrow(spelling.size());
    } else {
      offsets.push_back(at++);
    }
  }
  offsets.push_back(span.end);
  return offsets;
}

}  // namespace

std::vector<std::uint32_t> written_offsets(const Source& source, const Text& text, bool is_escaped) {
  std::vector<std::uint32_t> offsets = offsets_through_markup(source, text.span);
  if (!is_escaped) return offsets;
  std::vector<std::uint32_t> unescaped;
  for (std::size_t at = 0; at < text.text.size();) {
    const std::size_t length = offset_before_unescaping(text.text.substr(at), 1);
    unescaped.insert(unescaped.end(), unescape(text.text.substr(at, length), Escapes::all).text.size(), offsets[at]);
    at += length;
  }
  unescaped.push_back(offsets.back());
  return unescaped;
}

}  // namespace bootstrap::detail::xml
