#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source/codes.hpp"

namespace bootstrap::detail {

struct FileContent {
  std::string bytes;
  // Why the file could not be read, to follow "cannot read X: ". Empty on success.
  std::string failure;
  Code code = Code::unreadable_file;
};

// Both stop at the limit on a file's size, so an endless stream is safe.
FileContent read_file(const std::string& path);
FileContent read_standard_input();
// The names of its regular files, sorted; links are followed. Nothing if it is no folder that can be read.
std::optional<std::vector<std::string>> files_in_folder(const std::string& path);

std::string too_large_message();

}  // namespace bootstrap::detail
