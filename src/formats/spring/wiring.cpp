#include "formats/spring/wiring.hpp"

#include <unordered_map>

#include "formats/order.hpp"
#include "formats/parse.hpp"
#include "formats/spring/autowiring.hpp"
#include "formats/spring/inheritance.hpp"
#include "source/paths.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {
namespace {

// Afterwards each alias leads to its bean in one step. Of an alias and a bean with one name, the later counts.
void resolve_aliases(Model& model) {
  std::erase_if(model.aliases, [&model](const Alias& alias) {
    const Meaning meaning = model.meaning_of(alias.name.symbol);
    const bool is_taken_over = alias.number < meaning.earlier_aliases;
    model.files_are_entangled |= is_taken_over && model.definitions[meaning.definition].file != alias.file;
    return is_taken_over;
  });
  for (const Alias& alias : model.aliases) model.meaning_of(alias.name.symbol).alias_of = alias.target.symbol;
  std::vector<bool> is_on_path(model.aliases.empty() ? 0 : model.list.symbols.size());
  for (const Alias& alias : model.aliases) {
    std::vector<Symbol> path;
    Symbol end = alias.name.symbol;
    for (; model.meaning_of(end).alias_of != no_symbol && !is_on_path[end]; end = model.meaning_of(end).alias_of) {
      is_on_path[end] = true;
      path.push_back(end);
    }
    if (is_on_path[end]) {
      model.error(Code::cycle, alias.name.span,
                  fmt::format("the alias {} leads back to itself", quote(model.list.symbols[end])));
      model.list.skipped_words.push_back(end);
    }
    for (const Symbol name : path) {
      is_on_path[name] = false;
      model.meaning_of(name).alias_of = name != end ? end : no_symbol;
    }
  }
  for (const Alias& alias : model.aliases) {
    const Meaning meaning = model.meaning_of(alias.name.symbol);
    if (meaning.alias_of == no_symbol) continue;
    if (meaning.definition != none) model.definitions[meaning.definition].kind = Definition::Kind::hidden;
    const std::uint32_t target = model.meaning_of(meaning.alias_of).definition;
    model.files_are_entangled |= target != none && model.definitions[target].file != alias.file;
  }
}

class Needs {
 public:
  explicit Needs(Model& model) : order(model.list), autowiring(model), model_(model) {}

  void add_definition(std::uint32_t index) {
    current_ = index;
    const Definition& definition = model_.definitions[index];
    order.add(definition.name.symbol, definition.is_lazy || (definition.kind != Definition::Kind::singleton &&
                                                             definition.kind != Definition::Kind::import));
    if (definition.kind == Definition::Kind::import) {
      if (latest_import_ != none) need(latest_import_, no_symbol, definition.name.span);
      latest_import_ = index;
      // A later file of the command line sees all the beans of the earlier ones.
      for (; definition.given != nullptr && next_lazy_ < index; ++next_lazy_) {
        if (model_.definitions[next_lazy_].is_lazy) need(next_lazy_, no_symbol, {});
      }
    } else if (definition.kind == Definition::Kind::singleton || definition.kind == Definition::Kind::prototype) {
      walk(definition.value, model_, [this](const Node& node) { visit(node); });
    }
  }

  DefinitionOrder order;
  AutowiringOrder autowiring;

 private:
  void need(std::uint32_t definition, Symbol name, Span span) {
    order.needs(definition, name, span);
    autowiring.note_need(current_, definition);
  }

  void visit(const Node& node) {
    if (node.kind == Node::Kind::reference) add_need({node.name, node.span});
    if (node.kind != Node::Kind::bean) return;
    inherit(*node.bean, model_);
    for (const Name& name : node.bean->depends_on) add_need(name);
    if (node.bean->factory_bean.symbol != no_symbol) add_need(node.bean->factory_bean);
    if (node.bean->is_autowired) order.needs(autowiring.add_bean(current_, *node.bean), no_symbol, node.span);
  }

  void add_need(Name written) {
    const Symbol name = true_name(written.symbol, model_);
    std::uint32_t needed = model_.meaning_of(name).definition;
    if (needed == none) {
      needed = import_with(name);
    } else if (const Definition& other = model_.definitions[needed]; other.file != model_.definitions[current_].file) {
      model_.files_are_entangled |=
          other.file == 0 || needed > current_ || other.is_lazy || other.kind != Definition::Kind::singleton;
    }
    if (needed != none) need(needed, name, written.span);
  }

  // A name that no Spring file defines may come from an import of another format, even from a later one.
  std::uint32_t import_with(Symbol name) {
    if (!std::exchange(has_read_imports_, true)) {
      for (std::uint32_t index = 0; index < model_.definitions.size(); ++index) {
        if (model_.definitions[index].kind == Definition::Kind::import) note_names_of(index);
      }
    }
    const auto found = imported_names_.find(name);
    return found != imported_names_.end() ? found->second : latest_import_;
  }

  void note_names_of(std::uint32_t import) {
    const CommandList* list = model_.definitions[import].given;
    std::shared_ptr<const CommandList> read;
    if (list == nullptr) {
      const std::string path = path_beside(model_.list.path, model_.definitions[import].value.text);
      read = parse_content(read_through(model_.context.reader, path, {}), path);
      list = read.get();
    }
    for (const Command& command : list->commands) {
      if (command.op != Command::Op::bind && command.op != Command::Op::let) continue;
      imported_names_[model_.list.symbols.find(list->symbols[command.name])] = import;
    }
  }

  Model& model_;
  std::uint32_t current_ = 0;
  std::uint32_t latest_import_ = none;
  std::uint32_t next_lazy_ = 0;
  bool has_read_imports_ = false;
  std::unordered_map<Symbol, std::uint32_t> imported_names_;
};

void warn_of_unused(std::span<const std::uint32_t> used, Model& model) {
  std::vector<bool> is_used(model.definitions.size());
  for (const std::uint32_t index : used) is_used[index] = true;
  for (std::size_t index = 0; index < is_used.size(); ++index) {
    const Definition& definition = model.definitions[index];
    if (is_used[index] || definition.kind == Definition::Kind::abstract) continue;
    const bool has_name = definition.name.symbol != no_symbol;
    model.left_out(
        has_name ? definition.name.span : definition.value.span,
        fmt::format("{} is left out: {}", has_name ? quote(model.text_of(definition.name)) : "this bean",
                    definition.kind == Definition::Kind::hidden      ? "an alias has taken its name"
                    : definition.kind == Definition::Kind::prototype ? "it is a prototype, and nothing refers to it"
                                                                     : "it is lazy, and nothing refers to it"));
  }
}

}  // namespace

bool Model::may_expand(std::size_t values, std::size_t depth, Span span) {
  expanded_values += values;
  // A file may always have what it spells out itself.
  const bool is_small = expanded_values <= limits::expanded_values / 2 + list.source->extent() / 2;
  if (is_exhausted || (is_small && depth <= limits::nesting)) return !is_exhausted;
  error(Code::limit, span,
        is_small ? fmt::format("parents and prototypes nest past the limit of {} levels", limits::nesting)
                 : fmt::format("parents, prototypes and placeholders grow past the limit of {} million values",
                               limits::expanded_values / 2'000'000));
  is_exhausted = list.is_partial = true;
  return false;
}

std::vector<std::uint32_t> wire(Model& model) {
  resolve_aliases(model);
  for (Definition& definition : model.definitions) {
    if (definition.value.kind != Node::Kind::bean) continue;
    inherit(*definition.value.bean, model);
    if (definition.kind == Definition::Kind::singleton && definition.value.bean->scope == Scope::prototype) {
      definition.kind = Definition::Kind::prototype;
    }
  }
  if (model.has_autowiring) list_candidates(model);
  Needs needs(model);
  for (std::uint32_t index = 0; index < model.definitions.size(); ++index) needs.add_definition(index);
  needs.autowiring.add_nodes(needs.order);
  // A file that imports this one may yet refer to those that nothing here needs.
  std::vector<std::uint32_t> order = needs.order.sorted(!model.context.is_for_writing);
  std::erase_if(order, [&model](std::uint32_t node) { return node >= model.definitions.size(); });
  if (model.context.is_for_writing) warn_of_unused(order, model);
  return order;
}

}  // namespace bootstrap::detail::spring
