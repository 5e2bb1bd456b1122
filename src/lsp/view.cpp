#include "lsp/view.hpp"

#include <algorithm>
#include <unordered_set>

#include "lsp/scopes.hpp"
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

// Of one class name or reference leading to the next.
constexpr std::size_t deepest = 32;

Named named(const Schedule& schedule, Symbol name, Binding binding) {
  const Operand value = schedule.operand_of(binding);
  return {std::string(schedule.names.symbols[name]), schedule.names.place_of(binding).located(),
          binding.kind == Binding::Kind::object, binding,
          value.kind == Operand::Kind::object ? schedule.objects[value.slot].registered : nullptr};
}

// The latest first, with those that are hidden and without the local ones. It stops once `visit` returns true.
template <class Visit>
void visit_names_before(const Schedule& schedule, std::uint32_t end, Visit visit) {
  std::uint32_t let = narrow(schedule.let_values.size());
  for (NodeId node = schedule.graph.size(); node-- > 0;) {
    for (; let > 0 && schedule.names.lets[let - 1].node == node; --let) {
      const Let& one = schedule.names.lets[let - 1];
      if (node < end && one.name != no_symbol && !one.is_local &&
          visit(one.name, Binding{Binding::Kind::let, {}, let - 1}))
        return;
    }
    if (node >= end || schedule.graph[node].role != detail::Node::Role::object) continue;
    const ObjectInfo& object = schedule.objects[schedule.slot_of(node)];
    const bool is_shown = object.name != no_symbol && !object.is_local && !schedule.names.secret_names.contains(node);
    if (is_shown && visit(object.name, Binding{Binding::Kind::object, object.span, node})) return;
  }
}

std::optional<Named> find_before(const Schedule& schedule, std::uint32_t end, std::string_view name) {
  std::optional<Named> found;
  visit_names_before(schedule, end, [&](Symbol symbol, Binding binding) {
    if (schedule.names.symbols[symbol] == name) found = named(schedule, symbol, binding);
    return found.has_value();
  });
  return found;
}

bool is_boot(const Analysis::File* file) {
  return file != nullptr && file->list && file->list->dialect->reference_prefix() == "reference ";
}

}  // namespace

std::optional<View> View::of(const Document& document, const Analysis& analysis) {
  const Analysis::File* file = analysis.find_file(document);
  return is_boot(file) ? std::optional(View(document, analysis, *file)) : std::nullopt;
}

// Where a fault has cost the node its command, or it is never expanded, the first one after it stands in.
std::uint32_t View::definition_at(const Tree& tree, NodeIndex node) const {
  const Span owner = tree.span_of(tree.enclosing(
      node, {NodeKind::object, NodeKind::extend, NodeKind::let, NodeKind::import, NodeKind::header, NodeKind::takes}));
  const std::map<std::uint32_t, NodeId>& nodes = analysis_.nodes_in(source_of(tree));
  auto next = nodes.lower_bound(owner.begin);
  if (next != nodes.end() && next->first < std::min(owner.end, narrow(source_of(tree).text().size())))
    return next->second;
  std::uint32_t first_after = analysis_.find_file(source_of(tree))->end_definition;
  for (; next != nodes.end(); ++next) first_after = std::min(first_after, next->second);
  return first_after;
}

// A body sees the names from before its define.
std::uint32_t View::end_of_sight(const Tree& tree, const Token& token) const {
  const NodeIndex define = outermost_define(tree, token.node);
  return definition_at(tree, define != 0 ? define + 1 : token.node);
}

Named View::name_of(const Tree& tree, const Token& definer, std::size_t depth) const {
  Named found{tree.name_of(definer), {&source_of(tree), definer.span}, definer.role == Role::object_name};
  const Class* const type = found.is_object ? class_at(tree, definer.node, depth + 1).type : nullptr;
  const Action* const configure = type != nullptr ? type->members().configure : nullptr;
  found.type = configure != nullptr ? vocabulary().catalog->find_class(*configure->function->result->id) : type;
  return found;
}

std::vector<Named> View::names_before(const Tree& tree, const Token& token) const {
  std::vector<Named> names;
  std::unordered_set<std::string> seen;
  const std::vector<Definer> definers = definers_before(tree, token, false);
  const auto add_written = [&](bool are_near) {
    for (const Definer& definer : definers) {
      if (definer.is_near == are_near && seen.insert(tree.name_of(*definer.token)).second)
        names.push_back(name_of(tree, *definer.token, 0));
    }
  };
  add_written(true);
  visit_names_before(schedule(), end_of_sight(tree, token), [&](Symbol name, Binding binding) {
    Named found = named(schedule(), name, binding);
    const bool is_later = found.place.source == &source() && found.place.span.begin >= token.span.begin;
    if (!is_later && seen.insert(found.name).second) names.push_back(std::move(found));
    return false;
  });
  add_written(false);
  return names;
}

std::optional<Named> View::find_name(const Tree& tree, const Token& token, std::string_view name,
                                     std::size_t depth) const {
  std::vector<Definer> definers = definers_before(tree, token, false);
  std::erase_if(definers, [&](const Definer& definer) { return tree.name_of(*definer.token) != name; });
  std::optional<Named> found = definers.empty() || !definers[0].is_near
                                   ? find_before(schedule(), end_of_sight(tree, token), name)
                                   : std::nullopt;
  return found || definers.empty() ? found : name_of(tree, *definers[0].token, depth);
}

std::optional<Named> View::name_at(const Token& token, std::uint32_t offset) const {
  if (token.role == Role::object_name || token.role == Role::let_name) {
    const std::optional<Named> bound =
        find_before(schedule(), definition_at(tree_, token.node) + 1, tree_.name_of(token));
    return bound && bound->place.source == &source() && bound->place.span.begin == token.span.begin
               ? bound
               : name_of(tree_, token, 0);
  }
  const bool is_code = token.role == Role::string && tree_.kind_of(tree_.parent_of(token.node)) == NodeKind::computed;
  if (!is_code && token.role != Role::reference) return std::nullopt;
  const std::string name = is_code ? word_around(source().text(), offset) : tree_.name_of(token);
  const std::optional<Named> found = find_name(tree_, token, name, 0);
  if (is_code) return found && !found->is_object ? found : std::nullopt;
  // A reference to a later name is a fault, which is easier to mend for seeing that name.
  return found ? found : find_before(schedule(), schedule().graph.size(), name);
}

std::vector<DefineName> View::defines_before(const Tree& tree, const Token& token) const {
  std::vector<DefineName> defines;
  for (const Definer& definer : definers_before(tree, token, true))
    defines.push_back({tree.name_of(*definer.token),
                       {&source_of(tree), definer.token->span},
                       &tree,
                       tree.parent_of(definer.token->node)});
  const std::vector<Analysis::Define>& others = analysis_.defines();
  const std::uint32_t end = others.empty() ? 0 : end_of_sight(tree, token);
  for (std::size_t index = others.size(); index-- > 0;) {
    const Analysis::Define& other = others[index];
    const Source& theirs = *other.name.source;
    if (&theirs == &source_of(tree) || other.node > end) continue;
    const Tree* const syntax = is_boot(analysis_.find_file(theirs)) ? &analysis_.tree_of(theirs) : nullptr;
    const Token* const name = syntax != nullptr ? syntax->token_at(other.name.span.begin) : nullptr;
    defines.push_back(name != nullptr
                          ? DefineName{syntax->name_of(*name), other.name, syntax, syntax->parent_of(name->node)}
                          : DefineName{std::string(theirs.text(other.name.span)), other.name, nullptr, 0});
  }
  return defines;
}

std::optional<DefineName> View::define_at(const Tree& tree, const Token& token) const {
  if (token.role == Role::define_name)
    return DefineName{tree.name_of(token), {&source_of(tree), token.span}, &tree, tree.parent_of(token.node)};
  for (const DefineName& define :
       token.role == Role::class_name ? defines_before(tree, token) : std::vector<DefineName>()) {
    if (define.name == tree.name_of(token)) return define;
  }
  return std::nullopt;
}

std::optional<DefineName> View::define_of(const Tree& tree, NodeIndex node) const {
  const Token* name = tree.token_in(tree.enclosing(node, {NodeKind::object, NodeKind::extend}), Role::class_name);
  return name != nullptr ? define_at(tree, *name) : std::nullopt;
}

Vocabulary::Choice View::class_at(const Tree& tree, NodeIndex node, std::size_t depth) const {
  static const Overloads none;
  const NodeIndex object = tree.enclosing(node, {NodeKind::object, NodeKind::extend});
  if (object == 0 || depth > deepest) return {};
  if (const NodeIndex target = tree.target_of(object); target != 0) {
    const Token* const first = tree.token_in(target, Role::reference);
    const std::optional<Named> owner =
        first != nullptr ? find_name(tree, *first, tree.name_of(*first), depth) : std::nullopt;
    const std::vector<const Token*> members = tree.tokens_in(target, Role::member);
    const Token* const method = tree.kind_of(object) == NodeKind::object && !members.empty() ? members.back() : nullptr;
    const Class* const type = class_after(owner ? owner->type : nullptr, tree, members, method);
    if (tree.kind_of(object) == NodeKind::extend) return {type, &none};
    const MemberGroup* const group =
        type != nullptr && method != nullptr ? type->members().find(tree.name_of(*method)) : nullptr;
    const Type* const result =
        group != nullptr && !group->methods.empty() ? group->methods[0]->function->result : nullptr;
    return result != nullptr ? Vocabulary::Choice{vocabulary().catalog->find_class(*result->id), &group->methods, true}
                             : Vocabulary::Choice();
  }
  if (const std::optional<DefineName> define = define_of(tree, object))
    return define->tree != nullptr ? class_at(*define->tree, result_in(*define->tree, define->block), depth + 1)
                                   : Vocabulary::Choice();
  const Token* name = tree.token_in(object, Role::class_name);
  return name != nullptr ? vocabulary().choose(tree.name_of(*name)) : Vocabulary::Choice();
}

const Class* View::class_after(const Class* type, const Tree& tree, std::span<const Token* const> members,
                               const Token* end) const {
  for (const Token* step : members) {
    if (type == nullptr || step == end) break;
    const Overloads readers = overloads_of(*type, Role::member, tree.name_of(*step));
    type = readers.empty() ? nullptr : vocabulary().catalog->find_class(*readers.front()->function->result->id);
  }
  return type;
}

const Class* View::class_before(const Tree& tree, const Token& member) const {
  const std::vector<const Token*> members = tree.tokens_in(member.node, member.role);
  if (member.role != Role::member) return class_after(class_at(tree, member.node).type, tree, members, &member);
  const Token* first = tree.token_in(member.node, Role::reference);
  const auto named = first != nullptr ? find_name(tree, *first, tree.name_of(*first), 0) : std::nullopt;
  return class_after(named ? named->type : nullptr, tree, members, &member);
}

Role role_in_class(const Tree& tree, const Token& token) {
  if (token.role != Role::member && token.role != Role::property) return token.role;
  if (tree.tokens_in(token.node, token.role).back() != &token) return Role::member;
  const NodeIndex parent = tree.parent_of(token.node);
  return tree.kind_of(parent) == NodeKind::object && tree.target_of(parent) == token.node ? Role::method : token.role;
}

Overloads overloads_of(const Class& type, Role role, std::string_view name) {
  const MemberGroup* group = type.members().find(name);
  if (group == nullptr) return {};
  if (role == Role::method) return group->methods;
  if (role == Role::member) return group->readers[group->readers[0].empty() ? 1 : 0];
  const bool uses_setters = type.members().configure == nullptr || type.declaration()->record.use_setters;
  return uses_setters ? group->all_setters() : Overloads();
}

std::optional<Named> parameter_at(const View& view, const Token& label) {
  const Tree& tree = view.tree();
  const bool is_argument = label.role == Role::label && tree.kind_of(tree.parent_of(label.node)) == NodeKind::construct;
  const std::optional<DefineName> define = is_argument ? view.define_of(tree, label.node) : std::nullopt;
  if (!define || define->tree == nullptr) return std::nullopt;
  for (const NodeIndex takes : parameters_in(*define->tree, define->block)) {
    const Token* name = define->tree->token_in(takes, Role::let_name);
    if (name != nullptr && folded(define->tree->name_of(*name)) == folded(tree.name_of(label)))
      return Named{define->tree->name_of(*name), {define->place.source, name->span}, false};
  }
  return std::nullopt;
}

}  // namespace bootstrap::detail::lsp
