#include "formats/spring/locations.hpp"

#include <unordered_set>

#include "platform/paths.hpp"
#include "source/paths.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {
namespace {

// Spring reads it as relative all the same.
std::string_view without_root(std::string_view path) {
  return path.substr(std::min(path.find_first_not_of('/'), path.size()));
}

Resource search(std::string_view path, bool takes_all, const Location& from, const Model& model) {
  std::vector<Location> places{from.beside(path)};
  for (const std::string& folder : model.context.classpath) {
    const std::string whole = platform::to_text(platform::to_path(folder) / platform::to_path(path));
    places.push_back(location_of(whole, normal_path(whole), model.list));
  }
  places.push_back(first_location(model.list).beside(path));
  Resource resource;
  std::unordered_set<std::string> identities;
  for (const Location& place : places) {
    if (!model.may_read_files || !identities.insert(identity_of(place.path)).second) continue;
    // Reading tells a watcher of the place, where the file may yet appear.
    const FileContent content = read_through(model.context.reader, place.path, {});
    if (!content.failure.empty() && content.code != Code::limit) continue;
    resource.locations.push_back(place);
    if (!takes_all) return resource;
  }
  return takes_all ? resource : Resource{{places.front()}, {}, true};
}

}  // namespace

Location Location::beside(std::string_view written) const {
  return {path_beside(path, written), name_beside(name, written), path_beside(from_first, written)};
}

Location first_location(const CommandList& first) { return {first.path, first.source->name(), {}}; }

Location location_of(const std::string& path, const std::string& name, const CommandList& first) {
  const std::filesystem::path whole = platform::to_path(path);
  const std::filesystem::path folder = platform::to_path(first.path).parent_path();
  if (folder.empty() || whole.is_absolute()) return {path, name, path};
  if (whole.parent_path() == folder) return {path, name, file_name_of(path)};
  std::error_code ignored;
  return {path, name, platform::to_text(std::filesystem::absolute(whole, ignored))};
}

Resource locate(std::string_view written, const Location& from, const Model& model) {
  std::string_view path = trim(written);
  const std::size_t colon = path.find(':');
  const std::string_view scheme = colon < path.find('/') ? path.substr(0, colon) : "";
  path.remove_prefix(scheme.empty() ? 0 : colon + 1);
  if (contains(path, "*")) return {{}, "a location with '*'"};
  if (scheme == "classpath" || scheme == "classpath*")
    return search(without_root(path), scheme.ends_with('*'), from, model);
  if (scheme == "file") return {{from.beside(path.substr(path.starts_with("///") ? 2 : 0))}};
  return scheme.empty() ? Resource{{from.beside(without_root(path))}} : Resource{{}, "a URL as a location"};
}

void report_refused(const Resource& resource, Span span, Model& model) {
  model.unsupported(span, std::string(resource.refused), "write each file's path, relative to this file");
}

void report_missing(std::string_view written, Span span, Model& model) {
  const std::span<const std::string> folders = model.context.classpath;
  model
      .error(Code::unreadable_file, span,
             fmt::format("cannot find {} beside this file{}", quote(trim(written)),
                         folders.empty() ? "" : ", or in " + join(folders, ", ")))
      .note("name its folder with --classpath");
}

}  // namespace bootstrap::detail::spring
