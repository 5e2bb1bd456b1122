#include "formats/spring/autowiring.hpp"

#include <algorithm>

#include "formats/spring/wiring.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::spring {
namespace {

// What a file of another format may define. Without classes, it stands for each bean that is not autowired itself.
constexpr std::string_view any_type = "";

}  // namespace

void list_candidates(Model& model) {
  std::map<Symbol, std::size_t> counts;
  for (std::uint32_t index = 0; index < model.definitions.size(); ++index) {
    Definition& definition = model.definitions[index];
    if (definition.kind != Definition::Kind::singleton || definition.value.kind != Node::Kind::bean) continue;
    while (definition.name.symbol == no_symbol) {
      const Name type = definition.value.bean->type;
      const Symbol name = model.builder.intern_copy(fmt::format("{}#{}", model.text_of(type), counts[type.symbol]++));
      if (model.meaning_of(name).definition != none) continue;
      model.meaning_of(name).definition = index;
      definition.name = {name, definition.value.span};
    }
    model.dialect->candidates.insert(
        {model.text_of(definition.name), {index, definition.is_candidate, definition.is_primary}});
  }
  auto& candidates = model.dialect->candidates;
  for (const Alias& alias : model.aliases) {
    const auto target = candidates.find(model.list.symbols[true_name(alias.name.symbol, model)]);
    if (target != candidates.end()) candidates.insert({model.text_of(alias.name), target->second});
  }
}

void AutowiringOrder::note_need(NodeId definition, NodeId needed) {
  if (model_.has_autowiring) links_.emplace_back(definition, needed);
}

NodeId AutowiringOrder::add_bean(NodeId definition, const Bean& bean) {
  const ClassFacts* const classes = model_.context.classes;
  std::vector<std::string> wanted{std::string(any_type)};
  if (classes != nullptr) {
    for (std::string& type : classes->types_wanted_by(model_.class_name_of(bean))) wanted.push_back(std::move(type));
  }
  Wiring& wiring = wirings_.emplace_back(Wiring{definition, &bean, {}});
  for (std::string& type : wanted)
    wiring.types.push_back(numbers_.try_emplace(std::move(type), numbers_.size()).first->second);
  return narrow(model_.definitions.size() + wirings_.size() - 1);
}

std::vector<std::string> AutowiringOrder::types_of(const Definition& definition) {
  if (definition.kind == Definition::Kind::import) return {std::string(any_type)};
  const bool is_made = definition.kind == Definition::Kind::singleton || definition.kind == Definition::Kind::prototype;
  const Bean* bean = definition.value.bean;
  if (!is_made || bean == nullptr || !definition.is_candidate) return {};
  if (model_.context.classes == nullptr) {
    const bool is_there = definition.kind == Definition::Kind::singleton && !definition.is_lazy && !bean->is_autowired;
    return std::vector<std::string>(is_there ? 1 : 0, std::string(any_type));
  }
  std::vector<std::string_view> methods;
  while (bean != nullptr && bean->factory_bean.symbol != no_symbol && methods.size() < limits::nesting) {
    methods.insert(methods.begin(), model_.text_of(bean->factory));
    const std::uint32_t maker = model_.meaning_of(true_name(bean->factory_bean.symbol, model_)).definition;
    bean = maker != none ? model_.definitions[maker].value.bean : nullptr;
  }
  return bean != nullptr ? model_.context.classes->types_of(model_.class_name_of(*bean), methods)
                         : std::vector<std::string>();
}

void AutowiringOrder::find_offers() {
  types_.resize(numbers_.size());
  for (NodeId index = 0; index < model_.definitions.size(); ++index) {
    const Definition& definition = model_.definitions[index];
    for (const std::string& type : types_of(definition)) {
      const auto number = numbers_.find(type);
      if (number == numbers_.end()) continue;
      Wanted& wanted = types_[number->second];
      definition.kind == Definition::Kind::prototype ? void(wanted.prototype = &definition)
                                                     : wanted.offers.push_back(index);
    }
  }
}

// A shorter constructor would be taken in silence.
void AutowiringOrder::refuse_prototypes() {
  for (const Wiring& wiring : wirings_) {
    const auto needs_one = [&](std::size_t type) {
      return types_[type].offers.empty() && types_[type].prototype != nullptr &&
             types_[type].prototype != &model_.definitions[wiring.definition];
    };
    if (!wiring.bean->arguments.empty() || std::none_of(wiring.types.begin(), wiring.types.end(), needs_one)) continue;
    model_.unsupported(wiring.bean->span, "autowiring a prototype into this bean",
                       "give it with <constructor-arg ref>");
    model_.list.is_partial = true;
  }
}

// A bean may offer what it wants, as a decorator does. So one in a ring with a type waits only for the offers outside
// it.
void AutowiringOrder::add_nodes(DefinitionOrder& order) {
  if (wirings_.empty()) return;
  find_offers();
  refuse_prototypes();
  const std::size_t definitions = model_.definitions.size();
  for (const Wiring& wiring : wirings_) {
    for (const std::size_t type : wiring.types) links_.emplace_back(wiring.definition, narrow(definitions + type));
  }
  for (std::size_t type = 0; type < types_.size(); ++type) {
    for (const NodeId offer : types_[type].offers) links_.emplace_back(narrow(definitions + type), offer);
  }
  const std::vector<NodeId> ring_of = components_of(Links(narrow(definitions + types_.size()), links_));

  const std::size_t first_type = definitions + wirings_.size();
  for (const Wiring& wiring : wirings_) {
    order.add(no_symbol, true);
    for (const std::size_t type : wiring.types) {
      const bool is_in_ring = ring_of[wiring.definition] == ring_of[definitions + type];
      order.needs(narrow(first_type + 2 * type + (is_in_ring ? 1 : 0)), no_symbol, wiring.bean->span);
    }
  }
  for (std::size_t type = 0; type < types_.size(); ++type) {
    for (const bool is_for_ring : {false, true}) {
      order.add(no_symbol, true);
      for (const NodeId offer : types_[type].offers) {
        if (!is_for_ring || ring_of[offer] != ring_of[definitions + type]) order.needs(offer, no_symbol, {});
      }
    }
  }
}

}  // namespace bootstrap::detail::spring
