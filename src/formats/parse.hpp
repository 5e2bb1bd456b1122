#pragma once

#include <memory>
#include <string>

#include "program/command_list.hpp"
#include "source/read_file.hpp"

namespace bootstrap::detail {

// Parses a file's bytes. `path` locates its imports, and `name` is what reports call it.
std::shared_ptr<CommandList> parse_bytes(std::string bytes, std::string path, std::string name);

// A file that could not be read gives an empty list with that fault.
std::shared_ptr<CommandList> parse_content(FileContent content, const std::string& path);

}  // namespace bootstrap::detail
