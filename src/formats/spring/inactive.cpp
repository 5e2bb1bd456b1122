#include "formats/spring/inactive.hpp"

#include "support/text.hpp"

namespace bootstrap::detail::spring {

namespace {

using Op = Command::Op;

class InactiveBeans {
 public:
  InactiveBeans(Elements& elements, Model& model) : elements_(elements), model_(model) {}

  void visit(const Element& element, std::size_t depth) {
    if (element.is("bean")) bean(element);
    if (depth < limits::nesting) for_each_child(element, [&](const Element& child) { visit(child, depth + 1); });
  }

 private:
  template <class Visit>
  void for_each_child(const Element& parent, const Visit& each) {
    for (const pugi::xml_node node : parent.node.children()) {
      if (node.type() != pugi::node_element) continue;
      const Element child = elements_.enter(node);
      each(child);
      elements_.leave(child);
    }
  }

  void bean(const Element& element) {
    Text type = elements_.attribute(element, "class");
    const Text factory = elements_.attribute(element, "factory-method");
    const std::string name = std::string(trim(type.text)).append(factory.text.empty() ? "" : "::").append(factory.text);
    type.text = type.text.empty() ? "" : std::string_view(name);
    if (element.node.attribute("abstract").as_bool() || !add(Op::construct, type)) return;
    for (const Text& property : elements_.shortcut_names(element, Space::p))
      add(Op::with,
          {property.text.substr(0, property.text.size() - (property.text.ends_with("-ref") ? 4 : 0)), property.span});
    for_each_child(element, [this](const Element& child) {
      const Text property = child.is("property") ? elements_.attribute(child, "name") : Text();
      if (property.text.find_first_of(".[") == std::string_view::npos) add(Op::with, property);
    });
    add(Op::call, elements_.attribute(element, "init-method"));
    add(Op::finally, elements_.attribute(element, "destroy-method"));
  }

  bool add(Op op, const Text& name) {
    if (name.text.empty() || contains(name.text, "${") || name.text == "(inferred)") return false;
    model_.list.left_out.emplace_back(op, name.span, model_.builder.intern_copy(name.text), 0);
    return true;
  }

  Elements& elements_;
  Model& model_;
};

}  // namespace

void list_inactive_beans(const Element& beans, Elements& elements, Model& model) {
  InactiveBeans(elements, model).visit(beans, 0);
}

}  // namespace bootstrap::detail::spring
