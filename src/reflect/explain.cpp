#include "reflect/explain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reflect/spelling.hpp"
#include "support/limits.hpp"
#include "support/nearest.hpp"
#include "support/strings.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

bool is_collection(const Type& type) { return type.kind >= Kind::sequence && type.kind <= Kind::tuple; }

bool takes_bytes(const Type& type) { return is_collection(type) && type.kind != Kind::tuple && type.parts[0]->is_byte; }

std::string range_of(const Type& integer) {
  const Magnitude largest = largest_of(integer);
  return integer.is_signed ? fmt::format("-{} to {}", largest + 1, largest) : fmt::format("0 to {}", largest);
}

std::string advise_on_number(std::string_view text, const Type& type) {
  const auto only_digits_and = [&](std::string_view others) {
    return std::any_of(text.begin(), text.end(), is_digit) &&
           text.find_first_not_of(std::string("+-0123456789").append(others)) == std::string_view::npos;
  };
  if (contains(text, ",") && only_digits_and(",.")) {
    return type.kind == Kind::floating ? "write a decimal point, not a comma; '_' may group digits"
                                       : "a comma cannot group digits; write 1000 or 1_000";
  }
  if (type.kind == Kind::floating) return "write a number such as 5, -0.25, 1e3, Inf or NaN";
  return only_digits_and(".e") ? "it has to be a whole number, written without a point or an exponent"
                               : "write a whole number such as -42, 1_000, 0xff or 0b10";
}

void advise_on_enumeration(Fault& fault, const Operand& literal, const EnumDeclaration& names) {
  constexpr std::size_t most_listed = 30;
  std::vector<std::string> known;
  known.reserve(names.entries.size());
  for (const EnumDeclaration::Entry& entry : names.entries) known.push_back(entry.name);
  std::vector<std::string> meant;
  for (const std::string_view part : names.is_flags ? split(literal.text, '|') : std::vector{literal.text}) {
    Nearest nearest(trim(part));
    for (const std::string& name : known) nearest.consider(name);
    meant.push_back(nearest.best());
  }
  if (!literal.is_secret && std::find(meant.begin(), meant.end(), "") == meant.end()) fault.suggest(join(meant, "|"));
  if (known.size() > most_listed) {
    known.resize(most_listed);
    known.emplace_back("...");
  }
  fault.note(fmt::format("the names are: {}{}", join(known, ", "), names.is_flags ? "; join several with '|'" : ""));
}

void advise_on_boolean(Fault& fault, const Operand& literal) {
  Nearest nearest(literal.is_secret ? "" : literal.text);
  for (const std::string_view word : {"true", "false", "yes", "off"}) nearest.consider(word);
  fault.suggest(nearest.best()).note("write true or false, yes or no, on or off, 1 or 0");
}

}  // namespace

void note_origin(Fault& fault, const Origin* origin) {
  constexpr int most_lets = 5;
  for (int lets = 0; origin != nullptr; origin = origin->next) {
    if (origin->kind == Origin::Kind::environment) {
      fault.note(fmt::format("the value comes from the environment variable {}, and is not shown", origin->name));
    } else if (origin->kind == Origin::Kind::setting) {
      fault.note(fmt::format("the value comes from {}", origin->name));
    } else if (++lets <= most_lets) {
      fault.note(fmt::format("{} gets its value at {}", quote(origin->name), to_string(origin->place)));
    }
  }
}

std::string Explainer::name_of(const Type& type) const {
  const Class* registered = catalog_.find_class(*type.id);
  return registered != nullptr ? registered->name() : spelled(type);
}

std::string Explainer::describe(const Operand& operand) const {
  if (operand.is_literal()) return operand.is_secret ? "this value" : quote(operand.text);
  if (operand.kind == Operand::Kind::list) return "a list";
  if (operand.kind == Operand::Kind::map) return "a map";
  const ObjectInfo* object = operand.kind == Operand::Kind::object ? &objects_[operand.slot] : nullptr;
  if (object == nullptr || object->type == nullptr) return "a faulty value";
  const std::string type = (object->is_const && !is_text(object->type->kind) ? "const " : "") + name_of(*object->type);
  return object->name == no_symbol ? "this " + type : fmt::format("the {} {}", type, quote(names_[object->name]));
}

Fault Explainer::explain(const Mismatch& mismatch) const {
  Fault fault = diagnose(mismatch);
  if (mismatch.operand.origin != nullptr && !fault.suggestion.empty()) {
    // The underlined text is not what has to change.
    fault.note(fmt::format("did you mean {}?", quote(std::exchange(fault.suggestion, {}))));
  }
  note_origin(fault, mismatch.operand.origin);
  return fault;
}

Fault Explainer::diagnose(const Mismatch& mismatch) const {
  const Place place = mismatch.operand.place;
  const Type& type = *mismatch.type;
  const std::string value = describe(mismatch.operand);
  switch (mismatch.misfit) {
    case Misfit::wrong_kind:
      return explain_kind(mismatch);
    case Misfit::wrong_length:
      return {Code::bad_value, place,
              fmt::format("{} takes exactly {}", name_of(type),
                          count_of(type.kind == Kind::tuple ? type.part_count : type.size, "value"))};
    case Misfit::duplicate_key:
      return {Code::duplicate_key, place, fmt::format("{} is a key of this map already", value)};
    case Misfit::too_large:
      return {Code::limit, place,
              fmt::format("repeated values expand past the limit of {} items", limits::expanded_values)};
    case Misfit::too_deep:
      return {Code::limit, place, fmt::format("nesting goes past the limit of {} levels", limits::nesting)};
    case Misfit::const_object:
      return {Code::type_mismatch, place, fmt::format("{} cannot go to a parameter that may change it", value)};
    case Misfit::ambiguous_base:
      return Fault(Code::ambiguous_base, place, fmt::format("{} is an ambiguous base of {}", name_of(type), value))
          .note("the class inherits it more than once, without virtual inheritance");
    case Misfit::cannot_give_away:
    case Misfit::cannot_copy:
    case Misfit::no_virtual_destructor:
      return explain_ownership(mismatch);
    default:
      return explain_literal(mismatch);
  }
}

Fault Explainer::explain_literal(const Mismatch& mismatch) const {
  const Operand& literal = mismatch.operand;
  const Type& type = *mismatch.type;
  const bool fails_in_form = mismatch.misfit == Misfit::malformed || mismatch.misfit == Misfit::refused ||
                             mismatch.misfit == Misfit::needs_unit || is_collection(type);
  Fault fault(
      Code::bad_value, literal.place,
      fmt::format("{} {} {}", describe(literal), fails_in_form ? "is not a valid" : "does not fit", name_of(type)));
  if (mismatch.misfit == Misfit::refused) {
    fault.message += ": " + mismatch.detail;
  } else if (mismatch.misfit == Misfit::holds_nul) {
    fault.note("it holds a NUL character, where it would be cut short");
  } else if (is_collection(type)) {
    fault.note(mismatch.misfit == Misfit::out_of_range ? "a byte is 0 to 255"
               : mismatch.misfit == Misfit::inexact
                   ? "it has to be whole bytes: two hexadecimal or eight binary digits each"
                   : "write bytes as @[0, 128], @x[4a2b] or @b[1010_0001]");
  } else if (type.kind == Kind::duration) {
    fault.note(mismatch.misfit == Misfit::inexact ? "it is not a whole number of that unit, and would lose precision"
               : mismatch.misfit == Misfit::out_of_range ? "it is out of range"
                                                         : "each number needs a unit right after it, as in 250ms, 1.5s "
                                                           "or 1h30m; the units are ns, us, ms, s, m, min, h and d");
  } else if (type.kind == Kind::character) {
    fault.note("a char is one ASCII character");
  } else if (type.kind == Kind::boolean) {
    advise_on_boolean(fault, literal);
  } else if (type.kind == Kind::enumeration) {
    advise_on_enumeration(fault, literal, *catalog_.find_enum(type));
  } else if (mismatch.misfit == Misfit::out_of_range) {
    fault.note("the range is " + range_of(type));
  } else {
    fault.note(advise_on_number(literal.is_secret ? "" : trim(literal.text), type));
  }
  return fault;
}

Fault Explainer::explain_kind(const Mismatch& mismatch) const {
  const Operand& operand = mismatch.operand;
  const Type& type = *mismatch.type;
  const std::string wanted = name_of(type);
  Fault fault(Code::type_mismatch, operand.place, fmt::format("expected {}, found {}", wanted, describe(operand)));
  if (operand.kind == Operand::Kind::object) {
    const ObjectInfo& object = objects_[operand.slot];
    if (type.kind == Kind::object && object.type->kind == Kind::object && catalog_.find_converter(type) == nullptr) {
      fault.note(fmt::format("if {} is a base of {}, register it with base<{}>()", wanted, name_of(*object.type),
                             spelled(type)));
    }
  } else if (operand.kind == Operand::Kind::word && operand.text == "null" && !operand.is_secret) {
    fault.note("only a pointer or a std::optional can be null");
  } else if (type.kind == Kind::enumeration && operand.is_literal()) {
    fault.note(fmt::format("no names are registered for {}; add them with add_enum<...>()", wanted));
  } else if (type.kind == Kind::object) {
    fault.note(catalog_.find_class(*type.id) != nullptr
                   ? "give an object; in a .boot file, 'reference NAME' or 'configure CLASS ... end'"
                   : fmt::format("register a class for it, or let it be text with add_converter<{}>()", spelled(type)));
  } else if (is_text(type.kind)) {
    fault.note("if it is meant as text, put it in quotes");
  }
  if (is_collection(type)) {
    fault.note(type.kind == Kind::map ? "write a map: { key: value, other: value }"
               : takes_bytes(type)    ? "write bytes as @[0, 128], @x[4a2b] or @b[1010_0001]"
                                      : "write a list: [first, second]");
  }
  return fault;
}

Fault Explainer::explain_ownership(const Mismatch& mismatch) const {
  const Operand& operand = mismatch.operand;
  const std::string type = name_of(*mismatch.type);
  if (mismatch.misfit == Misfit::cannot_copy) {
    return Fault(Code::ownership, operand.place, fmt::format("{} cannot be passed by value here", type))
        .note("it cannot be copied or moved; take it by reference or by shared_ptr");
  }
  if (mismatch.misfit == Misfit::no_virtual_destructor) {
    return Fault(Code::ownership, operand.place,
                 fmt::format("{} cannot go to a std::unique_ptr<{}>", describe(operand), type))
        .note(fmt::format("{} has no virtual destructor, so deleting it that way would be undefined", type));
  }
  Fault fault(Code::ownership, operand.place,
              fmt::format("{} cannot be given away to a unique_ptr, or moved", describe(operand)));
  if (operand.is_literal()) return fault.note("its converter returns a shared_ptr");
  const ObjectInfo& object = objects_[operand.slot];
  if (!object.is_private) return fault.note("the context keeps it; define it in place, without a name");
  if (object.has_finally) return fault.note("its 'finally' needs it at shutdown");
  return fault.note("a shared_ptr holds it, which its factory, its Configurable or one of its methods needs");
}

}  // namespace bootstrap::detail
