// The binder autowires an object from earlier ones, and Spring from all. So each autowired bean is put after those that
// it may get.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/order.hpp"
#include "formats/spring/model.hpp"
#include "graph/components.hpp"

namespace bootstrap::detail::spring {

// Gives each bean a name, and tells the dialect which are preferred. Aliases must have been resolved.
void list_candidates(Model& model);

// Its nodes come after those of the definitions: one for each autowired bean, and two for each type that is wanted.
class AutowiringOrder {
 public:
  explicit AutowiringOrder(Model& model) : model_(model) {}

  void note_need(NodeId definition, NodeId needed);
  // The node that the definition needs for this bean in it.
  NodeId add_bean(NodeId definition, const Bean& bean);
  void add_nodes(DefinitionOrder& order);

 private:
  struct Wanted {
    std::vector<NodeId> offers;
    const Definition* prototype = nullptr;  // one that has the type
  };

  struct Wiring {
    NodeId definition;
    const Bean* bean;
    std::vector<std::size_t> types;
  };

  std::vector<std::string> types_of(const Definition& definition);
  void find_offers();
  void refuse_prototypes();

  Model& model_;
  std::vector<Links::Link> links_;
  std::vector<Wiring> wirings_;
  std::map<std::string, std::size_t, std::less<>> numbers_;  // of the types
  std::vector<Wanted> types_;
};

}  // namespace bootstrap::detail::spring
