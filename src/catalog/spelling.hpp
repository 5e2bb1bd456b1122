// Names as a person writes them, from what the compiler writes.
#pragma once

#include <bootstrap/detail/type.hpp>
#include <string>
#include <string_view>

namespace bootstrap::detail {

inline constexpr std::string_view call_operator = "operator()";

// "std::vector<std::string>", with no default arguments or inline namespaces.
std::string spelled(const Type& type);
// "const std::string&".
std::string spelled(Parameter parameter);

// The member or enumerator at the end of the text that `spelling<>()` returns. Empty if it has no plain name.
std::string name_in_spelling(std::string_view spelling);

}  // namespace bootstrap::detail
