#include "cli/flat_file.hpp"

#include <algorithm>
#include <unordered_set>

#include "cli/member_reads.hpp"
#include "formats/boot/write_tokens.hpp"
#include "program/builder.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::cli {

namespace {

using Op = Command::Op;

// Wherever it stands.
bool can_be_bare(std::string_view word) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || contains("_-+./:|%=@~", {&c, 1}); };
  return std::all_of(word.begin(), word.end(), is_plain) && !word.ends_with(':') && word != "or" &&
         boot::keyword_of(word) == boot::Keyword::none && boot::obstacle_to_word(word, {boot::Site::element}).empty();
}

class Flattener {
 public:
  Flattener(const std::map<NodeId, Definition>& definitions, const Checked& checked, CommandList& list)
      : definitions_(definitions),
        schedule_(*checked.schedule),
        secrets_(checked.secret_names),
        builder_(list),
        reads_(schedule_) {
    for (const auto& [node, definition] : definitions) {
      if (!is_built(node)) continue;
      for (const Item& item : definition.items) {
        if (item.status == Item::Status::overridden) continue;
        for (std::uint32_t i = item.first_value; i < item.end_value; ++i)
          note_objects(definition.values[i], definition);
      }
    }
  }

  // False if it has too many values.
  bool write() {
    hoist();
    for (const auto& [node, definition] : definitions_) {
      const std::uint32_t slot = schedule_.slot_of(node);
      const bool needs_name = referenced_.contains(slot) || (definition.name != no_symbol && !definition.is_local);
      if (is_built(node) && definition.role == Node::Role::object && needs_name)
        names_[slot] = name_for(definition.name, node, definition.is_local);
    }
    const std::vector<NodeId>& barriers = schedule_.names.barriers;
    auto barrier = barriers.begin();
    bool wants_barrier = false;
    for (const auto& [node, definition] : definitions_) {
      // A file cannot say what an object only depends on, but can keep its order.
      const auto is_need = [](const Item& item) {
        return item.op == Op::needs && item.status != Item::Status::overridden;
      };
      for (; barrier != barriers.end() && *barrier <= node; ++barrier) wants_barrier = true;
      wants_barrier |= is_built(node) && std::any_of(definition.items.begin(), definition.items.end(), is_need);
      if (!is_built(node) || nested_.contains(node)) continue;
      if (std::exchange(wants_barrier, false)) builder_.add_statement(Op::barrier, {}, builder_.mark());
      definition.role == Node::Role::let ? let(definition) : object(definition, false);
    }
    return values_ <= limits::expanded_values;
  }

 private:
  [[nodiscard]] bool is_built(NodeId node) const { return !schedule_.procedures[node].is_skipped; }
  [[nodiscard]] std::uint32_t slot_of(const Operand& object) const {
    return object.kind == Operand::Kind::definition ? schedule_.slot_of(object.slot) : object.slot;
  }

  // What a `let` has read is read once, so it is named.
  [[nodiscard]] bool is_read_by_let(std::uint32_t slot) const {
    return schedule_.graph[schedule_.objects[slot].node].role == Node::Role::let;
  }

  [[nodiscard]] MemberReads::Path path_to(std::uint32_t slot) const {
    return reads_.path_to(slot, [this](std::uint32_t one) { return names_.contains(one); });
  }

  void note_objects(const Operand& value, const Definition& user) {
    if (value.is_constant) return;
    if (value.is_collection()) {
      if (!seen_lists_.insert(value.items.data()).second) return;
      for (const Operand& item : value.items) note_objects(item, user);
    } else if (value.is_nested) {
      nested_.emplace(schedule_.objects[value.slot].node, user.node);
    } else if (value.kind != Operand::Kind::invalid && !value.is_literal()) {
      const std::uint32_t slot = slot_of(value);
      referenced_.insert(reads_.path_to(slot, [](std::uint32_t /*slot*/) { return false; }).slot);
      if (is_read_by_let(slot) && schedule_.objects[slot].node == user.node) let_reads_[user.node].push_back(slot);
    }
  }

  // A define may put statements between a nested object and its place. It then stands on its own, unless it is given
  // away.
  void hoist() {
    std::unordered_map<NodeId, NodeId> statements;  // that each nested one is written in
    NodeId next_statement = no_node;
    for (NodeId node = schedule_.graph.size(); node-- > 0;) {
      const Node::Role role = schedule_.graph[node].role;
      if (!is_built(node) || role == Node::Role::import || (role == Node::Role::let && !let_reads_.contains(node)))
        continue;
      if (const auto container = nested_.find(node); container != nested_.end()) {
        const NodeId statement =
            statements.contains(container->second) ? statements[container->second] : container->second;
        if (next_statement >= statement ? schedule_.graph.host_of(container->second) != node
                                        : must_stay_nested(node, container->second)) {
          statements[node] = statement;
          continue;
        }
        nested_.erase(container);
        referenced_.insert(schedule_.slot_of(node));
      }
      next_statement = node;
    }
  }

  [[nodiscard]] bool must_stay_nested(NodeId node, NodeId container) const {
    const std::span<const Edge> edges = schedule_.graph.edges_of(container);
    return schedule_.objects[schedule_.slot_of(node)].is_uniquely_owned ||
           std::any_of(edges.begin(), edges.end(),
                       [node](const Edge& edge) { return edge.to == node && edge.kind == Edge::Kind::owns; });
  }

  // Its own if it has that for good, and else one that nothing has.
  Name name_for(Symbol own, NodeId node, bool is_local) {
    const NameTable& table = schedule_.names;
    const Binding binding = table.bindings[own];
    const std::string text = own != no_symbol ? secrets_.hide_in(table.symbols[own]) : "object";
    const bool is_free =
        own != no_symbol && !is_local && (binding.kind == Binding::Kind::none || table.node_of(binding) == node);
    std::string name = text;
    if (!is_free || taken_.contains(name)) {
      do {
        name = fmt::format("{}_{}", text, ++counts_[text]);
      } while (taken_.contains(name) || table.symbols.find(name) != no_symbol);
    }
    taken_.insert(name);
    return {builder_.intern_copy(name), {}};
  }

  Name plain_name(std::string_view text) { return {builder_.intern_copy(secrets_.hide_in(text)), {}}; }

  void let(const Definition& definition) {
    const Operand& whole = definition.values.back();
    const bool is_shown = definition.name != no_symbol && !definition.is_local;
    for (const std::uint32_t slot : let_reads_[definition.node]) {
      const Builder::Mark start = builder_.mark();
      reference(object_at(slot, {}));
      const bool is_whole = whole.kind == Operand::Kind::object;
      names_[slot] = name_for(definition.name, definition.node, !is_shown || !is_whole);
      builder_.add_statement(Op::let, names_[slot], start);
      if (is_whole) return;
    }
    if (!is_shown) return;
    const Builder::Mark start = builder_.mark();
    value(whole);
    builder_.add_statement(Op::let, name_for(definition.name, definition.node, false), start);
  }

  void object(const Definition& definition, bool is_nested) {
    Builder::Object object{.start = builder_.mark(),
                           .is_nested = is_nested,
                           .is_extension = definition.role == Node::Role::extension,
                           .has_maker = definition.head.has_maker};
    for (const Item* each : in_written_order(definition)) item(definition, *each);
    if (!object.is_extension && !object.has_maker)
      object.type = plain_name(schedule_.names.symbols[definition.items[0].name]);
    if (const auto name = names_.find(schedule_.slot_of(definition.node)); name != names_.end())
      object.name = name->second;
    builder_.add_object(object);
  }

  // Nested objects are built in the order in which they are written, and items of one kind run in theirs.
  [[nodiscard]] std::vector<const Item*> in_written_order(const Definition& definition) const {
    std::vector<std::pair<NodeId, const Item*>> keyed;
    for (std::size_t index = definition.items.size(); index-- > 0;) {
      const Item* const each = &definition.items[index];
      if (each->status == Item::Status::overridden || each->op == Op::needs ||
          (each->is_optional && !has_step(definition, *each)))
        continue;
      NodeId key = !keyed.empty() && keyed.back().second->op == each->op ? keyed.back().first : no_node;
      for (std::uint32_t i = each->first_value; i < each->end_value; ++i) {
        for_each_object(definition.values[i], false, [&](const Operand& part) {
          if (part.is_nested) key = std::min(key, schedule_.objects[part.slot].node);
        });
      }
      keyed.emplace_back(key, each);
    }
    std::reverse(keyed.begin(), keyed.end());
    std::stable_sort(keyed.begin(), keyed.end(),
                     [](const auto& left, const auto& right) { return left.first < right.first; });
    std::vector<const Item*> items;
    items.reserve(keyed.size());
    for (const auto& [key, each] : keyed) items.push_back(each);
    return items;
  }

  [[nodiscard]] bool has_step(const Definition& definition, const Item& item) const {
    const Procedure& procedure = schedule_.procedures[definition.node];
    return std::any_of(schedule_.steps.begin() + procedure.first_step,
                       schedule_.steps.begin() + (&procedure + 1)->first_step,
                       [&](const Step& step) { return Span(step.span).begin == Span(item.span).begin; });
  }

  void item(const Definition& definition, const Item& item) {
    const bool is_head = &item == definition.items.data();
    const Builder::Mark start = builder_.mark();
    for (std::uint32_t index = item.first_value; index < item.end_value; ++index) {
      const Builder::Mark argument = builder_.mark();
      const Label label = item.has_labels ? definition.labels[index] : Label();
      for (const Operand& part : label.path) builder_.push_reference(plain_name(part.text));
      if (label.path.empty() && !label.name.empty()) builder_.push_reference(plain_name(label.name));
      value(definition.values[index]);
      if (!label.path.empty() || !label.name.empty())
        builder_.push_compound(label.path.empty() ? Value::Kind::named : Value::Kind::path, {}, argument);
      if (is_head) builder_.add_item(Op::construct, {}, argument);
    }
    if (!is_head) builder_.add_item(item.op, plain_name(schedule_.names.symbols[item.name]), start);
  }

  void value(const Operand& operand) {
    const Builder::Mark start = builder_.mark();
    values_ += 1 + operand.text.size() / sizeof(Value);
    if (values_ > limits::expanded_values) return builder_.push_invalid({});
    if (operand.is_secret || operand.kind == Operand::Kind::invalid) return secret(operand);
    if (operand.is_literal()) {
      const std::string text = secrets_.hide_in(typed_word(operand.text, operand.declared()));
      const bool is_bare =
          operand.kind == Operand::Kind::word && can_be_bare(text) && (!is_key_ || !contains(text, ":"));
      return builder_.push_decoded(is_bare ? Value::Kind::word : Value::Kind::quoted, {}, text);
    }
    if (operand.is_nested && nested_.contains(schedule_.objects[operand.slot].node))
      return object(definitions_.at(schedule_.objects[operand.slot].node), true);
    if (!operand.is_collection()) return reference(operand);
    for (std::size_t i = 0; i < operand.items.size() && values_ <= limits::expanded_values; ++i) {
      is_key_ = operand.kind == Operand::Kind::map && i % 2 == 0;
      value(operand.items[i]);
    }
    is_key_ = false;
    builder_.push_compound(operand.kind == Operand::Kind::map ? Value::Kind::map : Value::Kind::list, {}, start);
  }

  // What is only computed from a variable cannot be written as one.
  void secret(const Operand& operand) {
    const std::string_view variable = variable_of(operand.origin);
    const bool is_whole = operand.kind == Operand::Kind::invalid ||
                          (operand.is_literal() && environment_variable(variable) == operand.text);
    if (!is_whole || variable.empty()) return builder_.push_decoded(Value::Kind::quoted, {}, stand_in_for(variable));
    const Builder::Mark start = builder_.mark();
    builder_.push_decoded(Value::Kind::word, {}, variable);
    builder_.push_compound(Value::Kind::env, {}, start);
  }

  void reference(const Operand& operand) {
    const Builder::Mark start = builder_.mark();
    MemberReads::Path path = path_to(slot_of(operand));
    if (operand.kind == Operand::Kind::method) path.members.push_back(operand.text);
    builder_.push_reference(names_.at(path.slot));
    for (const std::string_view member : path.members) builder_.push_reference(plain_name(member));
    if (!path.members.empty()) builder_.push_compound(Value::Kind::member, {}, start);
  }

  const std::map<NodeId, Definition>& definitions_;
  const Schedule& schedule_;
  const Secrets& secrets_;
  Builder builder_;
  MemberReads reads_;
  std::unordered_map<NodeId, NodeId> nested_;     // with what each is nested in
  std::unordered_set<std::uint32_t> referenced_;  // these two by slot
  std::unordered_map<std::uint32_t, Name> names_;
  std::unordered_map<NodeId, std::vector<std::uint32_t>> let_reads_;
  std::unordered_set<const Operand*> seen_lists_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, std::size_t> counts_;
  std::size_t values_ = 0;
  bool is_key_ = false;
};

}  // namespace

void FlatFile::add(const Definition& definition) {
  if (definition.role == Node::Role::import) return;
  Definition& copy = definitions_.emplace(definition.node, definition).first->second;
  for (Operand& value : copy.values) value = copied_to(lists_, value);
  for (Label& label : copy.labels) label.path = lists_.copy(label.path);
}

std::unique_ptr<CommandList> FlatFile::finish(const Checked& checked, Report& report) const {
  auto list = std::make_unique<CommandList>();
  if (!Flattener(definitions_, checked, *list).write())
    report.error(
        Code::limit, {},
        fmt::format("written out, this goes past the limit of {} million values", limits::expanded_values / 1'000'000));
  return list;
}

}  // namespace bootstrap::detail::cli
