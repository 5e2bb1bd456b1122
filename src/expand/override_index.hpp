#pragma once

#include <bootstrap/options.hpp>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "expand/names.hpp"
#include "program/command_list.hpp"

namespace bootstrap::detail {

struct PropertySetting {
  std::string_view property;  // with dots, if it is a path
  std::string folded_property;
  const Setting* setting;
};

// Finds the `set` and `replace` options for a name, and remembers which were asked for.
class OverrideIndex {
 public:
  explicit OverrideIndex(const Overrides& overrides);

  [[nodiscard]] bool is_empty() const { return overrides_.settings.empty() && overrides_.replacements.empty(); }

  // Its text must last as long as this.
  void note_names_in(const CommandList& list);
  const Setting* take_setting(std::string_view let);
  // One that a file looks up by itself.
  void note_key(const std::string& key);
  // The last for each property. One that a `let` or a placeholder has taken, as `db.url` may be, is for no property.
  std::vector<PropertySetting> take_properties(std::string_view object);
  const GivenObject* take_replacement(std::string_view name);

  // False for one that a later setting of its name hides.
  [[nodiscard]] bool counts(const Setting& setting) const { return settings_.at(setting.name) == &setting; }
  [[nodiscard]] bool is_used(const Setting& setting) const {
    return used_settings_.contains(setting.name) || used_paths_.contains(setting.name);
  }
  // Whether it has served otherwise than as a path, or than as a property.
  [[nodiscard]] bool has_other_use(const Setting& setting, bool than_as_path) const {
    return (than_as_path ? used_settings_ : taken_whole_).contains(setting.name);
  }
  // Those that no setting has, and that one may have been meant for.
  [[nodiscard]] const std::unordered_set<std::string>& keys() const { return keys_; }

  void report_unused_replacements(const NameTable& names, Report& report) const;

 private:
  const Overrides& overrides_;
  std::unordered_map<std::string_view, const Setting*> settings_;
  std::unordered_map<std::string_view, std::vector<PropertySetting>> properties_;
  std::unordered_map<std::string_view, const GivenObject*> replacements_;
  std::unordered_set<std::string_view> used_settings_;
  std::unordered_set<std::string_view> used_paths_;
  std::unordered_set<std::string_view> dotted_names_;
  std::unordered_set<std::string_view> taken_whole_;
  std::unordered_set<std::string_view> used_replacements_;
  std::unordered_set<std::string> keys_;
};

// "--set port", or "the override 'port'".
std::string origin_of(const Setting& setting);

}  // namespace bootstrap::detail
