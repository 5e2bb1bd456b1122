#include "source/import_reader.hpp"

#include "source/paths.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

void suggest_file(Fault& fault, const std::string& file, std::string_view written) {
  const std::string meant = fault.code == Code::unreadable_file ? nearest_path(file, written) : std::string();
  if (meant.empty()) return;
  const Place place = fault.place.located();
  const std::string_view marked = place.has_span() ? place.source->text(place.span) : std::string_view();
  // A suggestion takes the place of the marked text, which may be a reference, or a word that cannot hold a blank.
  if (marked == written && !contains(meant, " ")) {
    fault.suggest(meant);
  } else {
    fault.note(fmt::format("did you mean {}?", quote(meant)));
  }
}

}  // namespace bootstrap::detail
