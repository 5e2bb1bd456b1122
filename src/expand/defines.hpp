#pragma once

#include <deque>

#include "expand/files.hpp"
#include "expand/visible_names.hpp"

namespace bootstrap::detail {

// A `define`, with what it saw where it stands.
struct Define {
  struct Parameter {
    const Command* takes;
    std::string_view name;
    bool is_used_once;  // so that its value can stand in that place, as if it were written there
  };

  [[nodiscard]] const Command& command() const { return file->list->commands[block->begin]; }
  [[nodiscard]] std::string_view name() const { return file->list->symbols[command().name]; }

  OpenFile* file;
  const Block* block;
  Sight sight;
  bool autowires;
  std::size_t steps;
  Place body{};
  std::vector<Parameter> parameters{};
  std::vector<std::pair<Symbol, const Define*>> classes{};  // what each class name in it stands for, if for a define
};

// The `takes` commands of a define.
std::vector<const Command*> takes_of(const CommandList& list, const Command& define);
// The last object that is in no block of its own, or null.
const Command* last_object_of(const CommandList& list, const Command& define);

// The defines that hide classes at this point.
class Defines {
 public:
  [[nodiscard]] const Define* find(Symbol name) const { return name < by_name_.size() ? by_name_[name] : nullptr; }
  const Define& add(OpenFile& file, const Command& command, const Sight& sight, bool is_local);
  // For a name that no class has, and that may be meant as a define.
  void advise(Fault& fault, std::string_view name, const FileStack& files) const;
  // Those that a use of it sees.
  void enter(const Define& define);

  // Each change since a mark is undone, but for a define that is not local.
  [[nodiscard]] std::size_t mark() const { return hidden_.size(); }
  void restore(std::size_t mark);

 private:
  void set(Symbol name, const Define* define, bool is_local);

  std::deque<Define> all_;
  std::vector<const Define*> by_name_;
  std::vector<std::pair<Symbol, const Define*>> hidden_;
};

}  // namespace bootstrap::detail
