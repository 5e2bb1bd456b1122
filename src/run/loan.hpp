#pragma once

#include "erasure/frame.hpp"
#include "values/storage.hpp"

namespace bootstrap::detail {

// What a value that is converted after the start may point into: a result of value<T>(), or a live setter's argument.
struct Loan {
  Storage storage;
  ScratchSlot keeper;
};

}  // namespace bootstrap::detail
