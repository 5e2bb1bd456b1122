#include "fit/matcher.hpp"

#include "erasure/exceptions.hpp"
#include "erasure/frame.hpp"
#include "fit/compounds.hpp"
#include "fit/declared.hpp"
#include "fit/enumerations.hpp"
#include "fit/ranks.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail {
namespace {

using ranks::Reading;

bool match_null(const Operand& operand, Match& result) {
  result = {Argument(), ranks::of_literal(operand, Reading::converted)};
  return true;
}

bool owns(Use use) { return use == Use::own || use == Use::own_const; }

bool changes(Use use) { return use == Use::change || use == Use::share || use == Use::own || use == Use::move; }

Use use_of(Passing passing) {
  return passing == Passing::by_value          ? Use::copy
         : passing == Passing::const_reference ? Use::read
         : passing == Passing::reference       ? Use::change
                                               : Use::move;
}

}  // namespace

bool Matcher::match_alone(const Operand& operand, Parameter parameter, Match& result, Conversions most) {
  const auto fits_with = [&](Conversions conversions) {
    reset(conversions);
    return match(operand, parameter, result);
  };
  return fits_with(Conversions::basic) || (findings_.lacks_extended && fits_with(Conversions::extended)) ||
         (most == Conversions::loose && findings_.lacks_loose && fits_with(most));
}

bool Matcher::match(const Operand& operand, Parameter parameter, Match& result) {
  const Type& type = catalog_.defined(*parameter.type);
  findings_.lends |= type.borrows || type.kind == Kind::weak;
  if (operand.is_literal() && type.kind < Kind::pointer && type.kind != Kind::enumeration &&
      type.kind != Kind::duration) {
    return operand.is_typed ? match_declared(*this, operand, type, result) : match_builtin(operand, type, result);
  }
  if (operand.kind == Operand::Kind::invalid ||
      (operand.kind == Operand::Kind::object && objects_[operand.slot].type == nullptr)) {
    findings_.has_invalid_values = true;
    result = {};
    return true;
  }
  const Use use = use_of(parameter.passing);
  if (is_handle(type.kind)) {
    return (use == Use::change && (type.kind != Kind::unique || may_extend()) &&
            match_referent(operand, type, use, result)) ||
           match_handle(operand, type, parameter.takes_ownership, result);
  }
  if (type.kind == Kind::object) return match_class(operand, type, use, result);

  if (operand.kind == Operand::Kind::object) {
    if (is_scalar(type.kind) || is_text(type.kind)) return match_member(operand, type, use, result);
    const bool may_be_part = type.kind == Kind::optional || takes_one_for_list(*this, type);
    if (!may_be_part || is_instance(operand, type)) return match_object(operand, type, use, result);
  } else if (operand.is_literal()) {
    if (const Converter* converter = catalog_.find_converter(type)) {
      return match_converted(operand, type, *converter->function, converter->callable.get(), use, result);
    }
    if (is_scalar(type.kind)) return match_builtin(operand, type, result);
  }
  if (type.kind == Kind::optional) {
    if (operand.is_null()) return match_null(operand, result);
    return match_wrapped(operand, {type.parts[0], Passing::by_value, parameter.takes_ownership}, result);
  }
  if (type.kind < Kind::sequence || type.kind > Kind::tuple) return fail(Misfit::wrong_kind, operand, type);
  return match_collection(*this, operand, parameter, result);
}

bool Matcher::match_builtin(const Operand& literal, const Type& type, Match& result) {
  const std::string_view text = literal.text;
  Misfit misfit = Misfit::none;
  Reading reading = Reading::converted;
  switch (type.kind) {
    case Kind::integer:
      misfit = read_integer(text, type, storage_.arena, result.argument);
      reading = Reading::integer;
      break;
    case Kind::floating:
      misfit = read_floating(text, type, storage_.arena, result.argument);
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
      misfit = read_duration(text, type, storage_.arena, result.argument);
      break;
    case Kind::enumeration: {
      const EnumDeclaration* names = catalog_.find_enum(type);
      misfit =
          names != nullptr ? read_enumeration(text, type, *names, storage_.arena, result.argument) : Misfit::wrong_kind;
      break;
    }
    default:
      if (literal.is_textless && literal.is_null() && type.kind == Kind::c_string) return match_null(literal, result);
      if (literal.is_textless) return fail(Misfit::wrong_kind, literal, type);
      if (type.kind == Kind::c_string && !may_copy(literal, type)) return false;
      if (type.kind >= Kind::c_string && text.find('\0') != std::string_view::npos) misfit = Misfit::holds_nul;
      result.argument = text_argument(type.kind == Kind::c_string ? storage_.arena.copy(text) : text);
      reading = Reading::text;
      if (literal.kind == Operand::Kind::word && literal.origin == nullptr && repeating_ == 0) {
        findings_.claims.emplace_back(Claim::Kind::text, literal);
      }
  }
  result.rank = ranks::of_literal(literal, reading) + (type.kind == Kind::path ? ranks::minor : 0);
  return misfit == Misfit::none || fail(misfit, literal, type);
}

// An object, to a number or text.
bool Matcher::match_member(const Operand& operand, const Type& type, Use use, Match& result) {
  const Type& from = *objects_[operand.slot].type;
  const bool converts = converts_when_run(from, type) && (from.load == nullptr || may_extend());
  if (use != Use::change && converts) {
    match_late(operand, type, result);
    if (Match bound; use == Use::read && match_referent(operand, type, use, bound)) result.argument = bound.argument;
    return true;
  }
  if (use == Use::copy) return fail(Misfit::wrong_kind, operand, type);
  const bool may_bind = !is_text(type.kind) || may_extend();
  return (may_bind && match_referent(operand, type, use, result)) || match_object(operand, type, use, result);
}

// Binds a reference or pointer to the very member that was read. Reports nothing if that does not fit.
bool Matcher::match_referent(const Operand& operand, const Type& type, Use use, Match& result) {
  if (operand.kind != Operand::Kind::object || !objects_[operand.slot].has_referent) return false;
  const ObjectInfo& member = objects_[operand.slot + 1];
  if (!same_type(*member.type, type) || use == Use::move || (changes(use) && member.is_const)) return false;
  findings_.claims.emplace_back(Claim::Kind::object, operand, use);
  result = {
      make_argument(is_handle(type.kind) ? Argument::Tag::handle : Argument::Tag::object, nullptr, operand.slot + 1),
      0};
  return true;
}

bool Matcher::match_class(const Operand& operand, const Type& type, Use use, Match& result) {
  if (operand.kind == Operand::Kind::object && (type.maker_count == 0 || is_instance(operand, type) || !may_extend())) {
    return match_object(operand, type, use, result);
  }
  const Converter* converter = operand.is_literal() ? catalog_.find_converter(type) : nullptr;
  if (converter != nullptr && (!converter->is_last_resort || may_extend())) {
    return match_converted(operand, type, *converter->function, converter->callable.get(), use, result);
  }
  if (type.maker_count > 0 && may_extend()) return match_form(*this, operand, type, use, result);
  const Class* registered = catalog_.find_class(*type.id);
  const bool has_fields = registered != nullptr && registered->members().fields.assemble != nullptr;
  if (!has_fields || !may_extend()) return fail(Misfit::wrong_kind, operand, type);
  return match_aggregate(*this, operand, *registered, use, result);
}

bool Matcher::may_make(const Operand& operand, const Type& type, const Function& function, Use use) {
  const bool is_shared = function.product->yield == Product::Yield::shared;
  if (function.result_is_const && changes(use)) return fail(Misfit::const_object, operand, type);
  if (is_shared && owns(use)) return fail(Misfit::cannot_give_away, operand, type);
  const bool can_move = type.movable && !is_shared && !function.result_is_const;
  return use != Use::copy || type.copyable || can_move || fail(Misfit::cannot_copy, operand, type);
}

bool Matcher::match_converted(const Operand& literal, const Type& type, const Function& function, ConstAddress callable,
                              Use use, Match& result) {
  if (!may_make(literal, type, function, use)) return false;
  const Recipe recipe{&function, callable, storage_.arena.make(text_argument(literal.text))};
  ScratchSlot made;
  try {
    Frame(nullptr, storage_.arena).make(recipe, made, false);
  } catch (...) {
    rethrow_if_fatal();
    return fail(Misfit::refused, literal, type, describe_current_exception());
  }
  result.rank = ranks::of_literal(literal, Reading::converted);
  findings_.lends |= findings_.has_spelled_lists;
  if (is_scalar(type.kind)) {
    result.argument = copied_scalar(made.address, type.size, storage_.arena);
  } else if (use == Use::read || (use == Use::copy && type.copyable && &function == type.makers)) {
    result.argument = constant_argument(storage_.constants.emplace_back(made.owner), storage_.recipes.size());
    storage_.recipes.push_back(recipe);
  } else {
    // The receiver may change or keep it, and a copy may share its state, so runs of one plan cannot share it.
    result.argument = fresh_argument(storage_.arena.make(recipe));
  }
  return true;
}

bool Matcher::match_made(const Operand& operand, const Type& type, const Function& function, ConstAddress callable,
                         Argument argument, Use use, Match& result) {
  if (!may_make(operand, type, function, use)) return false;
  result.argument = fresh_argument(storage_.arena.make(Recipe{&function, callable, storage_.arena.make(argument)}));
  return true;
}

bool Matcher::match_handle(const Operand& operand, const Type& type, bool takes_ownership, Match& result) {
  const Type& pointee = catalog_.defined(*type.parts[0]);
  const bool is_const = type.points_to_const;
  if (type.kind == Kind::reference_wrapper) {
    return match(operand, {&pointee, is_const ? Passing::const_reference : Passing::reference}, result);
  }
  if (operand.is_null()) return match_null(operand, result);

  const bool is_owning_pointer = takes_ownership && type.kind == Kind::pointer && pointee.kind == Kind::object;
  const Use use = type.kind == Kind::unique || is_owning_pointer ? (is_const ? Use::own_const : Use::own)
                  : type.kind == Kind::pointer                   ? (is_const ? Use::read : Use::change)
                                                                 : (is_const ? Use::share_const : Use::share);
  if (type.kind == Kind::pointer && is_const && pointee.is_wide_character && operand.is_literal()) {
    return match_wide_pointer(*this, operand, type, result);
  }
  if (pointee.kind != Kind::object) {
    const bool is_same = !owns(use) && is_instance(operand, pointee);
    // Text that was read is const, so only its member can go to a pointer that may change it.
    const bool may_bind = !owns(use) && (!is_same || !is_text(pointee.kind) || is_const || may_extend());
    if (may_bind && match_referent(operand, pointee, use, result)) return true;
    return is_same ? match_object(operand, pointee, use, result) : match_wrapped(operand, {&pointee}, result);
  }
  if (type.is_counted && operand.kind == Operand::Kind::object && objects_[operand.slot].is_field) {
    return fail(Misfit::not_counted, operand, type);
  }
  if (!match_class(operand, pointee, use, result)) return false;
  if (result.argument.tag >= Argument::Tag::constant) result.rank += ranks::minor;
  result.argument.is_given_away = is_owning_pointer;
  result.argument.is_kept = type.kind == Kind::weak;
  if (result.argument.is_kept && result.argument.tag == Argument::Tag::object) findings_.claims.back().is_weak = true;
  return true;
}

bool Matcher::match_wrapped(const Operand& operand, Parameter inner, Match& result) {
  if (!inner.type->movable) return fail(Misfit::cannot_copy, operand, *inner.type);
  if (!match(operand, inner, result)) return false;
  result = {list_argument({storage_.arena.make(result.argument), 1}), result.rank + ranks::minor};
  return true;
}

bool Matcher::is_instance(const Operand& operand, const Type& type) const {
  if (operand.kind != Operand::Kind::object) return false;
  const ObjectInfo& object = objects_[operand.slot];
  return same_type(*object.type, type) ||
         (object.registered != nullptr && object.registered->find_ancestor(type) != nullptr);
}

Misfit Matcher::judge_use(const Operand& operand, const Type& type, Use use, bool is_base) {
  const ObjectInfo& object = objects_[operand.slot];
  if (object.is_given_away) return Misfit::cannot_give_away;
  // A name alone does not stand in the way, so that a test can replace the object.
  const bool is_unused = !object.is_private && owns(use) && operand.is_nested && !object.is_referenced &&
                         takes_ == Takes::once && may_extend();
  const bool is_spare = (object.is_private || is_unused) && !object.has_finally && !object.must_be_shared;
  switch (use) {
    case Use::read:
    case Use::share_const:
      return Misfit::none;
    case Use::change:
    case Use::share:
      break;
    case Use::own:
    case Use::own_const:
      if (!is_spare) return Misfit::cannot_give_away;
      if (is_base && !type.virtual_destructor) return Misfit::no_virtual_destructor;
      if (use == Use::own_const) return Misfit::none;
      break;
    case Use::copy:
      if (type.copyable) return Misfit::none;
      if (!type.movable) return Misfit::cannot_copy;
      [[fallthrough]];
    case Use::move:
      if (!is_spare) return Misfit::cannot_give_away;
  }
  return object.is_const ? Misfit::const_object : Misfit::none;
}

bool Matcher::match_object(const Operand& operand, const Type& type, Use use, Match& result) {
  const ObjectInfo& object = objects_[operand.slot];
  const Ancestor* base = nullptr;
  if (object.type->id != type.id) {
    base = object.registered != nullptr ? object.registered->find_ancestor(type) : nullptr;
    if (base == nullptr && !same_type(*object.type, type)) return fail(Misfit::wrong_kind, operand, type);
    if (base != nullptr && base->is_ambiguous) return fail(Misfit::ambiguous_base, operand, type);
  }
  if (const Misfit misfit = judge_use(operand, type, use, base != nullptr); misfit != Misfit::none) {
    return fail(misfit, operand, type);
  }
  const bool moves = use == Use::copy && (takes_ == Takes::once || !type.copyable) &&
                     judge_use(operand, type, Use::move, false) == Misfit::none;
  findings_.claims.emplace_back(Claim::Kind::object, operand, moves ? Use::move : use);
  result.argument = object_argument(operand.slot, base != nullptr ? &base->cast : nullptr, moves);
  result.rank = base != nullptr ? base->distance * ranks::major : 0;
  return true;
}

bool Matcher::match_late(const Operand& operand, const Type& type, Match& result) {
  const Type& from = *objects_[operand.slot].type;
  findings_.has_late_values = true;
  findings_.claims.emplace_back(Claim::Kind::object, operand, Use::copy);
  result.argument = late_argument(operand.slot, storage_.arena.make(LateValue{&from, &type}));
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

Matcher::Expansion::Expansion(Matcher& matcher, const Operand& collection)
    : matcher_(matcher), is_repeated_(collection.origin != nullptr) {
  matcher.repeating_ += is_repeated_ ? 1 : 0;
  if (matcher.repeating_ > 0) matcher.expanded_values_ += collection.items.size();
}

bool Matcher::Expansion::is_within_limit() const {
  return matcher_.repeating_ == 0 || matcher_.expanded_values_ <= limits::expanded_values;
}

bool Matcher::may_copy(const Operand& literal, const Type& type) {
  if (literal.origin == nullptr && repeating_ == 0) return true;
  expanded_values_ += literal.text.size() / sizeof(Argument);
  return expanded_values_ <= limits::expanded_values || fail(Misfit::too_large, literal, type);
}

void Matcher::blame(const Operand& parent, std::size_t first_mismatch) {
  if (parent.origin == nullptr) return;
  for (Mismatch& mismatch : std::span(findings_.mismatches).subspan(first_mismatch)) {
    Operand& part = mismatch.operand;
    if (part.origin == parent.origin) continue;
    if (parent.is_literal()) {
      part.origin = parent.origin;
    } else {
      part.origin = storage_.arena.make(Origin{parent.origin->kind, parent.origin->name, part.place, part.origin});
    }
    part.place = parent.place;
  }
}

}  // namespace bootstrap::detail
