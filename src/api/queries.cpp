// The parts of Context that hand out objects and values.

#include <algorithm>
#include <bootstrap/context.hpp>

#include "catalog/spelling.hpp"
#include "erasure/frame.hpp"
#include "plan/secrets.hpp"
#include "run/load.hpp"
#include "run/loan.hpp"
#include "run/properties.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap {
namespace detail {
namespace {

std::optional<FoundName> look_up(const Load* load, std::string_view name) {
  if (load == nullptr) return std::nullopt;
  return is_ascii(name) ? load->scope().find(name) : load->scope().find(normalized(name));
}

FoundName require(const Load* load, std::string_view name) {
  if (const std::optional<FoundName> found = look_up(load, name)) return *found;
  fail(Fault(Code::unknown_reference, {}, "nothing in this context is named " + quote(name))
           .suggest(load != nullptr ? nearest_name(name, load->scope().tables(), Binding::Kind::none) : ""));
}

// Null if the object is not of that type.
Address address_as(const ObjectInfo& object, const Slot& slot, Wanted wanted) {
  if (slot.address == nullptr || (object.is_const && !wanted.is_const)) return nullptr;
  if (same_type(*object.type, *wanted.type)) return slot.address;
  const Ancestor* base = object.registered != nullptr ? object.registered->find_ancestor(*wanted.type) : nullptr;
  return base != nullptr && !base->is_ambiguous ? follow(base->cast, slot.address) : nullptr;
}

// It shares the ownership of the load, not of the object, so that all that the object needs stays too.
Owner owner_as(const std::shared_ptr<const Load>& newest, const BuiltLoad& load, std::size_t slot, Wanted wanted) {
  Address address = address_as(load.schedule->objects[slot], load.slots[slot], wanted);
  if (address == nullptr) return nullptr;
  return load.is_view && &load == &newest->scope().load() ? Owner(load.slots[slot].owner, address)
                                                          : Owner(newest, address);
}

Owner owner_as(const std::shared_ptr<const Load>& newest, const FoundName& found, Wanted wanted) {
  const Operand operand = found.load->schedule->operand_of(found.binding);
  return operand.kind == Operand::Kind::object ? owner_as(newest, *found.load, operand.slot, wanted) : nullptr;
}

[[noreturn]] void fail_for_type(const FoundName& found, std::string_view name, Wanted wanted) {
  const Schedule& schedule = *found.load->schedule;
  Operand operand = schedule.operand_of(found.binding);
  operand.place = schedule.names.place_of(found.binding);
  if (operand.kind != Operand::Kind::object) {
    fail(Fault(Code::type_mismatch, operand.place,
               fmt::format("{} is a value, not a {}", quote(name), spelled(*wanted.type)))
             .note("read it with value<T>()"));
  }
  const ObjectInfo& object = schedule.objects[operand.slot];
  if (found.load->slots[operand.slot].address == nullptr) {
    fail(Fault(Code::type_mismatch, operand.place,
               fmt::format("{} is {}", quote(name),
                           found.load->is_view && object.name != no_symbol ? "not running" : "a null pointer")));
  }
  const Ancestor* base = object.registered != nullptr ? object.registered->find_ancestor(*wanted.type) : nullptr;
  const Misfit misfit = base != nullptr && base->is_ambiguous                      ? Misfit::ambiguous_base
                        : base != nullptr || same_type(*object.type, *wanted.type) ? Misfit::const_object
                                                                                   : Misfit::wrong_kind;
  fail(explainer_of(schedule).explain({misfit, operand, wanted.type, {}}));
}

}  // namespace
}  // namespace detail

detail::Owner Context::get(std::string_view name, detail::Wanted wanted) const {
  const detail::FoundName found = detail::require(load_.get(), name);
  detail::Owner object = detail::owner_as(load_, found, wanted);
  if (!object) detail::fail_for_type(found, name, wanted);
  return object;
}

detail::Owner Context::find(std::string_view name, detail::Wanted wanted) const {
  const std::optional<detail::FoundName> found = detail::look_up(load_.get(), name);
  return found ? detail::owner_as(load_, *found, wanted) : nullptr;
}

std::vector<detail::Owner> Context::all(detail::Wanted wanted) const {
  std::vector<detail::Owner> objects;
  for (const detail::Scope* scope = load_ ? &load_->scope() : nullptr; scope != nullptr; scope = scope->parent()) {
    const std::vector<detail::ObjectInfo>& infos = scope->load().schedule->objects;
    for (std::size_t slot = infos.size(); slot-- > 0;) {
      if (!infos[slot].is_listed) continue;
      if (detail::Owner object = detail::owner_as(load_, scope->load(), slot, wanted))
        objects.push_back(std::move(object));
    }
  }
  std::reverse(objects.begin(), objects.end());
  return objects;
}

void Context::convert(std::string_view name, const detail::Receiver& receiver) const {
  const detail::FoundName found = detail::require(load_.get(), name);
  const detail::Schedule& schedule = *found.load->schedule;
  const auto lent = std::make_shared<detail::Loan>();
  const detail::Owner handle(load_, nullptr);
  detail::Frame frame(found.load->slots, lent->storage.arena);
  frame.keeper = &lent->keeper;
  frame.handle = &handle;
  const detail::ValueSite site{&load_->scope(), &schedule, schedule.names.node_of(found.binding), &lent->storage};
  if (!detail::deliver(schedule.operand_of(found.binding), site, frame, receiver)) return;
  // With a handle among them, the load would own itself.
  lent->keeper.release_kept_owners();
  load_->retain(lent);
}

}  // namespace bootstrap
