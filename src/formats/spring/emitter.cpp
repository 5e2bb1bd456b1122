#include "formats/spring/emitter.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "formats/spring/inheritance.hpp"
#include "formats/spring/text_emitter.hpp"
#include "formats/spring/wiring.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {
namespace {

using Op = Command::Op;

// An object costs the check several times what a value does.
constexpr std::size_t values_per_object = 3;

class Emitter {
 public:
  Emitter(std::span<const std::uint32_t> order, Model& model)
      : model_(model),
        builder_(model.builder),
        text_(order, model),
        is_writing_(model.context.is_for_writing),
        is_placed_(model.definitions.size()) {
    if (is_writing_ && model.has_autowiring) builder_.add_statement(Op::autowire, {}, builder_.mark());
    for (const Alias& alias : model.aliases) {
      const Symbol target = model.meaning_of(alias.name.symbol).alias_of;
      if (target != no_symbol && !model.is_file_loaded[alias.file]) aliases_[target].emplace(alias.name.symbol, &alias);
    }
  }

  void add_definition(std::uint32_t index) {
    const Definition& definition = model_.definitions[index];
    is_placed_[index] = true;
    is_lazy_ = definition.is_lazy && !is_writing_;
    if (definition.kind == Definition::Kind::prototype || definition.kind == Definition::Kind::abstract) {
      return explain_absence(definition);
    }
    if (definition.kind == Definition::Kind::hidden) return;
    const std::size_t first_command = model_.list.commands.size();
    if (!model_.is_file_loaded[definition.file]) add_built(definition);
    if (std::exchange(has_unwritten_needs_, false)) insert_barrier(first_command);
    add_aliases_of(definition.name.symbol);
  }

  void add_aliases_of_outer_names() {
    is_lazy_ = false;
    while (!aliases_.empty()) {
      const Symbol target = aliases_.begin()->first;
      if (model_.meaning_of(target).definition == none) add_aliases_of(target);
      aliases_.erase(target);
    }
  }

 private:
  void add_built(const Definition& definition) {
    const Builder::Mark start = builder_.mark();
    if (definition.value.kind == Node::Kind::bean) return add_object(*definition.value.bean, definition.name, 0);
    if (definition.given != nullptr)
      return builder_.add_statement(
          Op::import, {model_.list.symbols.intern(model_.list.text_store->copy(definition.given->path)), {}}, start);
    if (definition.kind != Definition::Kind::import) {
      push(definition.value, 1);
      return add_let(definition.name, start);
    }
    const bool is_simple = is_simple_word(definition.value.text);
    text_.push_as(is_simple ? Value::Kind::word : Value::Kind::quoted, definition.value.span, definition.value.text);
    builder_.add_statement(Op::import, definition.name, start);
  }

  // No other format can say depends-on, and this keeps its order in a parallel start.
  void insert_barrier(std::size_t index) {
    std::vector<Command>& commands = model_.list.commands;
    const Command barrier(Op::barrier, commands[index].span, no_symbol, commands[index].first_value);
    commands.insert(commands.begin() + static_cast<std::ptrdiff_t>(index), barrier);
  }

  void add_let(Name name, Builder::Mark start) {
    // In a .boot file, the override of a placeholder would replace this `let` too.
    if (is_writing_ && model_.dialect->is_key(model_.text_of(name))) {
      const Name written = name;
      name.symbol = renamed_[name.symbol] = fresh_name(std::string(model_.text_of(name)) + "_bean", model_);
      model_.left_out(name.span, fmt::format("{} is written as {}, as a placeholder has its name",
                                             quote(model_.text_of(written)), quote(model_.text_of(name))));
    }
    builder_.add_statement(Op::let, name, start);
    model_.list.commands.back().is_on_demand = is_lazy_;
    needs_.clear();
  }

  void add_aliases_of(Symbol target) {
    const auto found = aliases_.find(target);
    if (found == aliases_.end()) return;
    for (const auto& [symbol, alias] : found->second) {
      const Builder::Mark start = builder_.mark();
      push_name({target, alias->target.span});
      add_let(alias->name, start);
    }
  }

  // For a file of another format that refers to it.
  void explain_absence(const Definition& definition) {
    if (definition.name.symbol == no_symbol) return;
    const bool is_abstract = definition.kind == Definition::Kind::abstract;
    model_.dialect->undefined_names.emplace_back(
        definition.name.symbol, is_abstract ? "an abstract bean" : "a prototype, which only beans can refer to");
  }

  void add_object(const Bean& bean, Name name, std::size_t depth) {
    const bool was_in_prototype = in_prototype_;
    in_prototype_ |= bean.scope == Scope::prototype;
    const std::size_t first_need = needs_.size();
    for (const Name& needed : bean.depends_on) depend_on(needed, depth);

    Builder::Object object{builder_.mark(), class_of(bean), name, depth > 0};
    object.is_on_demand = is_lazy_;
    object.is_autowired = bean.is_autowired && !is_writing_;
    if (bean.factory_bean.symbol != no_symbol && !bean.is_damaged) add_maker(bean, object);
    if (!bean.arguments.empty()) add_arguments(bean, object, depth);
    for (const Item& property : bean.properties) {
      const Builder::Mark start = builder_.mark();
      push(property.value, depth + 1);
      builder_.add_item(Op::with, property.name, start);
    }
    add_method(Op::call, bean.init);
    // Spring does not keep track of prototypes, and so never destroys one.
    if (!in_prototype_) add_method(Op::finally, bean.destroy);
    if (needs_.size() > first_need && !is_writing_) {
      const Builder::Mark start = builder_.mark();
      for (const Name& needed : std::span(needs_).subspan(first_need)) builder_.push_reference(needed);
      builder_.add_item(Op::needs, {no_symbol, needs_[first_need].span}, start);
    }
    has_unwritten_needs_ |= is_writing_ && !bean.depends_on.empty();
    needs_.resize(first_need);
    builder_.add_object(object);
    in_prototype_ = was_in_prototype;
  }

  Name class_of(const Bean& bean) {
    if (bean.is_damaged || bean.factory_bean.symbol != no_symbol) return {no_symbol, bean.span};
    if (bean.type.symbol == no_symbol) {
      model_.unsupported(bean.span, "a bean without a class", "give it 'class' or 'parent', or abstract=\"true\"");
      return {no_symbol, bean.span};
    }
    if (bean.factory.symbol == no_symbol) return bean.type;
    return {builder_.intern_copy(model_.class_name_of(bean)), bean.type.span};
  }

  void add_maker(const Bean& bean, Builder::Object& object) {
    const Name maker = bean.factory_bean;
    const std::uint32_t index = definition_named(maker.symbol);
    if (bean.factory.symbol == no_symbol) {
      model_.unsupported(maker.span, "a factory-bean without a factory-method", "name the method that makes this bean");
    } else if (index != none && model_.definitions[index].kind != Definition::Kind::singleton) {
      model_.unsupported(maker.span, "a factory-bean that is a prototype or abstract", "make it a singleton");
    } else {
      const Builder::Mark start = builder_.mark();
      push_name({true_name(maker.symbol, model_), maker.span});
      builder_.push_reference(bean.factory);
      builder_.push_compound(Value::Kind::member, maker.span, start);
      builder_.add_item(Op::construct, {}, start);
      object.type.span = bean.factory.span;
      object.has_maker = true;
    }
  }

  void add_method(Op op, const Method& method) {
    if (method.name.symbol == no_symbol) return;
    builder_.add_item(op, method.name, builder_.mark());
    if (method.is_default && !is_writing_) builder_.make_last_item_optional();
  }

  // Those with an index take their places, and the others fill the gaps in order.
  std::vector<const Item*> in_place(std::span<const Item> arguments) {
    std::vector<const Item*> places(arguments.size());
    for (const Item& argument : arguments) {
      if (argument.index == none) continue;
      if (argument.index >= places.size() || places[argument.index] != nullptr) {
        model_.unsupported(argument.name.span,
                           fmt::format("the index {} {}", argument.index,
                                       argument.index < places.size() ? "for two arguments" : "with a gap before it"),
                           "give each parameter one argument, or write autowire=\"constructor\"");
        return {};
      }
      places[argument.index] = &argument;
    }
    auto gap = places.begin();
    for (const bool named : {true, false}) {
      for (const Item& argument : arguments) {
        if (argument.index != none || (argument.name.symbol != no_symbol) != named) continue;
        gap = std::find(gap, places.end(), nullptr);
        *gap = &argument;
      }
    }
    return places;
  }

  void add_arguments(const Bean& bean, Builder::Object& object, std::size_t depth) {
    const Builder::Mark start = builder_.mark();
    const auto has_index = [](const Item& argument) { return argument.index != none; };
    const bool has_indices = std::any_of(bean.arguments.begin(), bean.arguments.end(), has_index);
    if (has_indices && bean.is_autowired) {
      push_around_gaps(bean.arguments, depth);
    } else if (has_indices) {
      const std::vector<const Item*> places = in_place(bean.arguments);
      object.is_damaged = places.empty();
      const auto is_by_name = [](const Item* one) { return one->index == none && one->name.symbol != no_symbol; };
      // An argument that goes by name may take any gap, so one that has both goes by its name too.
      const bool uses_names = std::any_of(places.begin(), places.end(), is_by_name);
      for (const Item* argument : places) push_argument(*argument, uses_names, depth);
    } else {
      for (const Item& argument : bean.arguments) push_argument(argument, true, depth);
      object.is_unordered = may_be_out_of_order(bean.arguments);
    }
    builder_.add_item(Op::construct, {}, start);
  }

  // Autowiring fills the gaps, and takes a number as the name of that parameter. In text they can only stand in order.
  void push_around_gaps(std::span<const Item> written, std::size_t depth) {
    std::vector<Item> arguments(written.begin(), written.end());
    std::stable_sort(arguments.begin(), arguments.end(),
                     [](const Item& left, const Item& right) { return left.index < right.index; });
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      Item& argument = arguments[at];
      if (argument.index != none && argument.index != at && !is_writing_)
        argument.name.symbol = builder_.intern_copy(std::to_string(argument.index));
      push_argument(argument, argument.index != at, depth);
    }
  }

  bool may_be_out_of_order(std::span<const Item> arguments) {
    const auto is_unnamed = [](const Item& argument) { return argument.name.symbol == no_symbol; };
    if (std::count_if(arguments.begin(), arguments.end(), is_unnamed) < 2) return false;
    const auto typed = std::find_if(arguments.begin(), arguments.end(), [&](const Item& argument) {
      return argument.type != no_symbol && is_unnamed(argument);
    });
    if (typed != arguments.end()) {
      model_.left_out(typed->name.span, "arguments that go by type are written in the order in which they stand",
                      "if that is not the constructor's, give each an index");
    }
    return !is_writing_;
  }

  void push_argument(const Item& argument, bool uses_name, std::size_t depth) {
    const Builder::Mark start = builder_.mark();
    const bool is_named = uses_name && argument.name.symbol != no_symbol;
    if (is_named) builder_.push_reference(argument.name);
    const Builder::Mark value = builder_.mark();
    if (argument.type != no_symbol && argument.value.kind == Node::Kind::text) {
      text_.push(argument.value, argument.type);
    } else if (argument.type != no_symbol && !is_writing_) {
      text_.push_type(argument.type, false, argument.value.span);
      push(argument.value, depth + 1);
      builder_.push_compound(Value::Kind::typed, argument.value.span, value);
    } else {
      push(argument.value, depth + 1);
    }
    if (is_named) builder_.push_compound(Value::Kind::named, argument.name.span, start);
  }

  void push(const Node& node, std::size_t depth) {
    if (!model_.may_expand(node.kind == Node::Kind::bean ? values_per_object : 1, depth, node.span)) {
      return builder_.push_invalid(node.span);
    }
    switch (node.kind) {
      case Node::Kind::invalid:
        return builder_.push_invalid(node.span);
      case Node::Kind::text:
        return text_.push(node);
      case Node::Kind::null:
        return text_.push_null(node.span);
      case Node::Kind::reference:
        return push_reference({node.name, node.span}, depth);
      case Node::Kind::outer_reference:
        return builder_.push_reference({node.name, node.span});
      case Node::Kind::idref:
        if (definition_named(node.name) == none) needs_.push_back({true_name(node.name, model_), node.span});
        return text_.push_as(Value::Kind::quoted, node.span, node.text);
      case Node::Kind::bean:
        return add_object(*node.bean, {}, depth);
      case Node::Kind::list:
        return push_collection(Value::Kind::list, node.span, node.items, depth);
      case Node::Kind::set:
      case Node::Kind::map:
        return push_distinct(node, depth);
    }
  }

  // Only the load can tell the repeats that placeholders give, or that are one number.
  void push_distinct(const Node& node, std::size_t depth) {
    const Builder::Mark start = builder_.mark();
    push_collection(node.kind == Node::Kind::map ? Value::Kind::map : Value::Kind::list, node.span,
                    distinct_items(node, model_), depth);
    if (!is_writing_) builder_.push_compound(Value::Kind::distinct, node.span, start);
  }

  void push_collection(Value::Kind kind, Span span, std::span<const Node> items, std::size_t depth) {
    const Builder::Mark start = builder_.mark();
    for (const Node& item : items) push(item, depth + 1);
    builder_.push_compound(kind, span, start);
  }

  void push_name(Name name) {
    const auto renamed = renamed_.find(name.symbol);
    builder_.push_reference({renamed != renamed_.end() ? renamed->second : name.symbol, name.span});
  }

  std::uint32_t definition_named(Symbol name) { return model_.meaning_of(true_name(name, model_)).definition; }

  void push_reference(Name name, std::size_t depth) {
    const std::uint32_t index = definition_named(name.symbol);
    const Definition::Kind kind = index != none ? model_.definitions[index].kind : Definition::Kind::singleton;
    if (kind == Definition::Kind::singleton) return push_name({true_name(name.symbol, model_), name.span});
    if (kind == Definition::Kind::abstract) {
      model_.unsupported(name.span, "a reference to an abstract bean", "refer to a bean that has it as its parent");
    }
    // One that has no place yet, or is being copied already, is part of a cycle.
    if (kind != Definition::Kind::prototype || !is_placed_[index]) return builder_.push_invalid(name.span);
    const bool was_in_prototype = std::exchange(in_prototype_, true);
    is_placed_[index] = false;
    push(model_.definitions[index].value, depth);
    is_placed_[index] = true;
    builder_.place_last_value(name.span);
    in_prototype_ = was_in_prototype;
  }

  void depend_on(Name name, std::size_t depth) {
    const std::uint32_t index = definition_named(name.symbol);
    if (index == none || model_.definitions[index].kind == Definition::Kind::singleton) {
      needs_.push_back({true_name(name.symbol, model_), name.span});
    } else if (model_.may_expand(1, depth, name.span)) {
      model_.unsupported(name.span, "depending on a prototype or an abstract bean", "depend on a singleton");
    }
  }

  Model& model_;
  Builder& builder_;
  TextEmitter text_;
  bool is_writing_;  // the list is to be written as text
  std::map<Symbol, Symbol> renamed_;
  std::vector<bool> is_placed_;
  std::map<Symbol, std::map<Symbol, const Alias*>> aliases_;  // by their target, each name once
  std::vector<Name> needs_;                                   // of the objects that are open
  bool has_unwritten_needs_ = false;
  bool is_lazy_ = false;
  bool in_prototype_ = false;
};

}  // namespace

void emit(std::span<const std::uint32_t> order, Model& model) {
  Emitter emitter(order, model);
  for (const std::uint32_t index : order) {
    if (model.is_exhausted) break;
    emitter.add_definition(index);
  }
  if (!model.is_exhausted) emitter.add_aliases_of_outer_names();
  if (!model.is_exhausted) return;
  // What was cut off would only give further faults.
  model.builder.rewind({});
}

}  // namespace bootstrap::detail::spring
