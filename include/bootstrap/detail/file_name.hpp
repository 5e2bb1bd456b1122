#pragma once

#include <bootstrap/detail/type.hpp>
#include <string>
#include <string_view>

namespace bootstrap::detail {

// A parameter that takes a string or a std::filesystem::path, without the cost of including <filesystem>.
struct FileName {
  template <class Text>
    requires std::is_convertible_v<const Text&, std::string_view>
  FileName(const Text& name) : text(std::string_view(name)) {}  // NOLINT(google-explicit-constructor)

  template <PathLike Path>
  FileName(const Path& path) {  // NOLINT(google-explicit-constructor)
    if constexpr (HasWideNames<Path>) {
      for (const auto byte : path.u8string()) text += static_cast<char>(byte);
    } else {
      text = path.string();
    }
  }

  std::string text;
};

}  // namespace bootstrap::detail
