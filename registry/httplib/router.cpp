#include "router.hpp"

#include <algorithm>
#include <fstream>
#include <stdexcept>

#include "../support/system.hpp"
#include "arguments.hpp"
#include "limits.hpp"

namespace bootstrap::packs::detail {
namespace {

namespace fs = std::filesystem;

// With whether matching it recurses for each character. Other standard libraries throw where they run out of room.
std::pair<std::regex, bool> compile(const std::string& pattern) {
#ifdef __GLIBCXX__
  try {
    // Breadth first: no path exhausts the stack, or takes exponential time.
    return {std::regex(pattern, std::regex::ECMAScript | std::regex_constants::__polynomial), false};
  } catch (const std::regex_error&) {
    // That mode has no back-references. Any other fault is thrown again.
    return {std::regex(pattern), true};
  }
#else
  return {std::regex(pattern), false};
#endif
}

// httplib refuses "..", but follows a symbolic link to anywhere.
fs::path find_file(const Mount& mount, const std::string& path) {
  if (!path.starts_with(mount.prefix)) return {};
  const std::string name = path.substr(mount.prefix.size()) + (path.ends_with('/') ? "index.html" : "");
  // Before any look at the disk, or a route that answers for missing files would tell which exist outside.
  if (*path_from_utf8("./" + name).lexically_normal().begin() == "..") throw Refusal{404};
  const fs::path given = path_from_utf8(utf8_of(mount.folder) + "/" + name);
  std::error_code error;
  if (!fs::exists(given, error)) return {};
  fs::path file = fs::canonical(given, error);
  // A file whose real place cannot be told counts as outside.
  const fs::path& folder = mount.folder;
  if (error || std::mismatch(folder.begin(), folder.end(), file.begin(), file.end()).first != folder.end()) {
    throw Refusal{404};
  }
  if (!fs::is_regular_file(file, error)) return {};
  return file;
}

}  // namespace

const Mount& Router::mount(const std::string& prefix, const std::string& folder) {
  require_path(prefix);
  require_no_nul(folder, "a folder's name");
  std::error_code error;
  fs::path place = fs::canonical(path_from_utf8(folder), error);
  if (error || !fs::is_directory(place, error)) {
    throw std::runtime_error("cannot serve the folder '" + folder + "': " + (error ? error.message() : "it is a file"));
  }
  // Without the last slash, "/files" would match "/files.txt" too.
  mounts_.push_back({prefix.ends_with('/') ? prefix : prefix + "/", std::move(place)});
  return mounts_.back();
}

void Router::route(HttpMethod method, const std::string& pattern, HttpHandler& handler) try {
  if (pattern.size() > max_pattern_bytes) {
    throw std::invalid_argument("a pattern has at most " + std::to_string(max_pattern_bytes) + " bytes");
  }
  auto [expression, recurses] = compile(pattern);
  routes_.push_back({name_of(method), std::move(expression), recurses, &handler});
} catch (const std::regex_error& error) {
  throw std::invalid_argument("'" + pattern + "' is not a regular expression: " + error.what());
}

bool Router::has_file(const std::string& path) const {
  fs::path first;
  for (const Mount& mount : mounts_) {
    fs::path file = find_file(mount, path);
    if (first.empty()) first = std::move(file);
  }
  if (!first.empty() && !std::ifstream(first)) throw Refusal{403};
  return !first.empty();
}

HttpHandler* Router::find_handler(const std::string& method, const std::string& path, std::smatch& groups) const try {
  for (const Route& route : routes_) {
    if (route.method != (method == "HEAD" ? "GET" : method)) continue;
    if (route.recurses && path.size() > max_backtracked_path_bytes) throw Refusal{414};
    if (std::regex_match(path, groups, route.pattern)) return route.handler;
  }
  return nullptr;
} catch (const std::regex_error&) {
  throw Refusal{414};
}

}  // namespace bootstrap::packs::detail
