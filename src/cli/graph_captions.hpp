// The words in a picture of a load. Its shape is the graph's.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "expand/definition.hpp"
#include "plan/schedule.hpp"

namespace bootstrap::detail::cli {

struct Captions {
  struct Use {
    std::size_t position;  // in the order of writing
    std::string label;
    std::string method;  // that is passed in place of the object
  };

  std::string class_name;
  Place class_place;
  Operand target;                                                    // what it extends, or the method that makes it
  std::vector<std::string> values;                                   // "port = 8080"
  std::multimap<std::pair<std::uint32_t, std::uint32_t>, Use> uses;  // by an edge's value and slot
};

// For an object or `extend` that has just been bound.
Captions captions_of(Definition& definition, const Schedule& schedule, const Secrets& secrets);

// Short, on one line, and free of control characters and secrets.
std::string caption_of_name(std::string_view name, const Secrets& secrets);

}  // namespace bootstrap::detail::cli
