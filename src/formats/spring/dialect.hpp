#pragma once

#include <string>
#include <vector>

#include "program/dialect.hpp"

namespace bootstrap::detail::spring {

struct SpringDialect final : Dialect {
  [[nodiscard]] std::string variable_for(std::string_view key) const override;
  [[nodiscard]] Fault unset_setting(std::optional<std::string_view> key, Place place) const override;
  void tell(LoadNotes& load) const override;

  std::vector<std::string> profiles;  // all that the files name
  std::vector<std::string> settings;  // the keys of their placeholders
  std::vector<std::string> files;     // the identities of the imported ones
  std::vector<std::pair<Symbol, std::string_view>> undefined_names;
};

// DB_URL for the placeholder `${db.url}`.
std::string variable_for_key(std::string_view key);

}  // namespace bootstrap::detail::spring
