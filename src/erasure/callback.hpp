// Calls a registered method with the C++ values that a callback is given.
#pragma once

#include <bootstrap/detail/callback.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "erasure/cast.hpp"
#include "erasure/stored.hpp"

namespace bootstrap::detail {

// How a C++ value becomes one of another type, or the same one passed in another way.
struct Passage {
  enum class Way : std::uint8_t {
    referred,  // to where it is, and copied if need be
    moved,
    converted,  // a number, an enumerator or a duration
    text,       // from a std::string, a std::string_view or a const char*
    opened,     // from one pointer to another
  };

  Way way;
  const Type* from;
  const Type* to;
  Cast cast{};  // to a base
};

// It borrows nothing from a plan or a registry, as a callback may be copied anywhere.
struct MethodCall : std::enable_shared_from_this<MethodCall> {
  const Function* function = nullptr;
  Stored callable;
  Cast self;
  const Signature* signature = nullptr;
  std::vector<Passage> arguments;
  std::optional<Passage> result;
};

// What `bind_method` takes. The call must be held by a shared_ptr.
Argument method_argument(std::uint32_t slot, const MethodCall& call);

}  // namespace bootstrap::detail
