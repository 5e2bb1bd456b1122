#include "lsp/expectation.hpp"

#include <algorithm>

#include "catalog/manual.hpp"
#include "lsp/scopes.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::lsp {
namespace {

using Inputs = std::vector<ClassManual::Input>;

// The parameters of each overload of a `construct`, `call` or `finally`.
std::vector<Inputs> forms_at(const View& view, const Tree& tree, NodeIndex item) {
  const Vocabulary::Choice choice = view.class_at(tree, item);
  const Token* method = tree.token_in(item, Role::method);
  if (choice.type == nullptr || (method == nullptr && tree.kind_of(item) != NodeKind::construct)) return {};
  std::vector<Inputs> forms;
  for (const Action* action :
       method != nullptr ? overloads_of(*choice.type, Role::method, tree.name_of(*method)) : *choice.constructors) {
    const std::vector<std::string>& names = action->routine->parameter_names;
    Inputs& inputs = forms.emplace_back();
    for (std::size_t i = 0; i < action->function->arity; ++i) {
      inputs.push_back({i < names.size() ? names[i] : "", action->function->parameters[i]});
    }
  }
  if (method == nullptr && !choice.is_factory) forms.push_back(manual_of(*choice.type).fields);
  return forms;
}

// The label of each, which is empty for one by position.
std::vector<std::string> arguments_before(const Tree& tree, NodeIndex argument) {
  std::vector<NodeIndex> earlier = tree.siblings_before(argument);
  if (const NodeIndex item = tree.parent_of(argument); tree.kind_of(item) == NodeKind::construct) {
    for (const NodeIndex other : tree.siblings_before(item)) {
      const bool has_value = tree.kind_of(other) == NodeKind::construct && tree.parent_of(other + 1) == other;
      if (has_value) earlier.push_back(other + 1);
    }
  }
  std::vector<std::string> labels;
  for (const NodeIndex node : earlier) {
    const Token* label = tree.token_in(node, Role::label);
    labels.push_back(label != nullptr ? folded(tree.name_of(*label)) : "");
  }
  return labels;
}

// Nothing is left of a form that cannot take these arguments.
Inputs left_after(Inputs inputs, const std::vector<std::string>& labels) {
  std::size_t by_position = 0;
  for (const std::string& label : labels) {
    if (label.empty()) {
      ++by_position;
    } else if (std::erase_if(inputs, [&](const auto& input) { return folded(input.name) == label; }) == 0) {
      return {};
    }
  }
  const auto rest = std::span(inputs).subspan(std::min(by_position, inputs.size()));
  return {rest.begin(), rest.end()};
}

// A parameter of a define has no type.
Expectation of_use(const DefineName& define, const Tree& tree, NodeIndex argument) {
  Expectation expectation;
  if (define.tree == nullptr || tree.token_in(argument, Role::label) != nullptr) return expectation;
  Inputs inputs;
  for (const NodeIndex takes : parameters_in(*define.tree, define.block)) {
    if (const Token* name = define.tree->token_in(takes, Role::let_name))
      inputs.push_back({define.tree->name_of(*name), {}});
  }
  for (const ClassManual::Input& input : left_after(inputs, arguments_before(tree, argument)))
    expectation.labels.push_back({input.name, {}});
  return expectation;
}

Expectation of_argument(const View& view, const Tree& tree, NodeIndex argument) {
  const NodeIndex item = tree.parent_of(argument);
  if (const auto define = tree.kind_of(item) == NodeKind::construct ? view.define_of(tree, item) : std::nullopt)
    return of_use(*define, tree, argument);
  const std::vector<Inputs> forms = forms_at(view, tree, item);
  const std::vector<std::string> earlier = arguments_before(tree, argument);
  const Token* label = tree.token_in(argument, Role::label);
  Expectation expectation{!forms.empty()};
  for (const Inputs& form : forms) {
    const Inputs left = label != nullptr ? form : left_after(form, earlier);
    for (const ClassManual::Input& input : left) {
      const bool is_next =
          label != nullptr ? folded(input.name) == folded(tree.name_of(*label)) : &input == left.data();
      if (is_next) expectation.parameters.push_back(input.parameter);
      if (label == nullptr && !input.name.empty()) expectation.labels.push_back({input.name, input.parameter});
    }
  }
  return expectation;
}

Expectation of_property(const View& view, const Tree& tree, NodeIndex with) {
  const std::vector<const Token*> path = tree.tokens_in(with, Role::property);
  const Class* type = path.empty() ? nullptr : view.class_before(tree, *path.back());
  if (type == nullptr) return {};
  Expectation expectation;
  for (const Action* setter : overloads_of(*type, Role::property, tree.name_of(*path.back()))) {
    expectation.is_known = true;
    expectation.parameters.push_back(setter->function->parameters[0]);
  }
  return expectation;
}

// Null unless a map or a list can make the type.
const Fields* fields_of(const View& view, const Type& type) {
  const Class* registered = view.vocabulary().catalog->find_class(*type.id);
  return registered != nullptr && registered->members().fields.assemble != nullptr ? &registered->members().fields
                                                                                   : nullptr;
}

// An element of a list, an entry of a map, or the key or value of that.
Expectation of_part(const View& view, const Tree& tree, NodeIndex node) {
  const NodeIndex parent = tree.parent_of(node);
  const std::size_t index = tree.siblings_before(node).size();
  const Expectation whole = expectation_at(view, tree, parent);
  Expectation part{whole.is_known};
  for (const Parameter parameter : whole.parameters) {
    const Type& type = core_of(*parameter.type);
    const std::size_t which = type.kind == Kind::tuple ? index : 0;
    const bool has_items =
        (type.kind >= Kind::sequence && type.kind <= Kind::tuple) || type.form == Form::initializer_list;
    if (has_items && which < type.part_count) part.parameters.push_back({type.parts[which], Passing::by_value});
    const Fields* fields = fields_of(view, type);
    if (fields != nullptr && tree.kind_of(parent) == NodeKind::list && index < fields->ordered &&
        fields->entries[index].parameter.type != nullptr) {
      part.parameters.push_back(fields->entries[index].parameter);
    }
    if (fields != nullptr && tree.kind_of(parent) == NodeKind::map) part.aggregates.push_back(fields);
  }
  if (tree.kind_of(parent) != NodeKind::entry) return part;
  const Token* key = index > 0 ? tree.token_in(parent + 1, Role::key) : nullptr;
  for (const Fields* fields : whole.aggregates) {
    for (const Fields::Entry& field : fields->entries) {
      if (field.parameter.type == nullptr || field.routine->name.empty()) continue;
      if (index == 0) part.labels.push_back({field.routine->name, field.parameter});
      if (key != nullptr && folded(tree.name_of(*key)) == field.folded_name) part.parameters.push_back(field.parameter);
    }
  }
  return part;
}

}  // namespace

Expectation expectation_at(const View& view, const Tree& tree, NodeIndex value) {
  const NodeIndex parent = tree.parent_of(value);
  switch (tree.kind_of(parent)) {
    case NodeKind::with:
      return of_property(view, tree, parent);
    case NodeKind::construct:
    case NodeKind::call:
    case NodeKind::finally:
      return of_argument(view, tree, value);
    case NodeKind::list:
    case NodeKind::map:
    case NodeKind::entry:
      return of_part(view, tree, value);
    case NodeKind::header:
      if (tree.token_in(parent, Role::let_name) != nullptr) return {};
      return {true, {{&type_of<bool>}}};
    case NodeKind::named:
    case NodeKind::env: {
      Expectation outer = expectation_at(view, tree, parent);
      outer.labels.clear();
      return outer;
    }
    default:
      return {};
  }
}

const Type& core_of(const Type& type) {
  return is_handle(type.kind) || type.kind == Kind::optional ? core_of(*type.parts[0]) : type;
}

}  // namespace bootstrap::detail::lsp
