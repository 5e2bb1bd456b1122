#include "fit/twins.hpp"

#include <tuple>

#include "erasure/identity.hpp"

namespace bootstrap::detail {
namespace {

constexpr std::weak_ordering equivalent = std::weak_ordering::equivalent;

bool is_wide_text(const Type& type) {
  return type.form == Form::wide_text ||
         (type.kind == Kind::pointer && type.points_to_const && type.parts[0]->is_wide_character);
}

bool takes_text(const Type& type) { return is_text(type.kind) || is_wide_text(type); }

// The kinds of text are declared best first.
auto order_of_text(const Type& type) {
  const bool is_wide = is_wide_text(type);
  return std::tuple(is_wide, is_wide && type.kind == Kind::pointer, is_wide && type.borrows, type.kind);
}

// `member` is the type of a value that is not known yet, or null.
auto order_of_integer(const Type& type, const Type* member) {
  const bool may_not_fit = member != nullptr && member->kind == Kind::integer && largest_of(*member) > largest_of(type);
  const bool loses_sign = member != nullptr && member->is_signed && !type.is_signed;
  const bool is_narrow = type.size < sizeof(int);
  const bool is_long_long = *type.id == typeid(long long) || *type.id == typeid(unsigned long long);
  // It has the size of int on Windows and with 32 bits, and else that of long long.
  const bool is_long = *type.id == typeid(long) || *type.id == typeid(unsigned long);
  const bool is_no_number = type.is_wide_character || same_type(*type.id, typeid(std::byte));
  return std::tuple(is_no_number, may_not_fit || loses_sign, is_narrow, is_narrow ? sizeof(int) - type.size : 0,
                    !type.is_signed, type.size, is_long_long, is_long);
}

int order_of_floating(const Type& type) { return *type.id == typeid(double) ? 0 : *type.id == typeid(float) ? 2 : 1; }

int order_of_passing(Passing passing) {
  return passing == Passing::by_value           ? 0
         : passing == Passing::rvalue_reference ? 1
         : passing == Passing::const_reference  ? 2
                                                : 3;
}

auto order_of_holding(Parameter parameter) {
  enum Holding : std::uint8_t { shared, unique, reference, moved, const_reference, wrapper, pointer, weak, copy };
  const Type& type = *parameter.type;
  const Holding holding = type.kind == Kind::shared                        ? shared
                          : type.kind == Kind::unique                      ? unique
                          : type.kind == Kind::reference_wrapper           ? wrapper
                          : type.kind == Kind::pointer                     ? pointer
                          : type.kind == Kind::weak                        ? weak
                          : parameter.passing == Passing::reference        ? reference
                          : parameter.passing == Passing::rvalue_reference ? moved
                          : parameter.passing == Passing::const_reference  ? const_reference
                                                                           : copy;
  return std::tuple(holding, is_handle(type.kind) && type.points_to_const, order_of_passing(parameter.passing));
}

// Containers of one kind, by their elements.
std::weak_ordering compare_parts(const Matcher& matcher, const Operand& value, const Type& left, const Type& right) {
  const Operand unknown;
  std::weak_ordering order = equivalent;
  for (std::size_t i = 0; i < left.part_count; ++i) {
    const Operand& item = left.kind == Kind::optional                                   ? value
                          : value.kind == Operand::Kind::list && i < value.items.size() ? value.items[i]
                                                                                        : unknown;
    const std::weak_ordering part = compare_twins(matcher, item, {left.parts[i]}, {right.parts[i]});
    if (std::is_neq(order) && std::is_neq(part) && part != order) return equivalent;
    if (std::is_neq(part)) order = part;
  }
  return order;
}

}  // namespace

std::weak_ordering compare_twins(const Matcher& matcher, const Operand& value, Parameter left, Parameter right) {
  const Type& a = *left.type;
  const Type& b = *right.type;
  const bool is_object = value.kind == Operand::Kind::object;
  const auto by = [&](auto order_of) {
    return std::tuple(order_of(a), order_of_passing(left.passing)) <=>
           std::tuple(order_of(b), order_of_passing(right.passing));
  };
  if (takes_text(a) && takes_text(b)) return by(order_of_text);
  if (a.kind == Kind::floating && b.kind == Kind::floating) return by(order_of_floating);
  if (a.kind == Kind::integer && b.kind == Kind::integer) {
    const Type* member = is_object ? matcher.object_in(value.slot).type : nullptr;
    return by([member](const Type& type) { return order_of_integer(type, member); });
  }
  const auto core_of = [&](const Type& type) -> const Type& {
    return matcher.catalog().defined(is_handle(type.kind) ? *type.parts[0] : type);
  };
  const Type& core = core_of(a);
  if (same_type(core, core_of(b))) {
    const bool is_held =
        is_handle(a.kind) || is_handle(b.kind) || core.kind == Kind::object || (is_object && !is_scalar(core.kind));
    return is_held ? order_of_holding(left) <=> order_of_holding(right)
                   : order_of_passing(left.passing) <=> order_of_passing(right.passing);
  }
  const bool are_alike =
      a.kind == b.kind && a.kind >= Kind::optional && a.kind <= Kind::tuple && a.part_count == b.part_count;
  return are_alike ? compare_parts(matcher, value, a, b) : equivalent;
}

}  // namespace bootstrap::detail
