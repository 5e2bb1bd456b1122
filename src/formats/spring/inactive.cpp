#include "formats/spring/inactive.hpp"

#include "formats/spring/profiles.hpp"
#include "formats/spring/resolution.hpp"
#include "formats/xml/parse.hpp"
#include "source/paths.hpp"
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
    if (element.node.attribute("abstract").as_bool() || element.node.attribute("factory-bean") ||
        !add(Op::construct, type))
      return;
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

// Adds the files that it would read to `waiting`.
void note_names(pugi::xml_node root, const Location& file, std::vector<Location>& waiting, Model& model) {
  root.find_node([&](pugi::xml_node node) {
    note_keys_in(node.value(), model);
    for (const pugi::xml_attribute attribute : node.attributes()) note_keys_in(attribute.value(), model);
    profile_matches(node.attribute("profile").value(), {}, model.dialect->profiles);
    const std::string_view name = xml::local_name(node.name());
    if (name != "import" && name != "property-placeholder" && name != "properties") return false;
    for (const std::string_view path : split(node.attribute(name == "import" ? "resource" : "location").value(), ',')) {
      for (Location& location : locate(path, file, model).locations) waiting.push_back(std::move(location));
    }
    return false;
  });
}

}  // namespace

void note_what_is_named_in(pugi::xml_node inactive, const Location& file, Model& model) {
  std::vector<Location> waiting;
  note_names(inactive, file, waiting, model);
  while (model.may_read_files && !waiting.empty()) {
    const Location next = std::move(waiting.back());
    waiting.pop_back();
    if (!model.inactive_files.insert(identity_of(next.path)).second) continue;
    Report ignored;
    Arena text;
    const Decoded decoded =
        xml::decode_as_declared(next.name, read_through(model.context.reader, next.path, {}).bytes, ignored);
    if (!decoded.is_text || !xml::is_xml(lower(next.path), decoded.source->text())) {
      note_keys_in(decoded.source->text(), model);
      continue;
    }
    const xml::Document document(*decoded.source, ignored, text);
    note_names(document.root().parent(), next, waiting, model);
  }
}

void list_inactive_beans(const Element& beans, Elements& elements, Model& model) {
  InactiveBeans(elements, model).visit(beans, 0);
}

}  // namespace bootstrap::detail::spring
