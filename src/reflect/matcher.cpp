// Single values: literals, objects, and pointers to either. Lists and maps are in match_collections.cpp.
#include "reflect/matcher.hpp"

#include "erasure/frame.hpp"
#include "reflect/ranks.hpp"
#include "support/exceptions.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail {
namespace {

using ranks::Reading;

bool is_null(const Operand& operand) { return operand.kind == Operand::Kind::word && operand.text == "null"; }

bool match_null(const Operand& operand, Match& result) {
  result = {Argument(), ranks::of_literal(operand, Reading::converted)};
  return true;
}

}  // namespace

std::string_view variable_of(const Origin* origin) {
  while (origin != nullptr && origin->kind != Origin::Kind::environment) origin = origin->next;
  return origin != nullptr ? origin->name : std::string_view();
}

bool Matcher::match(const Operand& operand, Parameter parameter, Match& result) {
  const Type& type = *parameter.type;
  if (operand.is_literal() && type.kind < Kind::pointer && type.kind != Kind::enumeration &&
      type.kind != Kind::duration) {
    return match_builtin(operand, type, result);
  }
  if (operand.kind == Operand::Kind::invalid ||
      (operand.kind == Operand::Kind::object && objects_[operand.slot].type == nullptr)) {
    findings_.has_invalid_values = true;
    result = {};
    return true;
  }
  if (is_handle(type.kind)) return match_handle(operand, type, result);

  const Use use = parameter.passing == Passing::by_value          ? Use::copy
                  : parameter.passing == Passing::const_reference ? Use::read
                  : parameter.passing == Passing::reference       ? Use::change
                                                                  : Use::move;
  if (operand.kind == Operand::Kind::object) {
    const bool is_plain = is_scalar(type.kind) || is_text(type.kind);
    if (is_plain && use != Use::change && converts_when_run(*objects_[operand.slot].type, type)) {
      return match_late(operand, type, result);
    }
    if (is_plain && use == Use::copy) return fail(Misfit::wrong_kind, operand, type);
    if (type.kind != Kind::optional || is_instance(operand, type)) return match_object(operand, type, use, result);
  } else if (operand.is_literal()) {
    if (const Converter* converter = catalog_.find_converter(type)) {
      return match_converted(operand, type, *converter, use, result);
    }
    if (is_scalar(type.kind)) return match_builtin(operand, type, result);
  }
  if (type.kind == Kind::optional) {
    return is_null(operand) ? match_null(operand, result) : match_wrapped(operand, *type.parts[0], result);
  }
  if (type.kind < Kind::sequence || type.kind > Kind::tuple) return fail(Misfit::wrong_kind, operand, type);
  return operand.is_literal() ? match_spelled(operand, type, result) : match_collection(operand, type, result);
}

bool Matcher::match_builtin(const Operand& literal, const Type& type, Match& result) {
  const std::string_view text = literal.text;
  Misfit misfit = Misfit::none;
  Reading reading = Reading::converted;
  switch (type.kind) {
    case Kind::integer:
      misfit = read_integer(text, type, store_.arena, result.argument);
      reading = Reading::integer;
      break;
    case Kind::floating:
      misfit = read_floating(text, type, store_.arena, result.argument);
      reading = Reading::floating;
      break;
    case Kind::boolean:
      misfit = read_boolean(text, result.argument);
      reading = Reading::boolean;
      break;
    case Kind::character:
      misfit = read_character(text, result.argument);
      break;
    case Kind::duration:
      misfit = read_duration(text, type, store_.arena, result.argument);
      break;
    case Kind::enumeration: {
      const EnumDeclaration* names = catalog_.find_enum(type);
      misfit =
          names != nullptr ? read_enumeration(text, type, *names, store_.arena, result.argument) : Misfit::wrong_kind;
      break;
    }
    default:
      if (literal.is_textless) return fail(Misfit::wrong_kind, literal, type);
      if (type.kind == Kind::c_string && !may_copy(literal, type)) return false;
      if (type.kind >= Kind::c_string && text.find('\0') != std::string_view::npos) misfit = Misfit::holds_nul;
      result.argument = text_argument(type.kind == Kind::c_string ? store_.arena.copy(text) : text);
      reading = Reading::text;
  }
  result.rank = ranks::of_literal(literal, reading) + (type.kind == Kind::path ? ranks::minor : 0);
  return misfit == Misfit::none || fail(misfit, literal, type);
}

bool Matcher::match_converted(const Operand& literal, const Type& type, const Converter& converter, Use use,
                              Match& result) {
  const bool is_shared = converter.function->product->yield == Product::Yield::shared;
  if (is_shared && use == Use::own) return fail(Misfit::cannot_give_away, literal, type);
  if (use == Use::copy && !type.copyable && (is_shared || !type.movable))
    return fail(Misfit::cannot_copy, literal, type);

  const Conversion conversion{converter.function, converter.callable.get(), literal.text};
  ScratchSlot made;
  try {
    Frame(nullptr, store_.arena).make(conversion, made, false);
  } catch (...) {
    rethrow_if_fatal();
    return fail(Misfit::refused, literal, type, store_.secrets.hide_in(describe_current_exception()));
  }
  result.rank = ranks::of_literal(literal, Reading::converted);
  if (is_scalar(type.kind)) {
    result.argument = copied_scalar(made.address, type.size, store_.arena);
  } else if (use == Use::read || (use == Use::copy && type.copyable)) {
    result.argument = constant_argument(store_.constants.emplace_back(made.owner));
  } else {
    // The receiver may change or keep it, so runs of one plan cannot share it.
    result.argument = fresh_argument(store_.arena.make(conversion));
  }
  return true;
}

bool Matcher::match_handle(const Operand& operand, const Type& type, Match& result) {
  const Type& pointee = *type.parts[0];
  const bool is_const = type.points_to_const;
  if (type.kind == Kind::reference_wrapper) {
    return match(operand, {&pointee, is_const ? Passing::const_reference : Passing::reference}, result);
  }
  if (is_null(operand)) return match_null(operand, result);

  const Use use = type.kind == Kind::pointer  ? (is_const ? Use::read : Use::change)
                  : type.kind == Kind::unique ? Use::own
                                              : (is_const ? Use::share_const : Use::share);
  if (pointee.kind != Kind::object && (use == Use::own || !is_instance(operand, pointee))) {
    return match_wrapped(operand, pointee, result);
  }
  if (operand.kind == Operand::Kind::object) return match_object(operand, pointee, use, result);
  const Converter* converter = operand.is_literal() ? catalog_.find_converter(pointee) : nullptr;
  if (converter == nullptr) return fail(Misfit::wrong_kind, operand, pointee);
  if (!match_converted(operand, pointee, *converter, use, result)) return false;
  result.rank += ranks::minor;
  return true;
}

bool Matcher::match_wrapped(const Operand& operand, const Type& inner, Match& result) {
  if (!inner.movable) return fail(Misfit::cannot_copy, operand, inner);
  if (!match(operand, {&inner, Passing::by_value}, result)) return false;
  result = {list_argument({store_.arena.make(result.argument), 1}), result.rank + ranks::minor};
  return true;
}

bool Matcher::is_instance(const Operand& operand, const Type& type) const {
  if (operand.kind != Operand::Kind::object) return false;
  const ObjectInfo& object = objects_[operand.slot];
  return same_type(*object.type, type) ||
         (object.registered != nullptr && object.registered->find_ancestor(type) != nullptr);
}

Misfit Matcher::judge_use(const ObjectInfo& object, const Type& type, Use use, bool is_base) {
  const bool is_spare = object.is_private && !object.has_finally && !object.must_be_shared;
  switch (use) {
    case Use::read:
    case Use::share_const:
      return Misfit::none;
    case Use::change:
    case Use::share:
      return object.is_const ? Misfit::const_object : Misfit::none;
    case Use::own:
      if (!is_spare) return Misfit::cannot_give_away;
      return is_base && !type.virtual_destructor ? Misfit::no_virtual_destructor : Misfit::none;
    case Use::copy:
      if (type.copyable) return Misfit::none;
      if (!type.movable) return Misfit::cannot_copy;
      break;
    case Use::move:
      break;
  }
  return is_spare ? Misfit::none : Misfit::cannot_give_away;
}

bool Matcher::match_object(const Operand& operand, const Type& type, Use use, Match& result) {
  const ObjectInfo& object = objects_[operand.slot];
  const Ancestor* base = nullptr;
  if (object.type->id != type.id) {
    base = object.registered != nullptr ? object.registered->find_ancestor(type) : nullptr;
    if (base == nullptr && !same_type(*object.type, type)) return fail(Misfit::wrong_kind, operand, type);
    if (base != nullptr && base->is_ambiguous) return fail(Misfit::ambiguous_base, operand, type);
  }
  if (const Misfit misfit = judge_use(object, type, use, base != nullptr); misfit != Misfit::none) {
    return fail(misfit, operand, type);
  }
  if (use == Use::own) findings_.given_away.push_back(operand.slot);
  const bool moves = use == Use::copy && (takes_ == Takes::once || !type.copyable) &&
                     judge_use(object, type, Use::move, false) == Misfit::none;
  result.argument = object_argument(operand.slot, base != nullptr ? &base->cast : nullptr, moves);
  result.rank = base != nullptr ? base->distance * ranks::major : 0;
  return true;
}

bool Matcher::match_late(const Operand& operand, const Type& type, Match& result) {
  const Type& from = *objects_[operand.slot].type;
  findings_.has_late_values = true;
  result.argument = late_argument(operand.slot, store_.arena.make(LateValue{&from, &type}));
  result.rank = same_type(from, type) ? 0 : from.kind == type.kind ? ranks::major : 2 * ranks::major;
  return true;
}

bool Matcher::wants_mismatches() const {
  const std::vector<Mismatch>& found = findings_.mismatches;
  return found.size() <= limits::faults_shown && (found.empty() || found.back().misfit != Misfit::too_large);
}

bool Matcher::fail(Misfit misfit, const Operand& operand, const Type& type, std::string detail) {
  if (wants_mismatches()) findings_.mismatches.push_back({misfit, operand, &type, std::move(detail)});
  return false;
}

}  // namespace bootstrap::detail
