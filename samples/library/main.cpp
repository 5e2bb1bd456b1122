// Registers pugixml, a library that knows nothing of BootStrap and has no pack.
#include <bootstrap/bootstrap.hpp>
#include <iostream>
#include <pugixml.hpp>

namespace {

// [library]
void add_pugixml(bootstrap::Registry& registry) {
  using Document = pugi::xml_document;
  registry.add_enum<pugi::xml_encoding>({{"utf8", pugi::encoding_utf8}, {"latin1", pugi::encoding_latin1}});
  registry.add<pugi::xml_node>().members<&pugi::xml_node::remove_children>();
  registry.add<Document>("xml::Document")
      .base<pugi::xml_node>()
      // A default argument, and a failure that is returned.
      .method("load",
              [](Document& document, const char* text) {
                const pugi::xml_parse_result result = document.load_string(text);
                if (!result) throw std::runtime_error(result.description());
              })
      // One of several overloads.
      .method("remove", [](Document& document, const char* name) { document.first_child().remove_child(name); })
      // Two functions under one name make a parameter optional.
      .method("print", [](const Document& document) { document.print(std::cout); })
      .method(
          "print",
          [](const Document& document, const char* indent, pugi::xml_encoding encoding) {
            document.print(std::cout, indent, pugi::format_default, encoding);
          },
          "indent", "encoding");
}
// [/library]

}  // namespace

// [main]
int main() try {
  bootstrap::Registry registry;
  add_pugixml(registry);
  bootstrap::Context{registry}.load_file("library.boot");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
// [/main]
