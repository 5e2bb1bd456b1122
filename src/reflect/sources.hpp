// What the program's own source files define. They are not compiled yet when the output is written.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "reflect/libclang.hpp"

namespace bootstrap::detail::reflect {

class Sources {
 public:
  Sources(const std::vector<std::string>& paths, std::vector<std::string> flags);

  // For a function or a variable of another translation unit.
  bool define(CXCursor declaration);
  // The files that define it, or may come to.
  [[nodiscard]] std::vector<std::string> paths_for(CXCursor declaration) const;
  // Whether they define any member of this class.
  [[nodiscard]] bool implement(const std::string& class_name) const;
  [[nodiscard]] bool are_all_read() const { return are_all_read_; }

 private:
  struct Source {
    std::string path;
    std::string text;
    bool is_parsed = false;
  };

  [[nodiscard]] bool is_plainly_defined(CXCursor declaration) const;
  void add_definitions(CXCursor scope);

  std::vector<Source> sources_;
  std::vector<std::string> flags_;
  std::map<std::string, std::size_t> plain_definitions_;  // how often "Class::name" is defined
  std::set<std::string> parsed_definitions_;              // by USR
  bool are_all_read_ = true;
};

bool is_source_file(const std::string& path);

}  // namespace bootstrap::detail::reflect
