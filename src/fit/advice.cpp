#include "fit/advice.hpp"

#include <algorithm>

#include "catalog/spelling.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

bool takes_bytes(const Type& type) { return is_collection(type) && type.kind != Kind::tuple && type.parts[0]->is_byte; }

std::string range_of(const Type& integer) {
  const Magnitude largest = largest_of(integer);
  return (integer.is_signed ? "-" + platform::to_decimal(largest + 1) : "0") + " to " + platform::to_decimal(largest);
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
  if (names.aliased.empty()) return;
  fault.note(fmt::format(
      "the compiler does not tell the other names of {}; register them with add_enum<Enum>({{{{\"name\", value}}}})",
      quote(names.aliased.front())));
}

void advise_on_boolean(Fault& fault, const Operand& literal) {
  Nearest nearest(literal.is_secret ? "" : literal.text);
  for (const std::string_view word : {"true", "false", "yes", "off"}) nearest.consider(word);
  fault.suggest(nearest.best()).note("write true or false, yes or no, on or off, 1 or 0");
}

std::string how_to_write_class(const Type& type, const Catalog& catalog) {
  if (catalog.find_converter(type) != nullptr) return "write it as one text, which its converter reads";
  if (type.form == Form::declared) {
    return fmt::format(
        "{} is only declared where this member is registered; register that class, or give null for a pointer",
        spelled(type));
  }
  if (type.form == Form::callback && type.maker_count > 0) {
    return type.signature != nullptr
               ? "give a method, as in 'reference OBJECT.METHOD', an object with a registered operator(), or null"
               : "no method can be bound to this signature; give null, or register a lambda that sets it";
  }
  if (type.form == Form::initializer_list) return "write a list: [first, second]";
  if (is_parsed(type.form)) return "write it as one text";
  if (type.maker_count > 0) return {};
  const Class* registered = catalog.find_class(*type.id);
  if (registered != nullptr && registered->members().fields.assemble != nullptr) {
    return "give its fields, as in { name: value }, or an object: 'reference NAME' or 'configure CLASS ... end'";
  }
  const auto derives = [&](const Class& other) { return other.find_ancestor(type) != nullptr; };
  if (registered != nullptr || std::any_of(catalog.classes().begin(), catalog.classes().end(), derives)) {
    return "give an object; in a .boot file, 'reference NAME' or 'configure CLASS ... end'";
  }
  return fmt::format("register a class for it, or let it be text with add_converter<{}>()", spelled(type));
}

}  // namespace

bool is_collection(const Type& type) { return type.kind >= Kind::sequence && type.kind <= Kind::tuple; }

void advise_on_literal(Fault& fault, const Mismatch& mismatch, const Catalog& catalog) {
  const Operand& literal = mismatch.operand;
  const Type& type = *mismatch.type;
  if (mismatch.misfit == Misfit::holds_nul) {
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
    advise_on_enumeration(fault, literal, *catalog.find_enum(type));
  } else if (mismatch.misfit == Misfit::out_of_range) {
    fault.note("the range is " + range_of(type));
  } else {
    fault.note(advise_on_number(literal.is_secret ? "" : trim(literal.text), type));
  }
}

std::string how_to_write(const Type& type, const Catalog& catalog) {
  if (type.kind == Kind::object) return how_to_write_class(type, catalog);
  if (!is_collection(type)) return {};
  return type.kind == Kind::map ? "write a map: { key: value, other: value }"
         : takes_bytes(type)    ? "write bytes as @[0, 128], @x[4a2b] or @b[1010_0001]"
                                : "write a list: [first, second]";
}

}  // namespace bootstrap::detail
