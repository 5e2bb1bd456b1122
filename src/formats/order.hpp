#pragma once

#include <cstdint>
#include <vector>

#include "program/command_list.hpp"

namespace bootstrap::detail {

// Puts the definitions of a format with forward references in an order in which each refers to earlier ones alone. That
// is the file's order, but for what a definition needs, which moves to just before it.
class DefinitionOrder {
 public:
  explicit DefinitionOrder(CommandList& list) : list_(list) {}

  // Definitions are numbered from 0 as they are added. A lazy one gets its place only from those that need it.
  void add(Symbol name, bool is_lazy = false) { nodes_.push_back({name, narrow(needs_.size()), is_lazy}); }
  // The latest definition needs that one, which it calls `name`.
  void needs(std::uint32_t definition, Symbol name, Span where) { needs_.push_back({definition, name, where}); }

  // Reports each cycle, and keeps the checker from reporting the reference that closes it.
  std::vector<std::uint32_t> sorted() { return place_all(false); }
  // The lazy ones that `sorted` has left out.
  std::vector<std::uint32_t> sorted_rest() { return place_all(true); }

 private:
  enum class State : std::uint8_t { waiting, open, placed };

  struct Node {
    Symbol name;
    std::uint32_t first_need;
    bool is_lazy;
    State state = State::waiting;
    bool is_in_cycle = false;
    std::uint32_t depth = 0;  // in `path_`, while it is open
  };

  struct Need {
    std::uint32_t definition;
    Symbol name;
    Span where;
  };

  struct Visit {
    std::uint32_t definition;
    std::uint32_t next_need;
  };

  std::vector<std::uint32_t> place_all(bool lazy_too);
  void open(std::uint32_t definition);
  void report_cycle(const Need& closing);

  CommandList& list_;
  std::vector<Node> nodes_;
  std::vector<Need> needs_;
  std::vector<Visit> path_;  // in place of recursion, as a chain may be as long as the file
};

}  // namespace bootstrap::detail
