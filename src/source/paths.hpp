// How an import finds its file.
#pragma once

#include <string>
#include <string_view>

namespace bootstrap::detail {

// The path to open for `written`, which is relative to that file.
std::string path_beside(const std::string& file, std::string_view written);
// The same as a report shows it. It cannot be opened, as dropping `link/..` changes where a path leads.
std::string name_beside(const std::string& file, std::string_view written);
std::string normal_path(const std::string& path);
std::string file_name_of(const std::string& path);

// What `written` probably meant, if no file has that path beside `file`. Empty if nothing is near.
std::string nearest_path(const std::string& file, std::string_view written);

// The same for every way to spell one file's path.
std::string identity_of(const std::string& path);

}  // namespace bootstrap::detail
