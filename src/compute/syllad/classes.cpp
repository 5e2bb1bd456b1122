#include "compute/syllad/classes.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

// In the order of look-up. A class that has not been begun leaves the rest to its base.
template <class Visit>
void visit_members(const Type& type, Visit is_done) {
  if (type.kind != Kind::instance && type.kind != Kind::class_) return;
  const bool is_static = type.kind == Kind::class_;
  for (const Class* owner = type.owner; owner != nullptr; owner = owner->base) {
    if (is_done(is_static ? owner->statics : owner->members)) return;
    if (owner->stage == Class::Stage::defined) return;
    if (is_done(is_static ? owner->forward_statics : owner->forward_members)) return;
  }
}

// Whether it takes every call that `other` takes.
bool takes_all_of(const Signature& signature, const Signature& other) {
  if ((signature.rest == nullptr) != (other.rest == nullptr)) return false;
  if (signature.rest != nullptr && !fits(*other.rest, *signature.rest)) return false;
  return std::equal(other.parameters.begin(), other.parameters.end(), signature.parameters.begin(),
                    signature.parameters.end(),
                    [](const Type* given, const Type* taken) { return fits(*given, *taken); });
}

}  // namespace

bool Class::derives_from(const Class& other) const {
  const Class* ancestor = this;
  while (ancestor->instance_type.depth > other.instance_type.depth) ancestor = ancestor->base;
  return ancestor == &other;
}

const Member* find_member(const Type& owner, std::string_view name) {
  const Member* member = nullptr;
  visit_members(owner, [&](const Members& members) {
    if (const auto found = members.find(name); found != members.end()) member = &found->second;
    return member != nullptr;
  });
  return member;
}

void consider_members(Nearest& nearest, const Type& owner) {
  visit_members(owner, [&](const Members& members) {
    for (const auto& entry : members) nearest.consider(entry.first);
    return false;
  });
}

std::string describe_member(const Member& member) {
  if (member.method == nullptr) {
    return fmt::format("a {} of type {}", member.is_constant ? "constant" : "field", name_of(*member.type));
  }
  const Signature& signature = member.method->signature;
  constexpr std::size_t most_shown = 16;
  std::vector<std::string> parameters;
  for (const Type* const type : signature.parameters) {
    parameters.push_back(parameters.size() < most_shown ? name_of(*type) : "and more");
    if (parameters.size() > most_shown) break;
  }
  if (signature.rest != nullptr) parameters.push_back(name_of(*signature.rest->inner) + "...");
  return fmt::format("a method {}({})", name_of(*signature.result), join(parameters, ", "));
}

bool can_override(const Member& member, const Member& inherited) {
  if (member.is_constant && !inherited.is_constant) return false;
  if (!fits(*member.type, *inherited.type)) return false;
  return member.method == nullptr || inherited.method == nullptr ||
         takes_all_of(member.method->signature, inherited.method->signature);
}

bool matches_forward(const Member& member, const Member& forward) {
  if ((member.method == nullptr) != (forward.method == nullptr) || !alike(*member.type, *forward.type)) return false;
  return member.method == nullptr || (takes_all_of(member.method->signature, forward.method->signature) &&
                                      takes_all_of(forward.method->signature, member.method->signature));
}

}  // namespace bootstrap::detail::syllad
