// The symbols that the libraries and object files of a program define.
#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "reflect/compiler.hpp"
#include "reflect/request.hpp"

namespace bootstrap::detail::reflect {

class Libraries {
 public:
  // `items` are paths, bare names, -lNAME and -LFOLDER. Other flags are passed over.
  Libraries(const std::vector<std::string>& items, const Request& request, const Compiler& compiler);

  [[nodiscard]] bool has_symbol(const std::string& mangled) const { return symbols_.contains(mangled); }
  // A class by the names of its scopes, joined with ::.
  [[nodiscard]] bool has_type_info(const std::string& name) const { return type_infos_.contains(name); }
  // Whether they implement anything of this outermost namespace or class.
  [[nodiscard]] bool implements(const std::string& name) const { return implemented_.contains(name); }
  [[nodiscard]] bool has_c_library() const { return has_c_library_; }
  [[nodiscard]] bool are_all_read() const { return are_all_read_; }
  [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

 private:
  bool read(const std::string& path, const std::string& nm);

  std::unordered_set<std::string> symbols_;
  std::unordered_set<std::string> type_infos_;
  std::unordered_set<std::string> implemented_;
  std::vector<std::string> paths_;
  bool has_c_library_ = true;
  bool are_all_read_ = true;
};

}  // namespace bootstrap::detail::reflect
