#include "formats/xml/parse.hpp"

#include "formats/spring/parse.hpp"
#include "formats/xml/document.hpp"
#include "formats/xml/plain_reader.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::xml {

bool is_xml(std::string_view lower_path, std::string_view text) {
  if (lower_path.ends_with(".xml")) return true;
  return !lower_path.ends_with(".boot") && !lower_path.ends_with(".blp") && trim(text).starts_with('<');
}

void parse(CommandList& list, Source& source, const ParseContext* context) {
  const Document document(source, list.report, *list.text_store);
  if (!document.root()) {
    list.is_partial = true;
    return;
  }
  const std::string_view root = local_name(document.name_of(document.root()));
  if (root == "bootstrap") return read_plain(document, list);
  if (root == "beans") return spring::parse(document, list, source, context);

  Nearest nearest(root);
  for (const std::string_view known : {"bootstrap", "beans"}) nearest.consider(known);
  list.report
      .error(Code::unsupported, list.place_of(document.span_of(document.root())),
             fmt::format("expected the root element <bootstrap> or <beans>, found {}", quote(root)))
      .suggest(nearest.best());
  list.is_partial = true;
}

}  // namespace bootstrap::detail::xml
