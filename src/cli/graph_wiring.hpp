// The objects of a load and what each needs, ready to be drawn.
#pragma once

#include <string>
#include <vector>

#include "cli/graph_captions.hpp"

namespace bootstrap::detail::cli {

// All its text is short, on one line, and free of control characters and of what the environment holds.
struct Wiring {
  struct Node {
    std::string name;  // may be empty
    std::string class_name;
    std::vector<std::string> values;  // "port = 8080"
  };

  struct Edge {
    std::size_t from;
    std::size_t to;  // what `from` needs
    std::string label;
    bool passes_object;  // not just a member of it, or nothing
  };

  // A file, or the use of a define.
  struct Group {
    std::string name;
    std::vector<std::size_t> nodes{};
    std::vector<std::size_t> groups{};
  };

  std::vector<Node> nodes;  // in the order in which they are built
  std::vector<Edge> edges;
  std::vector<Group> groups;
  std::vector<std::size_t> files;  // the groups that are in no other
};

// The check must have found no error.
Wiring wiring_of(const Schedule& schedule, const std::map<NodeId, Captions>& objects, const Secrets& secrets);

}  // namespace bootstrap::detail::cli
