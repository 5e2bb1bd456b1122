#include "lsp/import_paths.hpp"

#include <algorithm>
#include <array>

#include "platform/paths.hpp"
#include "source/paths.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::lsp {

std::vector<std::string> import_paths(const std::string& file, std::string_view typed) {
  namespace fs = std::filesystem;
  constexpr std::size_t most_entries = 10'000;
  constexpr std::array<std::string_view, 4> extensions{".boot", ".xml", ".blp", ".syd"};
  const std::string folder(typed.substr(0, typed.rfind('/') + 1));
  const bool wants_hidden = typed.substr(folder.size()).starts_with('.');
  std::vector<std::string> paths;
  std::error_code error;
  fs::directory_iterator entry(platform::to_path(path_beside(file, folder + ".")), error);
  for (std::size_t count = 0; !error && entry != fs::directory_iterator() && count < most_entries;
       entry.increment(error), ++count) {
    const std::string name = platform::to_text(entry->path().filename());
    if ((name.starts_with('.') && !wants_hidden) || printable(name) != name) continue;
    std::error_code ignored;
    if (entry->is_directory(ignored)) {
      paths.push_back(folder + name + "/");
    } else if (std::count(extensions.begin(), extensions.end(), lower(platform::to_text(entry->path().extension()))) >
                   0 &&
               !fs::equivalent(entry->path(), platform::to_path(file), ignored)) {
      paths.push_back(folder + name);
    }
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

}  // namespace bootstrap::detail::lsp
