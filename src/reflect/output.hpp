// The text of the generated header and source files.
#pragma once

#include <string>
#include <vector>

#include "reflect/compiler.hpp"
#include "reflect/model.hpp"
#include "reflect/trials.hpp"

namespace bootstrap::detail::reflect {

// The library's header comes first, out of reach of the others' macros.
std::string includes_of(const std::vector<Header>& headers);

class Output {
 public:
  // Shares the classes out among at most `most_parts` files, or 0 for any number.
  Output(Model& model, std::string function, std::vector<Header> headers, std::size_t most_parts);

  [[nodiscard]] std::size_t parts() const { return parts_.size(); }
  // NAME.cpp, then NAME_2.cpp, and so on.
  [[nodiscard]] std::string file_name(std::size_t part) const;

  [[nodiscard]] std::string header() const;
  // Each refers to its own classes only, so several may be on trial at once. One past the last holds just a comment.
  [[nodiscard]] Listing source(std::size_t part) const;
  // The first part ends with the function itself, which also tells of the classes that are left out.
  [[nodiscard]] Listing entry_point() const;

 private:
  void add_enums(Listing& lines) const;

  Model& model_;
  std::string function_;
  std::vector<Header> headers_;
  std::vector<std::vector<Class*>> parts_;
};

}  // namespace bootstrap::detail::reflect
