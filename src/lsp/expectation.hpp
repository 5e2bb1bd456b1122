#pragma once

#include <string>
#include <vector>

#include "lsp/view.hpp"

namespace bootstrap::detail::lsp {

// What may stand in the place of a value, over all the overloads that are still possible.
struct Expectation {
  struct Label {
    std::string name;
    Parameter parameter;  // without a type for one of a define
  };

  bool is_known = false;  // if not, anything may
  std::vector<Parameter> parameters{};
  std::vector<Label> labels{};              // of the parameters that have no value yet, or of an aggregate's fields
  std::vector<const Fields*> aggregates{};  // for an entry of a map: those that it may be a field of
};

Expectation expectation_at(const View& view, const Tree& tree, NodeIndex value);

// The type inside any pointers and optionals.
const Type& core_of(const Type& type);

}  // namespace bootstrap::detail::lsp
