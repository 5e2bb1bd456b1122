#include "expand/override_index.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {

std::string origin_of(const Setting& setting) {
  return setting.origin.empty() ? "the override " + quote(setting.name) : setting.origin;
}

OverrideIndex::OverrideIndex(const Overrides& overrides) : overrides_(overrides) {
  for (const Setting& setting : overrides.settings) {
    const std::string_view name = setting.name;
    settings_[name] = &setting;
    for (std::size_t dot = name.find('.'); dot != std::string_view::npos; dot = name.find('.', dot + 1))
      properties_[name.substr(0, dot)].push_back({name.substr(dot + 1), folded(name.substr(dot + 1)), &setting});
  }
  for (const Replacement& replacement : overrides.replacements) replacements_[replacement.name] = &replacement.object;
}

void OverrideIndex::note_names_in(const CommandList& list) {
  if (properties_.empty()) return;
  for (const Command& command : list.commands) {
    const bool defines = command.op == Command::Op::bind || command.op == Command::Op::let;
    if (defines && contains(list.symbols[command.name], ".")) dotted_names_.insert(list.symbols[command.name]);
  }
}

const Setting* OverrideIndex::take_setting(std::string_view let) {
  const auto found = settings_.find(let);
  if (found == settings_.end()) return nullptr;
  used_settings_.insert(found->first);
  taken_whole_.insert(found->first);
  return found->second;
}

void OverrideIndex::note_key(const std::string& key) {
  if (!settings_.empty() && take_setting(key) == nullptr) keys_.insert(key);
}

std::vector<PropertySetting> OverrideIndex::take_properties(std::string_view object) {
  std::vector<PropertySetting> result;
  const auto found = properties_.find(object);
  if (found == properties_.end()) return result;
  // Backwards, as the last setting of a property counts.
  std::unordered_set<std::string_view> seen;
  std::for_each(found->second.rbegin(), found->second.rend(), [&](const PropertySetting& setting) {
    if (taken_whole_.contains(setting.setting->name)) return;
    // A name may hold dots, and then `a.b.c` is for that.
    const std::string_view name = setting.setting->name;
    const bool is_path = contains(setting.property, ".");
    if (is_path && (dotted_names_.contains(name) || dotted_names_.contains(name.substr(0, name.rfind('.'))))) return;
    (is_path ? used_paths_ : used_settings_).insert(name);
    if (seen.insert(setting.folded_property).second) result.push_back(setting);
  });
  std::reverse(result.begin(), result.end());
  return result;
}

const GivenObject* OverrideIndex::take_replacement(std::string_view name) {
  const auto found = replacements_.find(name);
  if (found == replacements_.end()) return nullptr;
  used_replacements_.insert(found->first);
  return found->second;
}

void OverrideIndex::report_unused_replacements(const NameTable& names, Report& report) const {
  for (const Replacement& replacement : overrides_.replacements) {
    if (used_replacements_.contains(replacement.name)) continue;
    report.error(Code::bad_option, {}, fmt::format("there is no definition of {} to replace", quote(replacement.name)))
        .suggest(report.wants_advice() ? nearest_name(replacement.name, {&names}, Binding::Kind::none) : "");
  }
}

}  // namespace bootstrap::detail
