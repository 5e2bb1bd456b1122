// Whether the linker will find what a header only declares.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "reflect/libraries.hpp"
#include "reflect/sources.hpp"

namespace bootstrap::detail::reflect {

class Definitions {
 public:
  Definitions(const Request& request, const Compiler& compiler);

  // All is taken to be defined if the request names nothing that is linked.
  bool has(CXCursor declaration);
  // For a class whose type information lies where that function is defined.
  bool has_type_info(CXCursor key_function);

  // The files to which the user may yet add what is missing.
  [[nodiscard]] const std::set<std::string>& watched_files() const { return watched_files_; }

 private:
  bool is_defined_elsewhere(CXCursor declaration);

  std::optional<Libraries> libraries_;
  std::optional<Sources> sources_;
  bool may_link_more_;
  std::set<std::string> watched_files_;
};

}  // namespace bootstrap::detail::reflect
