#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "source/import_reader.hpp"

namespace bootstrap::detail {

// What the commands of a file may depend on, beside its text.
struct ParseContext {
  std::span<const std::string> profiles{};
  bool is_for_writing = false;  // only what every format can say may be used, and the environment is not read
  std::function<std::optional<std::string_view>(std::string_view name)> find_setting{};
  std::function<bool(const std::string& identity)> is_imported{};
  ImportReader* reader = nullptr;  // in place of the disk
};

}  // namespace bootstrap::detail
