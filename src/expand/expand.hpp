// expand: command lists and options in, definitions out, one at a time and each after those that it refers to.
//
// It knows files, imports, names, overrides, the environment and computed values, and nothing of C++ types. It also
// leaves the load's NameTable, and the text that the definitions point to in its Storage.
#pragma once

#include <bootstrap/options.hpp>
#include <vector>

#include "expand/values.hpp"

namespace bootstrap::detail {

class Expander {
 public:
  struct Input {
    std::span<const CommandList* const> files;  // as if they were imported in this order
    const Overrides& overrides;
    const OuterScope* outer;  // may be null
    const Formats& formats;
    Evaluator& evaluator;
    Editor* editor;  // may be null
  };

  Expander(const Input& input, NameTable& names, Storage& storage, Report& report);

  // Null at the end. It is valid until the next call, which is also when its name starts to count.
  Definition* next();
  // The file that the latest definition is the first of, or null.
  [[nodiscard]] const CommandList* fresh_file() const { return fresh_file_; }
  // Reports the options that matched nothing.
  void finish();

  [[nodiscard]] const VisibleNames& names() const { return visible_; }
  // False if a fault has hidden a part that may define more.
  [[nodiscard]] bool names_are_complete() const { return files_.are_whole(); }
  [[nodiscard]] const Secrets& secret_names() const { return files_.secret_names(); }

 private:
  void begin(Node::Role role, const OpenFile& file, const Command& head);
  void define_name();
  void object(OpenFile& file);
  void add_items(const OpenFile& file, std::span<const Command> commands);
  void add_properties(const OpenFile& file, std::span<const Command> withs);
  void let(const OpenFile& file, const Command& command);
  void add_let(Place place);
  void script(const OpenFile& file);
  void script_global(const OpenFile& file);
  Item& start_item(Command::Op op, Span span, Symbol name, Item::Status status = Item::Status::written);

  const Overrides& options_;
  NameTable& names_;
  Storage& storage_;
  Report& report_;
  VisibleNames visible_;
  OverrideIndex overrides_;
  FileStack files_;
  UnknownNames unknown_;
  Computer computer_;
  ValueExpander values_;

  Definition definition_;
  NodeId next_node_ = 0;
  const CommandList* fresh_file_ = nullptr;
  Binding binding_;                    // that the latest definition's name is to get
  bool is_scripts_ = false;            // that name is a script's variable
  std::optional<Operand> import_;      // what the latest definition imports
  std::vector<ScriptGlobal> globals_;  // of the latest script, that are not yet defined; the next one last
};

}  // namespace bootstrap::detail
