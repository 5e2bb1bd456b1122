#include "cli/inputs.hpp"

#include "formats/parse.hpp"

namespace bootstrap::detail::cli {

FileContent read_argument(const std::string& path) { return path == "-" ? read_standard_input() : read_file(path); }

std::string name_of_argument(const std::string& path) { return path == "-" ? "<stdin>" : path; }

Inputs::Inputs(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    files_.push_back(owned_.emplace_back(parse_content(read_argument(path), name_of_argument(path))).get());
  }
}

}  // namespace bootstrap::detail::cli
