#include <algorithm>
#include <charconv>
#include <utility>

#include "formats/spring/reader.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {
namespace {

std::span<const Item> take_since(std::vector<Item>& items, std::size_t first, Arena& arena) {
  const std::span<const Item> taken = arena.copy(std::span<const Item>(items).subspan(first));
  items.resize(first);
  return taken;
}

bool is_off(Text attribute) {
  return attribute.text.empty() || attribute.text == "no" || attribute.text == "none" || attribute.text == "default";
}

}  // namespace

Node Reader::read_bean(const Element& element, Heading& heading) {
  std::vector<Shortcut> shortcuts;
  const auto [id, type, init, destroy, aliases, parent, scope, is_lazy, is_abstract, depends_on, factory, factory_bean,
              is_singleton, autowire, dependency_check, is_candidate, is_primary] =
      elements().attributes(element,
                            names("id", "class", "init-method", "destroy-method", "name", "parent", "scope",
                                  "lazy-init", "abstract", "depends-on", "factory-method", "factory-bean", "singleton",
                                  "autowire", "dependency-check", "autowire-candidate", "primary"),
                            &shortcuts);
  heading = {id, aliases, is_abstract, is_lazy, is_candidate, is_primary};

  Bean bean;
  bean.span = element.span;
  bean.file = file_->number;
  bean.type = read_class(type);
  bean.factory = filled_name(factory);
  bean.factory_bean = filled_name(factory_bean);
  bean.parent = filled_name(parent);
  bean.init = is_given(init) && init.text.empty() ? Method() : read_method(init, defaults_.init);
  bean.destroy = read_method(destroy, defaults_.destroy);
  bean.scope = read_scope(scope, is_singleton);
  if (is_given(depends_on)) bean.depends_on = model_.arena.copy<Name>(split_names(depends_on));
  const std::size_t errors = model_.list.report.error_count();
  bean.is_autowired = read_autowiring(autowire, dependency_check, defaults_.is_autowired);
  if (bean.is_autowired && is_given(factory_bean) && is_given(autowire))
    model_.unsupported(autowire.span, "autowiring the method of a factory-bean",
                       "give it each argument with <constructor-arg>");
  bean.is_autowired &= !is_given(factory_bean);
  model_.has_autowiring |= bean.is_autowired;
  const auto is_lost = [](Text written, Name read) { return !trim(written.text).empty() && read.symbol == no_symbol; };
  bean.is_damaged = model_.list.report.error_count() > errors || is_lost(type, bean.type) ||
                    is_lost(factory_bean, bean.factory_bean) || is_lost(factory, bean.factory) ||
                    is_lost(parent, bean.parent);

  const std::size_t first_argument = arguments_.size();
  const std::size_t first_property = properties_.size();
  elements().for_each_child(element, [&](const Element& child) {
    if (child.is("property")) {
      const Item property = read_property(child);
      if (property.name.symbol != no_symbol) properties_.push_back(property);
    } else if (child.is("constructor-arg")) {
      const Item argument = read_argument(child);
      arguments_.push_back(argument);
    } else {
      elements().report_unexpected(child, element, names("property", "constructor-arg", "description"));
      bean.is_damaged = true;
    }
  });
  // Spring's parser hands them over sorted.
  std::sort(shortcuts.begin(), shortcuts.end(),
            [](const Shortcut& left, const Shortcut& right) { return left.name.text < right.name.text; });
  for (const Shortcut& shortcut : shortcuts) read_shortcut(shortcut);
  bean.arguments = take_since(arguments_, first_argument, model_.arena);
  bean.properties = take_since(properties_, first_property, model_.arena);
  report_repeats(bean.properties);
  return {.kind = Node::Kind::bean, .span = element.span, .bean = model_.arena.make(bean)};
}

Name Reader::read_class(Text written) {
  written.text = trim(written.text);
  if (!model_.context.is_for_writing && written.text.starts_with("org.springframework.") &&
      written.text.ends_with("PlaceholderConfigurer")) {
    model_.unsupported(
        written.span, "a placeholder configurer",
        "write <context:property-placeholder location=\"...\"/> in its place; without files, ${...} needs no set-up");
    return {};
  }
  return filled_name(written);
}

Scope Reader::read_scope(Text scope, Text is_singleton) {
  if (is_given(is_singleton)) return read_flag(is_singleton, true) ? Scope::singleton : Scope::prototype;
  if (scope.text.empty()) return Scope::unsaid;
  if (scope.text == "prototype") return Scope::prototype;
  if (scope.text != "singleton") {
    model_.unsupported(scope.span, "the scope " + quote(scope.text),
                       "write singleton or prototype; for objects of one request, prepare a Plan and run it for each");
  }
  return Scope::singleton;
}

Method Reader::read_method(Text written, const Method& by_default) {
  if (!is_given(written)) return by_default;
  if (written.text != "(inferred)") return {name_of(written), true};
  model_.unsupported(written.span, "an inferred method", "name it, as in destroy-method=\"close\"");
  return {};
}

bool Reader::read_autowiring(Text autowire, Text dependency_check, bool by_default) {
  if (autowire.text == "constructor") {
    model_.left_out(autowire.span, "autowiring is written as the statement 'autowire', which has rules of its own",
                    "it takes only earlier objects, and only where no constructor fits without them");
  } else if (!is_off(autowire)) {
    model_.unsupported(autowire.span, "autowiring of properties", "give each bean what it needs with <property ref>");
  }
  if (!is_off(dependency_check)) {
    model_.unsupported(dependency_check.span, "dependency-check",
                       "make what a class needs a parameter of its constructor");
  }
  return autowire.text.empty() || autowire.text == "default" ? by_default : autowire.text == "constructor";
}

Item Reader::read_property(const Element& element) {
  const auto [name, value, reference] = elements().attributes(element, names("name", "value", "ref"));
  const Name read = require(name, element, "name") ? property_name(name) : Name();
  return {.name = read, .value = read_only_value(element, value, reference)};
}

Name Reader::property_name(Text written) {
  const auto is_in_path = [](char c) { return c == '.' || c == '['; };
  if (std::none_of(written.text.begin(), written.text.end(), is_in_path)) return name_of(written);
  model_.unsupported(written.span, "the property path " + quote(written.text),
                     "set the property on a bean of its own, or give the whole collection");
  return {};
}

Item Reader::read_argument(const Element& element) {
  const auto [value, reference, index, name, type] =
      elements().attributes(element, names("value", "ref", "index", "name", "type"));
  Item argument{name_of(name), is_given(index) ? read_index(index) : none, type_named(type)};
  if (argument.name.symbol == no_symbol) argument.name.span = element.span;
  argument.value = read_only_value(element, value, reference);
  if (is_given(index) && argument.index == none) argument.value.kind = Node::Kind::invalid;
  return argument;
}

std::uint32_t Reader::read_index(Text written) {
  std::uint32_t index = none;
  const char* const end = written.text.data() + written.text.size();
  if (std::from_chars(written.text.data(), end, index).ptr == end && index != none) return index;
  model_.error(Code::syntax, written.span, "expected an index such as 0, found " + quote(written.text));
  return none;
}

void Reader::read_shortcut(const Shortcut& shortcut) {
  Text name = shortcut.name;
  const bool is_reference = name.text.ends_with("-ref");
  if (is_reference) name.text.remove_suffix(4);
  Item item{.name = {no_symbol, name.span},
            .value = is_reference ? reference_node(shortcut.value) : text_node(shortcut.value)};
  if (name.text.empty()) {
    model_.error(Code::syntax, name.span, "expected a name after the prefix");
  } else if (shortcut.space == Space::p) {
    item.name = property_name(name);
    if (item.name.symbol != no_symbol) properties_.push_back(item);
  } else {
    if (!name.text.starts_with('_')) item.name = name_of(name);
    if (name.text.starts_with('_') && name.text != "_") item.index = read_index({name.text.substr(1), name.span});
    arguments_.push_back(item);
  }
}

void Reader::report_repeats(std::span<const Item> properties) {
  if (last_bean_with_.size() < model_.list.symbols.size()) last_bean_with_.resize(2 * model_.list.symbols.size());
  ++element_count_;
  for (const Item& item : properties) {
    if (std::exchange(last_bean_with_[item.name.symbol], element_count_) != element_count_) continue;
    model_.error(Code::duplicate_key, item.name.span,
                 fmt::format("this bean has the property {} twice", quote(model_.text_of(item.name))));
  }
}

}  // namespace bootstrap::detail::spring
