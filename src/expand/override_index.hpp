#pragma once

#include <bootstrap/options.hpp>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "expand/names.hpp"

namespace bootstrap::detail {

struct SettingPlace {
  std::shared_ptr<const Source> source;
  Span span;
};

struct PropertySetting {
  std::string_view property;
  std::string folded_property;
  const Setting* setting;
};

// Finds the `set` and `replace` options for a name, and remembers which were asked for.
class OverrideIndex {
 public:
  explicit OverrideIndex(const Overrides& overrides);

  [[nodiscard]] bool is_empty() const { return overrides_.settings.empty() && overrides_.replacements.empty(); }

  const Setting* take_setting(std::string_view let);
  // The last for each property. One that a `let` or a placeholder has taken, as `db.url` may be, is for no property.
  std::vector<PropertySetting> take_properties(std::string_view object);
  const GivenObject* take_replacement(std::string_view name);

  void report_unused(const NameTable& names, Report& report) const;

 private:
  const Overrides& overrides_;
  std::unordered_map<std::string_view, const Setting*> settings_;
  std::unordered_map<std::string_view, std::vector<PropertySetting>> properties_;
  std::unordered_map<std::string_view, const GivenObject*> replacements_;
  std::unordered_set<std::string_view> used_settings_;
  std::unordered_set<std::string_view> taken_whole_;
  std::unordered_set<std::string_view> used_replacements_;
};

// "--set port", or "the override 'port'".
std::string origin_of(const Setting& setting);

}  // namespace bootstrap::detail
