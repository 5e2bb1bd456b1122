#include "program/compare.hpp"

#include <algorithm>
#include <tuple>

namespace bootstrap::detail {
namespace {

class Comparison {
 public:
  Comparison(const CommandList& left, const CommandList& right) : left_(left), right_(right) {}

  bool operator()(const Command& left, const Command& right) const {
    const auto form = [](const Command& of) {
      return std::tuple(of.op, of.is_nested, of.is_on_demand, of.is_unordered, of.is_optional, of.has_maker,
                        of.is_autowired);
    };
    return form(left) == form(right) && left_.symbols[left.name] == right_.symbols[right.name] &&
           are_same(left_.values_of(left), right_.values_of(right));
  }

  bool operator()(const Value& left, const Value& right) const {
    if (left.kind != right.kind || left.kind == Value::Kind::invalid) return false;
    if (left.has_items()) return are_same(left_.items_of(left), right_.items_of(right));
    if (left.kind == Value::Kind::object) return left.index == right.index;
    if (left.kind == Value::Kind::reference) return left_.symbols[left.index] == right_.symbols[right.index];
    return left_.text_of(left) == right_.text_of(right);
  }

 private:
  [[nodiscard]] bool are_same(std::span<const Value> left, std::span<const Value> right) const {
    return std::equal(left.begin(), left.end(), right.begin(), right.end(), *this);
  }

  const CommandList& left_;
  const CommandList& right_;
};

}  // namespace

std::optional<Place> first_difference(const CommandList& list, const CommandList& other) {
  const auto [ours, theirs] = std::mismatch(list.commands.begin(), list.commands.end(), other.commands.begin(),
                                            other.commands.end(), Comparison(list, other));
  if (ours != list.commands.end()) return list.place_of(ours->span);
  if (theirs != other.commands.end()) return Place{list.source.get()};
  return std::nullopt;
}

}  // namespace bootstrap::detail
