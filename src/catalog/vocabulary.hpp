#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "catalog/catalog.hpp"
#include "source/report.hpp"

namespace bootstrap::detail {

// The classes of a Context, and the names by which files may call them.
struct Vocabulary {
  // What follows `configure`.
  struct Choice {
    const Class* type = nullptr;
    const Overloads* constructors = nullptr;  // or the named factories
    bool is_factory = false;
    bool is_configurable = false;
  };

  // Without a class if the name stands for none or for several.
  [[nodiscard]] Choice choose(std::string_view name) const;
  [[nodiscard]] Fault explain(std::string_view name, Place place, bool with_advice) const;
  // The classes that the name may stand for, at the first rule that finds any.
  [[nodiscard]] std::vector<const Class*> find(std::string_view name) const;

  // That of the one class with this name, which may also be a base that is not registered itself. Else null.
  [[nodiscard]] const std::type_info* find_type(std::string_view name) const;

  std::shared_ptr<const Catalog> catalog;
  std::map<std::string, const Class*, std::less<>> aliases;
  std::vector<std::string> namespaces;
};

}  // namespace bootstrap::detail
