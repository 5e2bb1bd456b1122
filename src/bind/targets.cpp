#include "bind/targets.hpp"

#include "bind/set_arguments.hpp"
#include "catalog/spelling.hpp"
#include "erasure/frame.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

Subject TargetBinder::extended(Definition& definition) {
  const std::uint32_t own = schedule_.add_slot();
  const ObjectResolver::Target target = objects_.target(definition, definition.items.front(), 0);
  objects_.note_targets(own + 1);
  definition.values[0] = target.object;
  if (target.object.kind == Operand::Kind::invalid) return {};
  const ObjectInfo object = schedule_.objects[target.object.slot];
  schedule_.objects[own].name = schedule_.objects[target.first_slot].name;
  if (object.is_from_program) {
    for (Item& item : definition.items) definition.override_item(item, nullptr);
    return {};
  }
  add_edge(definition, target, true);
  if (object.type != nullptr && object.registered == nullptr)
    report_.error(Code::unknown_class, target.object.place,
                  fmt::format("{} is not a registered class, and cannot be extended", spelled(*object.type)));
  const NodeId owner = objects_.owner_of(target.object.slot);
  return {.type = object.type != nullptr ? object.registered : nullptr,
          .slot = target.object.slot,
          .shares_from_this = object.shares_from_this,
          .is_const = object.is_const,
          .is_target = true,
          .is_outer = owner == no_node || outer_parts_.contains(owner)};
}

Subject TargetBinder::made(Definition& definition) {
  Subject subject{.slot = schedule_.add_slot()};
  schedule_.add_slot();  // for what a result that is a pointer refers to
  const Operand written = definition.values[0];
  const bool has_method = written.kind == Operand::Kind::member;
  if (!has_method && written.kind != Operand::Kind::invalid)
    report_.error(Code::syntax, written.place, "expected the method that makes the object")
        .note("write 'configure reference OBJECT.METHOD'");
  const ObjectResolver::Target target =
      has_method ? objects_.target(definition, definition.items.front(), 1) : ObjectResolver::Target();
  const std::uint32_t end_of_way = narrow(schedule_.objects.size());
  definition.values[0] = invalid_at(written.place);
  const bool is_known = target.object.kind == Operand::Kind::object;
  const ObjectInfo host = is_known ? schedule_.objects[target.object.slot] : ObjectInfo();
  const NodeId owner = is_known ? objects_.owner_of(target.object.slot) : no_node;
  Subject maker{.type = host.type != nullptr ? host.registered : nullptr,
                .slot = target.object.slot,
                .is_const = host.is_const,
                .is_target = true};
  if (host.type != nullptr && host.registered == nullptr)
    report_.add(unregistered(Code::unknown_method, *host.type, written.items.back().text, written.items.back().place));
  const Action* const method = call_maker(definition, maker, has_method ? written.items.back() : written);
  const bool is_borrowed = method != nullptr && lends_result(*method->function);
  if (is_known) add_edge(definition, target, is_borrowed);
  if (method == nullptr) return subject;

  definition.values[0] = {.kind = Operand::Kind::method,
                          .slot = target.object.slot,
                          .text = written.items.back().text,
                          .place = written.place};
  for (std::uint32_t slot = subject.slot; is_borrowed && slot < end_of_way; ++slot) schedule_.targets.push_back(slot);
  const Function& function = *method->function;
  ObjectInfo& object = schedule_.objects[subject.slot];
  object.type = &schedule_.catalog->defined(*function.result);
  object.registered = subject.type = schedule_.catalog->find_class(*object.type->id);
  object.has_own_owner = function.product == nullptr && !is_borrowed &&
                         (function.returns.type->is_counted || function.returns.type->kind == Kind::object);
  subject.is_const = function.result_is_const;
  subject.needs_sharing = function.product == nullptr;
  subject.shares_from_this =
      object.has_own_owner || (function.product != nullptr && function.product->adopt != nullptr);
  subject.is_outer = is_borrowed && (owner == no_node || outer_parts_.contains(owner));
  if (subject.is_outer) outer_parts_.insert(definition.node);
  if (subject.type == nullptr && definition.items.size() > 1) {
    const Item& item = definition.items[1];
    report_.add(unregistered(item.op == Command::Op::with ? Code::unknown_property : Code::unknown_method, *object.type,
                             schedule_.names.symbols[item.name], definition.place_of(item.span)));
  }
  return subject;
}

const Action* TargetBinder::call_maker(Definition& definition, Subject& maker, const Operand& method) {
  Item arguments = definition.items.front();
  ++arguments.first_value;
  const MemberGroup* const group = maker.type != nullptr ? members_.find(*maker.type, method.slot) : nullptr;
  if (group != nullptr && !group->methods.empty() && !definition.head.is_damaged) {
    arguments.name = method.slot;
    const Type* const result = group->methods.front()->function->result;
    move_settings_to_arguments(
        definition, arguments,
        result != nullptr ? schedule_.catalog->find_class(*schedule_.catalog->defined(*result).id) : nullptr,
        group->methods, schedule_.names);
    return calls_.make(maker, arguments, *group);
  }
  if (maker.type != nullptr && !definition.head.is_damaged) {
    const bool is_field = group != nullptr && !group->readers[0].empty();
    report_.add(is_field ? Fault(Code::unknown_method, method.place, quote(method.text) + " is a field, and no method")
                               .note("work on it with 'extend', or name it with 'let'")
                         : unknown_member(Code::unknown_method, *maker.type, method.text, method.place));
  }
  objects_.resolve(definition, arguments);
  objects_.add_edges(definition, arguments, Edge::Kind::names);
  return nullptr;
}

void TargetBinder::add_edge(const Definition& definition, const ObjectResolver::Target& target, bool is_guest) {
  const NodeId first = schedule_.objects[target.first_slot].node;
  const NodeId owner = objects_.owner_of(target.object.slot);
  const NodeId host = is_guest && owner != definition.node ? owner : no_node;
  Edge edge{.to = first, .span = target.object.place.span, .kind = Edge::Kind::borrows, .slot = target.object.slot};
  edge.is_to_maker = definition.head.has_maker;
  if (host != no_node) {
    has_guests_ = true;
    // The `let` that the way starts at must be there, and need not stay.
    if (first != host && first != definition.node)
      schedule_.graph.add_edge({.to = first, .span = edge.span, .kind = Edge::Kind::names, .value = Edge::no_value});
    edge.to = host;
    edge.kind = Edge::Kind::extends;
  }
  if (edge.to != definition.node) schedule_.graph.add_edge(edge);
}

void TargetBinder::finish(const Definition& definition, const Subject& subject) {
  if (subject.first_loan.source == nullptr || subject.has_finally || definition.replacement != nullptr) return;
  report_
      .error(Code::ownership, subject.first_loan,
             "an object of an earlier load may keep this reference, and outlives what it refers to")
      .note("add a 'finally' that makes the object let go of it, or pass a copy or a shared_ptr");
}

}  // namespace bootstrap::detail
