// What a file can write for one class, as plain data for `describe` and for editors.
#pragma once

#include <string>
#include <vector>

#include "catalog/class.hpp"

namespace bootstrap::detail {

struct ClassManual {
  struct Input {
    std::string name;  // empty if none is registered
    Parameter parameter;
  };

  // One overload.
  struct Overload {
    const Action* action = nullptr;
    std::string signature;  // "set_port(int port)" or "int port"
    std::vector<Input> inputs;
    std::string inherited_from;  // empty for the class's own
    bool appends = false;        // each use adds to the earlier ones: one item of a field, or an `add_` method
  };

  struct Entry {
    std::string name;  // as a file writes it: "port" for set_port and for get_port
    std::vector<Overload> forms;
  };

  // Each list is sorted by name. What no file can reach is left out: a member that a derived class hides, one of an
  // ambiguous base, and the methods and members of a Configurable.
  std::vector<Overload> constructors;
  std::vector<Entry> factories;       // configure CLASS::NAME
  std::vector<Entry> properties;      // with NAME VALUE
  std::vector<Entry> methods;         // call NAME ..., finally NAME ...
  std::vector<Entry> members;         // reference OBJECT.NAME; one form each, whose type is action->function->result
  std::vector<Input> fields;          // of an aggregate: those that `construct` sets in order
  std::span<const LeftOut> left_out;  // of the class itself
  const Type* product = nullptr;      // of a Configurable
};

ClassManual manual_of(const Class& type);

}  // namespace bootstrap::detail
