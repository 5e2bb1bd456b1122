#include "source/paths.hpp"

#include <sys/stat.h>

#include <filesystem>

#include "support/format.hpp"

namespace bootstrap::detail {

std::string path_beside(const std::string& file, std::string_view written) {
  return (std::filesystem::path(file).parent_path() / written).string();
}

std::string name_beside(const std::string& file, std::string_view written) {
  return std::filesystem::path(path_beside(file, written)).lexically_normal().string();
}

// Resolving the path would take a system call for each of its parts.
std::string identity_of(const std::string& path) {
  struct stat status {};
  const bool has_number = ::stat(path.c_str(), &status) == 0 && status.st_ino != 0;
  return has_number ? fmt::format("{}:{}", status.st_dev, status.st_ino) : "path " + path;
}

}  // namespace bootstrap::detail
