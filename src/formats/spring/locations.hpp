// Where the files lie that a Spring file names.
#pragma once

#include <string>
#include <vector>

#include "formats/spring/model.hpp"

namespace bootstrap::detail::spring {

struct Location {
  [[nodiscard]] Location beside(std::string_view written) const;

  std::string path;
  std::string name;        // in reports
  std::string from_first;  // as an import of the first file would write it
};

Location first_location(const CommandList& first);
// For a path that is relative to the working folder.
Location location_of(const std::string& path, const std::string& name, const CommandList& first);

struct Resource {
  std::vector<Location> locations;  // several only for `classpath*:`, and none if that finds none
  std::string_view refused{};       // what it is, if that is not supported
  bool is_missing = false;          // a `classpath:` that no folder has; its location is then beside the file
};

// `written` is in the file at `from`.
Resource locate(std::string_view written, const Location& from, const Model& model);
void report_refused(const Resource& resource, Span span, Model& model);
void report_missing(std::string_view written, Span span, Model& model);

}  // namespace bootstrap::detail::spring
