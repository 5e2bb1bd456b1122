#pragma once

#include <set>
#include <string>

namespace bootstrap::detail::reflect {

// Both throw std::runtime_error.
void write_file(const std::string& path, const std::string& text);
// Leaves the time of a file that has this text already, so that nothing is compiled again.
void update_file(const std::string& path, const std::string& text);

// A rule as Make and Ninja read it.
std::string depfile_text(const std::string& target, const std::set<std::string>& dependencies);

}  // namespace bootstrap::detail::reflect
