// What the manual says of types: their names, and what a file can give for them.
#pragma once

#include <string>
#include <tuple>
#include <vector>

#include "catalog/catalog.hpp"

namespace bootstrap::detail::cli {

// A type that the language's own rules do not explain.
struct TypeNote {
  enum class Kind : std::uint8_t { enumeration, flags, converted, object };

  std::string name;
  Kind kind;
  std::vector<std::string> values;  // an enum's names, or the classes that fit an object

  // libc++ 16 has no <=> for a vector.
  bool operator<(const TypeNote& other) const {
    return std::tie(name, kind, values) < std::tie(other.name, other.kind, other.values);
  }
  bool operator==(const TypeNote&) const = default;
};

class TypeGuide {
 public:
  explicit TypeGuide(const Catalog& catalog);

  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  // As C++ spells it, but with the registered names of classes.
  [[nodiscard]] std::string name_of(const Type& type) const;
  [[nodiscard]] std::vector<std::string> other_names_of(const Class& type) const;
  // The classes that a file can configure to get such an object, sorted.
  [[nodiscard]] std::vector<std::string> classes_that_fit(const Type& type) const;

  // Adds the notes on this type and its parts.
  void add_notes(const Type& described, std::vector<TypeNote>& notes) const;
  // On every enum and converter, and on the classes that are mentioned as a base or product but not registered.
  [[nodiscard]] std::vector<TypeNote> all_notes() const;

 private:
  const Catalog& catalog_;
  TypeMap<std::vector<std::string>> fitting_;
  TypeMap<std::vector<std::string>> other_names_;
};

// Through any optional or pointer.
const Type& value_type_of(const Type& type);
bool takes_list(const Type& type);

}  // namespace bootstrap::detail::cli
