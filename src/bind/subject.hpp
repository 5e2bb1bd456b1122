#pragma once

#include "catalog/class.hpp"
#include "source/source.hpp"

namespace bootstrap::detail {

// The object whose items are being bound.
struct Subject {
  const Class* type = nullptr;  // null if a fault hides it
  std::uint32_t slot = 0;
  bool is_configurable = false;
  bool takes_shortcuts = false;
  bool needs_sharing = false;
  bool shares_from_this = false;
  bool has_finally = false;
  bool is_const = false;
  bool is_target = false;  // it is not the object of the definition's own slot
  bool is_outer = false;   // it is, or is a part of, an object that outlives the load
  Place first_loan{};      // to such an object
};

}  // namespace bootstrap::detail
