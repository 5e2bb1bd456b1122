#include "lsp/view.hpp"

#include <algorithm>
#include <unordered_set>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::lsp {
namespace {

std::string word_around(std::string_view text, std::size_t offset) {
  const auto is_in_word = [text](std::size_t at) {
    return at < text.size() &&
           (is_letter(text[at]) || is_digit(text[at]) || text[at] == '_' || byte_of(text[at]) > 0x7F);
  };
  std::size_t begin = offset;
  while (is_in_word(begin - 1)) --begin;
  while (is_in_word(offset)) ++offset;
  return normalized(text.substr(begin, offset - begin));
}

// The latest first, with those that are hidden.
std::vector<Named> all_names_before(const Schedule& schedule, std::uint32_t end) {
  std::vector<Named> names;
  std::uint32_t let = narrow(schedule.names.lets.size());
  for (NodeId node = schedule.graph.size(); node-- > 0;) {
    for (; let > 0 && schedule.names.lets[let - 1].node == node; --let) {
      const std::string_view name = schedule.names.symbols[schedule.names.lets[let - 1].name];
      if (node < end && !name.empty()) names.push_back({name, {Binding::Kind::let, {}, let - 1}});
    }
    if (node >= end || schedule.graph[node].role != detail::Node::Role::object) continue;
    const ObjectInfo& object = schedule.objects[schedule.slot_of(node)];
    if (object.name != no_symbol)
      names.push_back({schedule.names.symbols[object.name], {Binding::Kind::object, object.span, node}});
  }
  return names;
}

}  // namespace

std::optional<View> View::of(const Document& document, const Analysis& analysis) {
  const Analysis::File* file = analysis.find_file(document);
  const bool is_boot = file != nullptr && file->list && file->list->dialect->reference_prefix() == "reference ";
  return is_boot ? std::optional(View(document, analysis, *file)) : std::nullopt;
}

// Each `construct`, `let` and `import` has a definition, in the same order. Where a fault has cost the node its
// command, the first one after it stands in.
std::uint32_t View::definition_at(const Tree& tree, NodeIndex node) const {
  const NodeIndex owner = tree.enclosing(node, {NodeKind::object, NodeKind::let, NodeKind::import});
  const Role role = tree.kind_of(owner) == NodeKind::object ? Role::class_name
                    : tree.kind_of(owner) == NodeKind::let  ? Role::let_name
                                                            : Role::statement_keyword;
  const Token* token = tree.token_in(owner, role);
  const std::uint32_t begin = token != nullptr ? token->span.begin : tree.span_of(owner).begin;

  std::uint32_t first_after = file_.end_definition;
  std::uint32_t definition = 0;
  for (const Command& command : file_.list->commands) {
    if (!starts_definition(command.op)) continue;
    while (definition < file_.end_definition && schedule().graph[definition].source != &source()) ++definition;
    if (definition == file_.end_definition) break;
    if (Span(command.span).begin == begin) return definition;
    if (Span(command.span).begin > begin) first_after = std::min(first_after, definition);
    ++definition;
  }
  return first_after;
}

std::vector<Named> View::names_before(std::uint32_t definition) const {
  std::vector<Named> names;
  std::unordered_set<std::string_view> seen;
  for (const Named& named : all_names_before(schedule(), definition)) {
    if (seen.insert(named.name).second) names.push_back(named);
  }
  return names;
}

std::optional<Named> View::find_name(std::string_view name, std::uint32_t definition) const {
  for (const Named& named : all_names_before(schedule(), definition)) {
    if (named.name == name) return named;
  }
  return std::nullopt;
}

std::optional<Named> View::name_at(const Token& token, std::uint32_t offset) const {
  const bool is_code = token.role == Role::string && tree_.kind_of(tree_.parent_of(token.node)) == NodeKind::computed;
  const bool defines = token.role == Role::object_name || token.role == Role::let_name;
  if (!is_code && !defines && token.role != Role::reference) return std::nullopt;
  const std::string name = is_code ? word_around(source().text(), offset) : tree_.name_of(token);
  const std::optional<Named> found = find_name(name, definition_at(tree_, token.node) + (defines ? 1 : 0));
  if (is_code) return found && found->binding.kind == Binding::Kind::let ? found : std::nullopt;
  // A reference to a later name is a fault, which is easier to mend for seeing that name.
  return found ? found : find_name(name, schedule().graph.size());
}

Vocabulary::Choice View::class_at(const Tree& tree, NodeIndex node) const {
  const Token* name = tree.token_in(tree.enclosing(node, {NodeKind::object}), Role::class_name);
  return name != nullptr ? vocabulary().choose(tree.name_of(*name)) : Vocabulary::Choice();
}

const Class* View::class_of(Binding binding) const {
  const Operand operand = schedule().operand_of(binding);
  return operand.kind == Operand::Kind::object ? schedule().objects[operand.slot].registered : nullptr;
}

const Class* View::class_before(const Tree& tree, const Token& member) const {
  const Token* first = tree.token_in(member.node, Role::reference);
  const auto named =
      first != nullptr ? find_name(tree.name_of(*first), definition_at(tree, member.node)) : std::nullopt;
  const Class* type = named ? class_of(named->binding) : nullptr;
  for (const Token* step : tree.tokens_in(member.node, Role::member)) {
    if (type == nullptr || step == &member) break;
    const Overloads readers = overloads_of(*type, Role::member, tree.name_of(*step));
    type = readers.empty() ? nullptr : vocabulary().catalog->find_class(*readers.front()->function->result->id);
  }
  return type;
}

Overloads overloads_of(const Class& type, Role role, std::string_view name) {
  const MemberGroup* group = type.members().find(name);
  if (group == nullptr) return {};
  if (role == Role::method) return group->methods;
  if (role == Role::member) return group->readers[group->readers[0].empty() ? 1 : 0];
  const bool uses_setters = type.members().configure == nullptr || type.declaration()->record.use_setters;
  return uses_setters ? group->all_setters() : Overloads();
}

}  // namespace bootstrap::detail::lsp
