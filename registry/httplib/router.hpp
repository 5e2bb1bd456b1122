#pragma once

#include <bootstrap/packs/httplib.hpp>
#include <filesystem>
#include <regex>
#include <string>
#include <vector>

namespace bootstrap::packs::detail {

struct Mount {
  std::string prefix;            // ends with '/'
  std::filesystem::path folder;  // canonical
};

// Finds what answers a path. httplib's own routes crash on a long one, and read patterns differently in each version.
class Router {
 public:
  const Mount& mount(const std::string& prefix, const std::string& folder);
  void route(HttpMethod method, const std::string& pattern, HttpHandler& handler);

  // Throws a Refusal if the path leaves a folder, or the file cannot be read.
  [[nodiscard]] bool has_file(const std::string& path) const;
  // Throws a Refusal if the path is too long for a pattern.
  HttpHandler* find_handler(const std::string& method, const std::string& path, std::smatch& groups) const;

 private:
  struct Route {
    std::string method;
    std::regex pattern;
    bool recurses;
    HttpHandler* handler;
  };

  std::vector<Mount> mounts_;
  std::vector<Route> routes_;
};

}  // namespace bootstrap::packs::detail
