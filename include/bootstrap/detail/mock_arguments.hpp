#pragma once

#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>

namespace bootstrap::detail {

template <class T>
bool write_argument(std::ostream& key, const T& argument) {
  if constexpr (std::is_null_pointer_v<T>) {
    key << "null";
  } else if constexpr (std::is_convertible_v<const T&, std::string_view>) {
    if constexpr (std::is_pointer_v<T>) {
      if (argument == nullptr) return write_argument(key, nullptr);
    }
    key << std::string_view(argument).size() << ':' << std::string_view(argument);
  } else if constexpr (std::is_enum_v<T>) {
    key << +static_cast<std::underlying_type_t<T>>(argument);
  } else if constexpr (std::is_arithmetic_v<T>) {
    key << std::hexfloat << +argument;
  } else {
    return false;
  }
  key << ',';
  return true;
}

// Equal for equal arguments. Nothing unless all are numbers, enumerators or text.
template <class... Arguments>
std::optional<std::string> key_of_arguments(const Arguments&... arguments) {
  std::ostringstream key;
  return (write_argument(key, arguments) && ...) ? std::optional(key.str()) : std::nullopt;
}

}  // namespace bootstrap::detail
