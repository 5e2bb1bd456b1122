#include "source/paths.hpp"

#include <sys/stat.h>

#include <filesystem>

#include "support/format.hpp"
#include "support/nearest.hpp"

namespace bootstrap::detail {
namespace {

namespace fs = std::filesystem;

// By its name without the extension too, which may have been left out or be that of another format.
std::string nearest_entry(const fs::path& folder, const fs::path& name, bool is_folder, const std::string& itself) {
  constexpr std::size_t most_entries = 10'000;
  Nearest by_stem(name.stem().string());
  Nearest by_name(name.string());
  std::error_code error;
  std::size_t count = 0;
  for (fs::directory_iterator entry(folder / ".", error), end; !error && entry != end && ++count <= most_entries;
       entry.increment(error)) {
    std::error_code ignored;
    if (entry->is_directory(ignored) != is_folder || fs::equivalent(entry->path(), itself, ignored)) continue;
    const fs::path found = entry->path().filename();
    if (found.extension() == name.extension()) by_name.consider(found.string());
    by_stem.consider(found.stem().string(), found.string());
  }
  return by_name.best().empty() || by_stem.best().empty() ? by_stem.best() : by_name.best();
}

}  // namespace

std::string nearest_path(const std::string& file, std::string_view written) {
  const fs::path base = fs::path(file).parent_path();
  const fs::path whole(written);
  fs::path meant;
  for (auto part = whole.begin(); part != whole.end(); ++part) {
    std::error_code ignored;
    const fs::path found = fs::exists(base / meant / *part, ignored)
                               ? *part
                               : fs::path(nearest_entry(base / meant, *part, std::next(part) != whole.end(), file));
    if (found.empty()) return {};
    meant /= found;
  }
  return meant != whole ? meant.generic_string() : std::string();
}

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
