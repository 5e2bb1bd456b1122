#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "program/dialect.hpp"

namespace bootstrap::detail::spring {

struct SpringDialect final : Dialect {
  struct Candidate {
    std::uint32_t definition;
    bool is_candidate;
    bool is_primary;
  };

  [[nodiscard]] bool has_loose_lists() const override { return true; }
  [[nodiscard]] bool joins_files() const override { return true; }
  [[nodiscard]] int preference_for(std::string_view object, std::string_view parameter) const override;
  [[nodiscard]] bool is_key(std::string_view name) const override { return keys.contains(std::string(name)); }
  [[nodiscard]] std::vector<std::string> variables_for(std::string_view key) const override;
  [[nodiscard]] Fault unset_setting(std::optional<std::string_view> key, Place place) const override;
  void tell(LoadNotes& load) const override;

  std::vector<std::string> profiles;     // all that the files name
  std::unordered_set<std::string> keys;  // of their placeholders
  std::vector<std::string> files;        // the identities of the imported ones
  std::vector<std::pair<Symbol, std::string_view>> undefined_names;
  std::unordered_map<std::string_view, Candidate> candidates;  // by each name of a bean, if any is autowired
};

// DB_URL for the placeholder `${db.url}`.
std::string variable_for_key(std::string_view key);

}  // namespace bootstrap::detail::spring
