// The user's own compiler, which has the last word on what compiles.
#pragma once

#include <string>
#include <vector>

#include "reflect/compile_error.hpp"
#include "reflect/request.hpp"

namespace bootstrap::detail::reflect {

struct Header {
  std::string path;
  std::string include;  // with its <> or ""
};

class Compiler {
 public:
  // Throws std::runtime_error if it does not run with those flags.
  explicit Compiler(const Request& request);

  // Throws std::runtime_error if there is none.
  [[nodiscard]] Header find_header(const std::string& name) const;
  // Empty if the compiler knows of none.
  [[nodiscard]] std::string find_library(const std::string& file_name) const;
  // Those that change what a header means, and the compiler's own include folders. Clang refuses many of GCC's others.
  [[nodiscard]] std::vector<std::string> flags_for_libclang() const;
  [[nodiscard]] std::vector<CompileError> check(const std::string& path) const;

 private:
  struct Folder {
    std::string flag;
    std::string path;
  };

  [[nodiscard]] std::vector<std::string> command(std::initializer_list<std::string> more) const;

  std::string program_;
  std::vector<std::string> flags_;
  std::vector<Folder> folders_;
  std::vector<std::string> own_folders_;  // in the order of the search
};

}  // namespace bootstrap::detail::reflect
