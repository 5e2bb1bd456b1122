#include "expand/name_faults.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

UnknownNames::Later* UnknownNames::find_in(const CommandList& list, Symbol name) {
  const auto [file, is_new] = definitions_.try_emplace(list.source.get());
  for (const Command& command : is_new ? std::span(list.commands) : std::span<const Command>()) {
    if (defines_name(command.op)) file->second.emplace(command.name, Later{command.span});
  }
  const auto found = file->second.find(name);
  return found != file->second.end() ? &found->second : nullptr;
}

void UnknownNames::report(const OpenFile& file, const Value& reference) {
  const Symbol symbol = file.global(reference.index);
  if (!files_.are_whole() || files_.was_skipped(symbol)) return;
  const CommandList& list = *file.list;
  const std::string_view name = list.symbols[reference.index];
  const Place place = list.place_of(reference.span);
  if (const std::string_view what = files_.describe_undefined(symbol); !what.empty()) {
    report_.error(Code::unknown_reference, place, fmt::format("no object is named {}: that is {}", quote(name), what));
    return;
  }
  Later* const later = find_in(list, reference.index);
  if (later == nullptr) {
    Fault& fault = report_.error(Code::unknown_reference, place, "nothing is named " + quote(name));
    if (report_.wants_advice()) fault.suggest(names_.nearest(name));
  } else if (later->span.begin < place.span.begin) {
    report_.error(Code::unknown_reference, place, quote(name) + " is not finished here")
        .note("a definition cannot refer to itself, or to one that it is nested in");
  } else if (!std::exchange(later->is_reported, true)) {
    // Moving the definition mends every use.
    report_.error(Code::unknown_reference, place, quote(name) + " is used before it is defined")
        .note(fmt::format("it is defined at {}; move that up", to_string(list.place_of(later->span))));
  }
}

void warn_of_redefinition(const FoundName& earlier, std::string_view name, Place place, Report& report) {
  if (!report.wants_warnings()) return;
  const Place first = earlier.names->place_of(earlier.binding);
  report
      .warning(Code::redefinition, place, fmt::format("{} is defined again, which hides the earlier one", quote(name)))
      .note(first.source != nullptr ? "the earlier one is at " + to_string(first)
                                    : "the earlier one was added by the program");
}

}  // namespace bootstrap::detail
