// The plain loader that one would write with pugixml and RTTR. It checks nothing before it builds.
#include <fmt/format.h>

#include <fstream>
#include <pugixml.hpp>
#include <rttr/registration>
#include <unordered_map>
#include <vector>

#include "node.hpp"

namespace bench {
namespace {

using Objects = std::unordered_map<std::string, rttr::variant>;

void write_xml(const std::filesystem::path& folder, std::size_t count) {
  std::ofstream file(folder / "nodes.xml");
  file << "<objects>\n";
  for (std::size_t i = 0; i < count; ++i) {
    file << fmt::format(
        "<object class=\"Node\" id=\"n{0}\">\n  <construct value=\"{0}\"/>\n"
        "  <with name=\"Name\" value=\"node number {0}\"/>\n  <with name=\"Weight\" value=\"3.5\"/>\n"
        "  <with name=\"Enabled\" value=\"true\"/>\n{1}  <call name=\"start\"/>\n</object>\n",
        i, i > 0 ? fmt::format("  <with name=\"Peer\" ref=\"n{}\"/>\n", i / 2) : "");
  }
  file << "</objects>\n";
}

rttr::variant value_of(pugi::xml_node item, const rttr::parameter_info& parameter, const Objects& objects) {
  if (const pugi::xml_attribute reference = item.attribute("ref")) return objects.at(reference.value());
  rttr::variant value = std::string(item.attribute("value").value());
  value.convert(parameter.get_type());
  return value;
}

Objects load(const std::filesystem::path& file) {
  pugi::xml_document document;
  document.load_file(file.c_str());
  Objects objects;
  for (const pugi::xml_node definition : document.child("objects").children("object")) {
    const rttr::type type = rttr::type::get_by_name(definition.attribute("class").value());
    const rttr::constructor constructor = *type.get_constructors().begin();
    rttr::variant object = constructor.invoke(
        value_of(definition.child("construct"), *constructor.get_parameter_infos().begin(), objects));
    for (const pugi::xml_node item : definition.children("with")) {
      const rttr::method setter = type.get_method(item.attribute("name").value());
      setter.invoke(object, value_of(item, *setter.get_parameter_infos().begin(), objects));
    }
    for (const pugi::xml_node item : definition.children("call")) {
      type.get_method(item.attribute("name").value()).invoke(object);
    }
    objects.emplace(definition.attribute("id").value(), std::move(object));
  }
  return objects;
}

Build prepare(const std::filesystem::path& folder, std::size_t /*count*/) {
  if (!rttr::type::get_by_name("Node").is_valid()) {
    rttr::registration::class_<Node>("Node")
        .constructor<unsigned>()
        .method("Name", &Node::set_name)
        .method("Weight", &Node::set_weight)
        .method("Enabled", &Node::set_enabled)
        .method("Peer", &Node::set_peer)
        .method("start", &Node::start);
  }
  return [file = folder / "nodes.xml"] { return hold(load(file)); };
}

}  // namespace

void add_rttr(Loaders& loaders) { loaders["nodes/rttr"] = {&write_xml, &prepare}; }

}  // namespace bench
