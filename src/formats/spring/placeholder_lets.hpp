#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "formats/spring/resolution.hpp"

namespace bootstrap::detail::spring {

// Says placeholders in the .boot language: `${db.url:x}` becomes `let "db.url" env DB_URL or x`, which an override of
// that name replaces, and a template that uses it.
class PlaceholderLets {
 public:
  // Adds the `let` statements that those definitions need.
  PlaceholderLets(std::span<const std::uint32_t> definitions, Model& model);

  // A placeholder that is the whole text stays a bare word, unless `is_quoted`.
  void push(const Part::Parts& parts, bool is_quoted, Span span);

 private:
  struct Let {
    Part placeholder;
    std::string signature;
    Span span;
  };

  void collect(const Part::Parts& parts, Span span);
  void declare(const Let& let, bool needs_own_name);
  std::string template_of(const Part::Parts& parts, Span span);

  Model& model_;
  std::vector<Let> lets_;
  std::map<std::string, Symbol> names_;  // by their signature
};

// Text that a .boot file can hold as a bare word in any place.
bool is_simple_word(std::string_view text);
// A name like that one, which nothing in the model has yet.
Symbol fresh_name(std::string name, Model& model);

}  // namespace bootstrap::detail::spring
