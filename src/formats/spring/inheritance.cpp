#include "formats/spring/inheritance.hpp"

#include <algorithm>
#include <unordered_map>

#include "formats/spring/wiring.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "values/declared.hpp"
#include "values/literals.hpp"

namespace bootstrap::detail::spring {
namespace {

using Kind = Node::Kind;

Node merged(const Node& parent, Node child, Model& model) {
  if (!child.merges || parent.kind == Kind::invalid || parent.kind == Kind::null) return child;
  if (parent.kind != child.kind) {
    model.unsupported(child.span, "merging with a value of another kind",
                      "write the same kind of collection as the parent has, or merge=\"false\"");
    return child;
  }
  if (!model.may_expand(parent.items.size() + child.items.size(), 0, child.span)) return child;
  const std::span<Node> items = model.arena.make_array<Node>(parent.items.size() + child.items.size());
  std::copy(child.items.begin(), child.items.end(), std::copy(parent.items.begin(), parent.items.end(), items.begin()));
  child.items = items;
  return child;
}

// A child's item takes the place of the parent's with its index or name. The others follow.
std::span<const Item> merged(std::span<const Item> parent, std::span<const Item> child, Span span, Model& model) {
  if (parent.empty() || child.empty()) return parent.empty() ? child : parent;
  if (!model.may_expand(parent.size() + child.size(), 0, span)) return child;
  const auto key_of = [&model](const Item& item) {
    return item.index != none ? fmt::format("#{}", item.index) : folded(model.text_of(item.name));
  };
  std::vector<Item> items(parent.begin(), parent.end());
  std::unordered_map<std::string, std::size_t> places;
  for (std::size_t at = 0; at < parent.size(); ++at) places.emplace(key_of(parent[at]), at);
  places.erase(std::string());
  for (const Item& item : child) {
    if (const auto place = places.find(key_of(item)); place != places.end()) {
      items[place->second] = item;
      items[place->second].value = merged(parent[place->second].value, item.value, model);
    } else {
      items.push_back(item);
    }
  }
  return model.arena.copy<Item>(items);
}

void take_from(const Bean& parent, Bean& child, Model& model) {
  if (child.type.symbol == no_symbol) child.type = parent.type;
  if (child.factory.symbol == no_symbol) child.factory = parent.factory;
  if (child.factory_bean.symbol == no_symbol) child.factory_bean = parent.factory_bean;
  if (!child.init.is_given) child.init = parent.init;
  if (!child.destroy.is_given) child.destroy = parent.destroy;
  if (child.scope == Scope::unsaid) child.scope = parent.scope;
  child.arguments = merged(parent.arguments, child.arguments, child.span, model);
  child.properties = merged(parent.properties, child.properties, child.span, model);
  child.is_damaged |= parent.is_damaged;
  model.files_are_entangled |= parent.file != child.file;
}

Bean* find_parent(const Bean& child, Model& model) {
  const std::uint32_t found = model.meaning_of(true_name(child.parent.symbol, model)).definition;
  if (found != none && model.definitions[found].value.kind == Kind::bean) return model.definitions[found].value.bean;
  if (model.has_broken_import && !model.context.is_for_writing) return nullptr;
  Fault& fault = model.error(Code::unsupported, child.parent.span,
                             fmt::format("the parent {} is no <bean> of this file or of one that it imports",
                                         quote(model.text_of(child.parent))));
  Nearest nearest(model.text_of(child.parent));
  for (std::size_t at = 0; at < model.definitions.size() && model.list.report.wants_advice(); ++at) {
    if (model.definitions[at].value.kind == Kind::bean) nearest.consider(model.text_of(model.definitions[at].name));
  }
  fault.suggest(nearest.best()).note(nearest.best().empty() ? "import the Spring file that defines it" : "");
  return nullptr;
}

void report_cycle(std::span<Bean* const> line, const Bean* first, Model& model) {
  constexpr std::size_t most_shown = 16;
  std::vector<std::string> chain{quote(model.text_of(line.back()->parent))};
  for (auto bean = std::find(line.begin(), line.end(), first); bean != line.end(); ++bean) {
    if (chain.size() < most_shown || *bean == line.back()) {
      chain.push_back(quote(model.text_of((*bean)->parent)));
    } else if (chain.size() == most_shown) {
      chain.emplace_back("...");
    }
  }
  model.error(Code::cycle, line.back()->parent.span, "parent cycle: " + join(chain, " -> "));
}

// Where the file says that they are whole numbers, 01 and 0x1 are one.
std::string canonical_text(const Node& text, const Model& model) {
  Integer number{};
  const bool is_number = text.type != no_symbol && is_integer(declared_as(model.list.symbols[text.type])) &&
                         parse_integer(trim(text.text), number) == Misfit::none;
  return is_number ? (number.is_negative ? "-" : "") + platform::to_decimal(number.magnitude) : std::string(text.text);
}

// Two names of one prototype give two objects.
Symbol identity_of_reference(Symbol name, Model& model) {
  const std::uint32_t index = model.meaning_of(true_name(name, model)).definition;
  return index != none && model.definitions[index].kind == Definition::Kind::prototype ? name : true_name(name, model);
}

}  // namespace

void inherit(Bean& bean, Model& model) {
  if (bean.parent.symbol == no_symbol || bean.stage == Bean::Stage::whole) return;
  // In place of recursion, as a line of parents may be as long as the file.
  std::vector<Bean*> line;
  Bean* ancestor = &bean;
  while (ancestor != nullptr && ancestor->parent.symbol != no_symbol && ancestor->stage == Bean::Stage::read) {
    ancestor->stage = Bean::Stage::inheriting;
    line.push_back(ancestor);
    ancestor = find_parent(*ancestor, model);
  }
  if (ancestor != nullptr && ancestor->stage == Bean::Stage::inheriting) {
    report_cycle(line, ancestor, model);
    ancestor = nullptr;
  }
  for (; !line.empty(); line.pop_back()) {
    Bean& child = *line.back();
    if (ancestor != nullptr) take_from(*ancestor, child, model);
    child.is_damaged |= ancestor == nullptr;
    child.stage = Bean::Stage::whole;
    ancestor = &child;
  }
}

std::vector<Node> distinct_items(const Node& collection, Model& model) {
  const std::size_t stride = collection.kind == Kind::map ? 2 : 1;
  std::vector<Node> items;
  std::unordered_map<std::string, std::size_t> texts;
  std::unordered_map<Symbol, std::size_t> references;
  for (std::size_t at = 0; at < collection.items.size(); at += stride) {
    const std::span<const Node> entry = collection.items.subspan(at, stride);
    const Node& key = entry.front();
    std::size_t place = items.size();
    if (key.kind == Kind::text || key.kind == Kind::idref)
      place = texts.emplace(canonical_text(key, model), place).first->second;
    if (key.kind == Kind::reference || key.kind == Kind::null)
      place = references.emplace(identity_of_reference(key.name, model), place).first->second;
    if (place == items.size()) {
      items.insert(items.end(), entry.begin(), entry.end());
    } else if (stride == 2) {
      items[place + 1] = entry.back();
    }
  }
  return items;
}

}  // namespace bootstrap::detail::spring
