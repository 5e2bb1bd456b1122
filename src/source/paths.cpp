#include "source/paths.hpp"

#include "platform/files.hpp"
#include "platform/paths.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"

namespace bootstrap::detail {
namespace {

namespace fs = std::filesystem;
using platform::to_path;
using platform::to_text;

// By its name without the extension too, which may have been left out or be that of another format.
std::string nearest_entry(const fs::path& folder, const fs::path& name, bool is_folder, const std::string& itself) {
  constexpr std::size_t most_entries = 10'000;
  Nearest by_stem(to_text(name.stem()));
  Nearest by_name(to_text(name));
  std::error_code error;
  std::size_t count = 0;
  for (fs::directory_iterator entry(folder / ".", error), end; !error && entry != end && ++count <= most_entries;
       entry.increment(error)) {
    std::error_code ignored;
    if (entry->is_directory(ignored) != is_folder || fs::equivalent(entry->path(), to_path(itself), ignored)) continue;
    const fs::path found = entry->path().filename();
    if (found.extension() == name.extension()) by_name.consider(to_text(found));
    by_stem.consider(to_text(found.stem()), to_text(found));
  }
  return by_name.best().empty() || by_stem.best().empty() ? by_stem.best() : by_name.best();
}

}  // namespace

std::string nearest_path(const std::string& file, std::string_view written) {
  const fs::path base = to_path(file).parent_path();
  const fs::path whole = to_path(written);
  fs::path meant;
  for (auto part = whole.begin(); part != whole.end(); ++part) {
    std::error_code ignored;
    const fs::path found = fs::exists(base / meant / *part, ignored)
                               ? *part
                               : to_path(nearest_entry(base / meant, *part, std::next(part) != whole.end(), file));
    if (found.empty()) return {};
    meant /= found;
  }
  return meant != whole ? to_text(meant) : std::string();
}

std::string path_beside(const std::string& file, std::string_view written) {
  return to_text(to_path(file).parent_path() / to_path(written));
}

std::string normal_path(const std::string& path) { return to_text(to_path(path).lexically_normal()); }

std::string file_name_of(const std::string& path) { return to_text(to_path(path).filename()); }

std::string name_beside(const std::string& file, std::string_view written) {
  return normal_path(path_beside(file, written));
}

// Resolving the path would take a system call for each of its parts.
std::string identity_of(const std::string& path) {
  const std::optional<platform::FileStatus> status = platform::status_of(path);
  return status && status->identity[1] != 0 ? fmt::format("{}:{}", status->identity[0], status->identity[1])
                                            : "path " + path;
}

}  // namespace bootstrap::detail
