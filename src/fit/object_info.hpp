#pragma once

#include <bootstrap/detail/kind.hpp>

#include "graph/graph.hpp"
#include "support/symbols.hpp"

namespace bootstrap::detail {

class Class;

// What is known of the object in a slot.
struct ObjectInfo {
  const Type* type = nullptr;  // null if a fault hides it
  const Class* registered = nullptr;
  Symbol name = no_symbol;
  NodeId node = 0;
  ShortSpan span{};  // of its name
  bool is_const : 1 = false;
  bool is_private : 1 = false;  // nested and unnamed, so that one parameter alone sees it
  bool has_finally : 1 = false;
  bool must_be_shared : 1 = false;  // a shared_ptr holds it from the start
  bool shares_from_this : 1 = false;
  bool has_own_owner : 1 = false;      // as in its Product
  bool is_uniquely_owned : 1 = false;  // it is made so that a unique_ptr can take it
  bool is_listed : 1 = false;          // in Context::all
  bool is_referenced : 1 = false;
  bool is_given_away : 1 = false;
  bool is_from_program : 1 = false;
  bool is_field : 1 = false;        // it lies inside another object
  bool has_referent : 1 = false;    // it is a copy of, or is pointed to by, the member in the next slot
  bool is_local : 1 = false;        // its name is a round's or a define's own
  bool is_copy : 1 = false;         // it is, or lies in, a result that its node owns
  bool may_be_changed : 1 = false;  // a parameter without const takes this slot; not noted for a node's own object
  bool is_unread : 1 = false;       // the method that would give it is bound to a callback instead
};

}  // namespace bootstrap::detail
