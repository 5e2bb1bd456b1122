// The manual that `describe` prints, and its two forms.
#pragma once

#include <string>
#include <vector>

#include "catalog/manual.hpp"
#include "cli/describe_types.hpp"

namespace bootstrap::detail::cli {

struct Page {
  const Class* type;
  ClassManual manual;
  std::vector<std::string> bases;  // nearest first
  std::string example;             // empty if no file can make one
};

struct Description {
  std::vector<Page> pages;  // both sorted by name
  std::vector<TypeNote> notes;
};

// A `configure` block with a <placeholder> for each value, and its properties as comments.
std::string example_of(const Class& type, const ClassManual& manual, const TypeGuide& types);
// Whether the property is just a method of one parameter under its own name, as `info` is.
bool is_plain_method(const ClassManual::Entry& property);

std::string to_text(const Description& description, const TypeGuide& types);
std::string to_json(const Description& description, const TypeGuide& types);

}  // namespace bootstrap::detail::cli
