// What the command line asks for.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace bootstrap::detail::reflect {

struct Request {
  std::string function;
  std::string output = ".";
  std::vector<std::string> headers;
  std::vector<std::string> namespaces;
  std::vector<std::string> classes;
  std::vector<std::string> excluded;
  std::vector<std::string> linked;  // sources, objects, libraries, -l and -L
  bool may_link_more = false;
  std::string compiler = "c++";
  std::string nm = "nm";
  std::vector<std::string> flags;
  std::string depfile;
  std::string stamp;
  std::size_t files = 0;  // as many as are needed
};

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Nothing if it has printed the help. Throws UsageError.
std::optional<Request> read_request(const std::vector<std::string>& arguments);

}  // namespace bootstrap::detail::reflect
