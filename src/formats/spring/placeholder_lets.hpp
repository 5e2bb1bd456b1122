#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "formats/spring/placeholders.hpp"

namespace bootstrap::detail::spring {

// Says placeholders in the .boot language: `${db.url:x}` becomes `let "db.url" env DB_URL or x`, which an override of
// that name replaces, and a template that uses it.
class PlaceholderLets {
 public:
  // Adds the `let` statements that those definitions need.
  PlaceholderLets(std::span<const std::uint32_t> definitions, Model& model);

  // A placeholder that is the whole text stays a bare word, unless `is_quoted`.
  void push(std::string_view text, bool is_quoted, Span span);

 private:
  using Use = std::pair<std::string_view, std::optional<std::string_view>>;  // key and default

  struct Let {
    Use use;
    Span span;
  };

  void collect(std::string_view text, Span span);
  void declare(const Let& let, bool needs_own_name);
  std::string template_of(std::span<const Piece> pieces);

  Model& model_;
  std::vector<Let> lets_;
  std::map<Use, Symbol> names_;
};

// Text that a .boot file can hold as a bare word in any place.
bool is_simple_word(std::string_view text);

}  // namespace bootstrap::detail::spring
