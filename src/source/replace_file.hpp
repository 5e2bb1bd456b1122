#pragma once

#include <string>
#include <string_view>

namespace bootstrap::detail {

// Whether this leads to a device, a pipe or a socket.
bool is_special_file(const std::string& path);

// Gives a regular file new content in one step, or leaves it and its folder as they were. It follows symbolic links,
// and keeps the mode, and where it may the owner and extended attributes. Returns why it failed, to follow "cannot
// write X: ", or nothing.
std::string replace_file(const std::string& path, std::string_view bytes);

}  // namespace bootstrap::detail
