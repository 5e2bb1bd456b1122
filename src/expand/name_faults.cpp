#include "expand/name_faults.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

namespace {

bool holds(const Block& block, std::uint32_t command) { return command > block.begin && command < block.end; }

}  // namespace

// The next one in the file, else the latest.
const Command* UnknownNames::find_definition(const OpenFile& file, Symbol name) {
  const CommandList& list = *file.list;
  const auto [known, is_new] = definitions_.try_emplace(list.source.get());
  for (const Command& command : is_new ? std::span(list.commands) : std::span<const Command>()) {
    const Command::Op op = command.op;
    if (op == Command::Op::bind || op == Command::Op::let || op == Command::Op::takes)
      known->second[command.name].push_back(&command);
  }
  const auto found = known->second.find(name);
  if (found == known->second.end()) return nullptr;
  const auto next = std::lower_bound(found->second.begin(), found->second.end(), file.command - 1);
  return next != found->second.end() ? *next : found->second.back();
}

void UnknownNames::report(const OpenFile& file, const Value& reference) {
  const Symbol symbol = file.global(reference.index);
  if (!files_.are_whole() || files_.was_skipped(symbol)) return;
  const CommandList& list = *file.list;
  const std::string_view name = list.symbols[reference.index];
  const Place place = list.place_of(reference.span);
  if (const std::string_view what = files_.describe_undefined(symbol); !what.empty()) {
    report_.error(Code::unknown_reference, place, fmt::format("no object is named {}: that is {}", quote(name), what));
  } else if (names_.own().bindings[symbol].kind != Binding::Kind::none) {
    report_.error(Code::unknown_reference, place, quote(name) + " is defined after this define, which does not see it")
        .note(fmt::format("move it up, or make it a parameter: takes {}", name));
  } else if (const Command* const definition = find_definition(file, reference.index)) {
    explain(file, *definition, name, place);
  } else {
    Fault& fault = report_.error(Code::unknown_reference, place, "nothing is named " + quote(name));
    if (name == "all" || name.starts_with("all<") || name.starts_with("all(") || name.starts_with("all[")) {
      fault.note("for every object of a class, write without blanks: reference all<Class>");
    } else if (report_.wants_advice()) {
      fault.suggest(names_.nearest(name));
    }
  }
}

void UnknownNames::explain(const OpenFile& file, const Command& definition, std::string_view name, Place place) {
  const CommandList& list = *file.list;
  const std::uint32_t here = list.index_of(file.command[-1]);
  const std::uint32_t there = list.index_of(definition);
  const std::string where = to_string(list.place_of(definition.span));
  for (const Block& block : report_.wants_advice() ? std::span(list.blocks) : std::span<const Block>()) {
    if (!holds(block, there) || holds(block, here)) continue;
    const Command::Op op = list.commands[block.begin].op;
    if (op == Command::Op::define || op == Command::Op::loop) {
      const bool is_loop = op == Command::Op::loop;
      report_
          .error(Code::unknown_reference, place,
                 fmt::format("{} is private to {}", quote(name),
                             is_loop ? "its iteration of a loop" : "each use of its define"))
          .note(fmt::format("it is defined at {}; only a computed name, text \"...\", is seen outside", where));
      return;
    }
    if (there < here) {
      report_.error(Code::unknown_reference, place, quote(name) + " is defined only in a branch that is not taken")
          .note(fmt::format("that is at {}; define it in each branch, or move this into that one", where));
      return;
    }
  }
  if (Span(definition.span).begin < place.span.begin) {
    report_.error(Code::unknown_reference, place, quote(name) + " is not finished here")
        .note("a definition cannot refer to itself, or to one that it is nested in; give it afterwards, with 'extend'");
  } else if (!used_early_.contains({place.source, there})) {
    // Moving the definition mends every use.
    const std::size_t errors = report_.error_count();
    report_.error(Code::unknown_reference, place, quote(name) + " is used before it is defined")
        .note(fmt::format("it is defined at {}; move that up", where))
        .note(definition.op == Command::Op::bind ? "or move this item after it, into an 'extend'" : "");
    if (report_.error_count() != errors) used_early_.emplace(place.source, there);
  }
}

void UnknownNames::report_computed(const Operand& name) {
  if (!files_.are_whole()) return;
  Fault& fault = report_.error(Code::unknown_reference, name.place,
                               name.is_secret ? "nothing has this name" : "nothing is named " + quote(name.text));
  if (!name.is_secret && report_.wants_advice()) fault.suggest(names_.nearest(name.text));
  note_origin(fault, name.origin);
}

void warn_of_redefinition(Place earlier, std::string_view name, Place place, Report& report) {
  if (!report.wants_warnings()) return;
  report
      .warning(Code::redefinition, place, fmt::format("{} is defined again, which hides the earlier one", quote(name)))
      .note(earlier.source != nullptr ? "the earlier one is at " + to_string(earlier)
                                      : "the earlier one was added by the program");
}

}  // namespace bootstrap::detail
