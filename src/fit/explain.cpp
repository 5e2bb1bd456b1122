#include "fit/explain.hpp"

#include <algorithm>

#include "catalog/spelling.hpp"
#include "fit/advice.hpp"
#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

// A smart pointer of another library, which counts as any class until it is declared.
bool looks_like_pointer(const Type& wanted, const Type& object) {
  return spelled(wanted).ends_with('>') && !spelled(wanted).starts_with("std::") && object.kind == Kind::object &&
         contains(lower(last_part(spelled(wanted))), "ptr");
}

Fault& note_lines(Fault& fault, std::string_view heading, std::string_view lines) {
  std::vector<std::string_view> sorted = split(lines, '\n');
  std::sort(sorted.begin(), sorted.end());
  for (const std::string_view line : sorted) fault.note(std::string(heading).append(line));
  return fault;
}

}  // namespace

std::string Explainer::name_of(const Type& type) const {
  const Class* registered = catalog_.find_class(*type.id);
  return registered != nullptr ? registered->name() : spelled(type);
}

std::string Explainer::describe(const Operand& operand) const {
  if (operand.is_literal()) return operand.is_secret ? "this value" : quote(operand.text);
  if (operand.kind == Operand::Kind::list) return "a list";
  if (operand.kind == Operand::Kind::map) return "a map";
  if (operand.kind == Operand::Kind::method) return "the method " + quote(operand.text);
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
  if (mismatch.field != nullptr && mismatch.misfit != Misfit::unusable_field)
    fault.note("for " + signature_of_field(*mismatch.field));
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
    case Misfit::unknown_field:
    case Misfit::missing_field:
    case Misfit::unusable_field:
      return explain_fields(mismatch);
    case Misfit::ambiguous: {
      Fault fault(Code::ambiguous_overload, place, fmt::format("{} fits {} in several ways", value, name_of(type)));
      return note_lines(fault, "candidate: ", mismatch.detail);
    }
    case Misfit::wrong_signature: {
      const std::string method = mismatch.operand.text.empty() ? value : "the method " + quote(mismatch.operand.text);
      Fault fault(Code::type_mismatch, place, fmt::format("{} cannot be bound to {}", method, name_of(type)));
      return note_lines(fault, "candidate: ", mismatch.detail)
          .note("it must take the callback's parameters, or the first of them, and give what the callback returns");
    }
    case Misfit::not_counted:
      return Fault(Code::ownership, place, fmt::format("{} cannot go to {}", value, name_of(type)))
          .note("it is a field, which that pointer would delete; give an object that is defined on its own");
    case Misfit::wrong_length:
      if (type.kind == Kind::object) return explain_fields(mismatch);
      return {Code::bad_value, place,
              fmt::format("{} takes exactly {}", name_of(type),
                          count_of(type.kind == Kind::tuple ? type.part_count : type.size, "value"))};
    case Misfit::duplicate_key:
      return {Code::duplicate_key, place, fmt::format("{} is a key of this map already", value)};
    case Misfit::too_large:
      return {Code::limit, place,
              fmt::format("repeated values expand past the limit of {} items", limits::expanded_values)};
    case Misfit::too_deep:
      return {Code::limit, place, too_deep_message()};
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
    // A converter sees nothing but this text.
    Secrets secrets;
    if (literal.is_secret) {
      add_spellings(secrets, variable_of(literal.origin), literal.text);
      secrets_in_(literal.text, secrets);
    }
    fault.message += ": " + secrets.hide_in(mismatch.detail);
  } else {
    advise_on_literal(fault, mismatch, catalog_);
  }
  return fault;
}

Fault Explainer::explain_kind(const Mismatch& mismatch) const {
  const Operand& operand = mismatch.operand;
  const Type& type = *mismatch.type;
  const std::string wanted = name_of(type);
  if (operand.kind == Operand::Kind::method && type.form != Form::callback) {
    return Fault(Code::unknown_member, operand.place,
                 fmt::format("expected {}, but the method {} has no result to read", wanted, quote(operand.text)))
        .note("only a method without parameters can be read; run this one with 'call', or give it to a std::function");
  }
  Fault fault(Code::type_mismatch, operand.place, fmt::format("expected {}, found {}", wanted, describe(operand)));
  if (operand.kind == Operand::Kind::object && type.kind == Kind::object) {
    const Type& object = *objects_[operand.slot].type;
    if (may_derive_from(*object.id, *type.id)) {
      return fault.note(fmt::format("{} is a base of {} that is not registered; add base<{}>()", wanted,
                                    name_of(object), spelled(type)));
    }
    if (looks_like_pointer(type, object)) {
      return fault.note("if it is a smart pointer, declare it with bootstrap::counted_by or bootstrap::shared_pointer");
    }
    if (type.form == Form::plain) return fault;
  } else if (operand.is_null() && !operand.is_secret) {
    return fault.note("only a pointer, a std::optional or a std::function can be null")
        .note(is_collection(type) ? how_to_write(type, catalog_) : "");
  } else if (type.kind == Kind::enumeration && operand.is_literal()) {
    fault.note(fmt::format("no names are registered for {}; add them with add_enum<...>()", wanted));
  } else if (operand.declared() == Declared::constant) {
    return fault.note("this is the name of a constant, which only an enumerator can stand for; write its value");
  } else if (operand.is_typed) {
    return fault.note("the file gives it another type");
  } else if (is_text(type.kind) && operand.kind != Operand::Kind::object) {
    fault.note("if it is meant as text, put it in quotes");
  }
  const Class* registered = type.kind == Kind::object ? catalog_.find_class(*type.id) : nullptr;
  if (operand.kind == Operand::Kind::map && registered != nullptr && registered->members().fields.assemble == nullptr) {
    fault.note("a map makes only a class with a default constructor and registered fields");
  }
  return fault.note(how_to_write(type, catalog_));
}

Fault Explainer::explain_fields(const Mismatch& mismatch) const {
  const Operand& operand = mismatch.operand;
  const std::string type = name_of(*mismatch.type);
  const Fields& fields = catalog_.find_class(*mismatch.type->id)->members().fields;
  if (mismatch.misfit == Misfit::unusable_field) {
    return {Code::type_mismatch, operand.place,
            fmt::format("the field {} cannot be set from a file", quote(mismatch.field->name))};
  }
  if (mismatch.misfit == Misfit::missing_field) {
    return Fault(Code::no_overload, operand.place,
                 mismatch.detail.empty() ? type + " needs more values"
                                         : fmt::format("{} needs a value for {} too", type, quote(mismatch.detail)))
        .note("that field, or one after it, has no default or cannot be assigned later");
  }
  Nearest nearest(operand.is_secret ? "" : operand.text);
  std::vector<std::string> names;
  for (const Fields::Entry& field : fields.entries) {
    if (!field.routine->name.empty()) nearest.consider(names.emplace_back(field.routine->name));
  }
  Fault fault =
      mismatch.misfit == Misfit::wrong_length
          ? Fault(Code::bad_value, operand.place,
                  fmt::format("{} takes at most {}", type, count_of(fields.ordered, "value")))
          : Fault(Code::unknown_property, operand.place, fmt::format("{} has no field {}", type, describe(operand)));
  if (!nearest.best().empty()) return fault.suggest(nearest.best());
  return fault.note(names.empty() ? "its fields have no names, as one is a reference; write a list"
                                  : "its fields are: " + join(names, ", "));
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
                 fmt::format("{} cannot go to a pointer that owns a {}", describe(operand), type))
        .note(fmt::format("{} has no virtual destructor, so deleting it that way would be undefined", type));
  }
  Fault fault(Code::ownership, operand.place,
              fmt::format("{} cannot be given away to a unique_ptr, or moved", describe(operand)));
  if (operand.kind != Operand::Kind::object) return fault.note("its converter or factory returns a shared_ptr");
  const ObjectInfo& object = objects_[operand.slot];
  if (object.is_from_program && operand.is_nested) {
    return fault.note("its replacement is shared; give replace() a std::unique_ptr");
  }
  if (operand.is_nested && object.is_referenced) return fault.note("something else refers to it by its name");
  if (!object.is_private && !operand.is_nested) return fault.note("the context keeps it; define it in place");
  if (object.has_finally) return fault.note("its 'finally' needs it at shutdown");
  if (!object.must_be_shared) return fault.note("the context keeps it; define it without a name");
  return fault.note("a shared_ptr holds it, which its factory, its Configurable or one of its methods needs");
}

}  // namespace bootstrap::detail
