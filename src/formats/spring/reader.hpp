#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "formats/spring/elements.hpp"
#include "formats/spring/locations.hpp"
#include "formats/spring/model.hpp"
#include "formats/spring/property_files.hpp"
#include "source/import_chain.hpp"

namespace bootstrap::detail::spring {

// Fills a Model from a Spring file and the Spring files that it imports. What <beans> holds is read in read_files.cpp,
// a <bean> in read_beans.cpp, values in read_values.cpp, and the elements that name .properties files in
// read_properties.cpp.
class Reader {
 public:
  // An import that is not followed becomes a statement, as one of another format always does.
  enum class Imports : std::uint8_t { follow, keep };

  Reader(Model& model, Imports imports) : model_(model), imports_(imports) {}

  // Then the later files of the context. The model's presets count for names, and are then those that the files give.
  void read(const xml::Document& document);
  // True if the result holds only for the context that it was read under.
  [[nodiscard]] bool used_context() const { return used_context_; }

 private:
  struct Defaults {
    bool is_lazy = false;
    bool merges = false;
    bool is_autowired = false;
    std::string_view candidates{};  // patterns for the names of those that autowiring may take
    Method init{}, destroy{};
  };

  struct File {
    Elements elements;
    std::uint32_t number;
    Location location;
    File* importer;
  };

  // The attributes of a <bean> that count only at the top.
  struct Heading {
    Text id, names, is_abstract, is_lazy, is_candidate, is_primary;
  };

  void read_root(const xml::Document& document, File file);
  void read_beans(const Element& element);
  bool is_active(const Element& element, Text profile);
  void read_definition(const Element& element, const Element& parent);
  void define(const Definition& definition);
  void claim(Name name);
  void add_alias(Name name, Name target);
  void read_alias(const Element& element);
  void read_import(const Element& element);
  bool follow_import(const Location& location, Span span);
  void read_later_file(const CommandList& file);
  void read_other(const xml::Document& document, std::shared_ptr<const Source> source, const Location& location,
                  std::string identity, Span span);

  void read_placeholder_source(const Element& element);
  Node read_util_properties(const Element& element, Definition* definition);
  std::optional<Properties> read_locations(Text written, const Presets& presets, bool may_be_missing,
                                           Text encoding = {});

  Node read_bean(const Element& element, Heading& heading);
  Name read_class(Text written);
  Scope read_scope(Text scope, Text is_singleton);
  Method read_method(Text written, const Method& by_default);
  bool read_autowiring(Text autowire, Text dependency_check, bool by_default);
  Item read_property(const Element& element);
  Item read_argument(const Element& element);
  void read_shortcut(const Shortcut& shortcut);
  Name property_name(Text written);
  std::uint32_t read_index(Text written);
  void report_repeats(std::span<const Item> properties);

  Node read_only_value(const Element& element, Text value, Text reference, Symbol type = no_symbol);
  Node read_value(const Element& element, const Element& parent, Symbol type);
  Node read_reference(const Element& element);
  Node read_util(const Element& element, const Element& parent, Definition* definition);
  Node read_items(const Element& element, Node::Kind kind, Text merge, Symbol type);
  Node read_map(const Element& element, Text merge, Symbol key_type, Symbol value_type);
  void read_entry(const Element& element, Symbol key_type, Symbol value_type);
  Node read_props(const Element& element, Text merge);
  Node collection(const Element& element, Node::Kind kind, Text merge, std::size_t first_item);
  Node text_node(Text written, Symbol type = no_symbol);
  void read_heading(const Element& element, Text id, Text scope, Definition* definition);
  Symbol type_named(Text type);
  Node reference_node(Text written, Node::Kind kind = Node::Kind::reference);

  bool is_plain(Text written);
  Name name_of(Text written);
  Name filled_name(Text written);
  Name filled_name(Text written, const Presets& presets);
  std::vector<Name> split_names(Text written);
  bool read_flag(Text written, bool by_default);
  bool require(Text attribute, const Element& element, std::string_view name);
  bool may_nest(const Element& element);
  Elements& elements() { return file_->elements; }

  Model& model_;
  Imports imports_;
  File* file_ = nullptr;
  std::unordered_set<std::string> identities_;
  ImportChain chain_;
  bool used_context_ = false;
  std::vector<PlaceholderSource> sources_;

  Defaults defaults_;
  std::uint32_t element_count_ = 0;
  std::uint32_t beans_number_ = 0;  // of the <beans> that is being read
  std::size_t depth_ = 0;
  std::size_t beans_depth_ = 0;
  // Of the elements that are open, innermost last.
  std::vector<Item> arguments_, properties_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> last_bean_with_;  // for each name of a property
};

}  // namespace bootstrap::detail::spring
