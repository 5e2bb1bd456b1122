#include "cli/inputs.hpp"

#include "formats/parse.hpp"
#include "source/read_file.hpp"

namespace bootstrap::detail::cli {

Inputs::Inputs(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    owned_.push_back(path == "-" ? parse_content(read_standard_input(), "<stdin>")
                                 : parse_content(read_file(path), path));
    files_.push_back(owned_.back().get());
  }
}

}  // namespace bootstrap::detail::cli
