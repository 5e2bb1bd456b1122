#pragma once

#include <optional>
#include <vector>

#include "check/schedule.hpp"

namespace bootstrap::detail {

// Learns what each definition needs, and then skips those that `only`, `replace` and `set` leave without a use, and
// lazy ones that have none. It is used only for a load with such options or definitions. A definition refers to earlier
// ones alone, so one pass back does it.
class Pruner {
 public:
  enum class Role : std::uint8_t { object, let, import };

  void add_definition(Role role, bool is_lazy = false) { nodes_.push_back({role, is_lazy}); }
  // These speak of the latest definition.
  void needs(std::uint32_t definition, Place place) { edges_.push_back({current(), definition, place}); }
  void contains(std::uint32_t nested, Place place);
  void replace() { nodes_.back().is_replaced = true; }
  // A fault that does not count if this part of the file is not built, so that a test needs neither the variables nor
  // the classes of what it replaces.
  void excuse_if_unused(Fault fault) { faults_.push_back({current(), std::move(fault)}); }

  // It was nested in a value that an override took the place of.
  void drop(std::uint32_t nested) { nodes_[nested].is_dropped = true; }

  void prune(Schedule& schedule, const std::optional<std::vector<std::string>>& only, bool names_are_complete,
             Report& report);

 private:
  struct Node {
    Role role;
    bool is_lazy;
    bool is_replaced = false;
    bool is_dropped = false;
    bool is_used = false;    // by any definition
    bool is_needed = false;  // by one that is built, or by name
    bool is_present = false;
    std::optional<std::uint32_t> parent{};

    [[nodiscard]] bool is_built() const { return is_present && !is_replaced; }
  };

  struct Edge {
    std::uint32_t from, to;
    Place place;
  };

  struct ExcusableFault {
    std::uint32_t definition;
    Fault fault;
  };

  [[nodiscard]] std::uint32_t current() const { return narrow(nodes_.size() - 1); }
  void decide(bool only_needed);
  void report_faults(Report& report);
  void apply(Schedule& schedule) const;

  std::vector<Node> nodes_;
  std::vector<Edge> edges_;  // in the order of `from`
  std::vector<ExcusableFault> faults_;
};

std::uint32_t definition_of(Binding binding, const Schedule& schedule);

}  // namespace bootstrap::detail
