#include "expand/stray_settings.hpp"

#include <algorithm>

#include "program/setting_place.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

constexpr std::string_view nothing_that_is_set = "no 'let' and no object's property";

std::string meant_by(std::string_view name, const OverrideIndex& index, const NameTable& names) {
  Nearest nearest(name);
  nearest.consider(nearest_name(name, {&names}, Binding::Kind::let));
  // DB_URL is what an environment calls db.url.
  for (const std::string& key : index.keys())
    nearest.consider(replace_all(key, ".", contains(name, ".") ? "." : "_"), key);
  const std::size_t dot = name.rfind('.');
  if (!nearest.best().empty() || dot == std::string_view::npos) return nearest.best();
  const std::string object = nearest_name(name.substr(0, dot), {&names}, Binding::Kind::object);
  return object.empty() || object == name.substr(0, dot) ? "" : object + std::string(name.substr(dot));
}

std::string meant_by(const StraySetting& stray) {
  std::string name = stray.setting->name;
  const std::size_t at = name.rfind("." + stray.property);
  if (stray.fault.suggestion.empty() || at == std::string::npos) return {};
  return name.replace(at + 1, stray.property.size(), stray.fault.suggestion);
}

Fault unknown_option(const Setting& setting, const OverrideIndex& index, const NameTable& names, bool with_advice) {
  const std::string_view name = setting.name;
  Fault fault(Code::bad_option, {}, fmt::format("{} matches {}", origin_of(setting), nothing_that_is_set));
  if (names.find(name).kind == Binding::Kind::object)
    return fault.note(fmt::format("{} is an object; name one of its properties, as in {}.PROPERTY", quote(name), name));
  if (!with_advice) return fault;
  const std::string meant = meant_by(name, index, names);
  if (meant.empty() && !contains(name, "."))
    return fault.note(fmt::format("to set a property, name its object too, as in OBJECT.{}", name));
  return fault.suggest(meant);
}

struct UnusedKey {
  const Setting* setting;
  std::string meant;
};

void warn_of_keys(std::vector<UnusedKey> keys, Report& report) {
  constexpr std::size_t most_listed = 10;
  // A likely typo comes first, where it is not lost among the keys of others.
  const auto plain =
      std::stable_partition(keys.begin(), keys.end(), [](const UnusedKey& key) { return !key.meant.empty(); });
  const Setting& first = *keys.front().setting;
  const std::string subject =
      keys.size() == 1 ? quote(first.name) + " matches"
                       : fmt::format("{} and {} match", quote(first.name), count_of(keys.size() - 1, "more key"));
  Fault& fault =
      report.warning(Code::unused_setting, first.place->place, fmt::format("{} {}", subject, nothing_that_is_set));
  fault.suggest(keys.front().meant);
  std::vector<std::string> others;
  for (auto key = keys.begin() + 1; key != keys.end(); ++key) {
    if (key < plain && fault.notes.size() < most_listed) {
      fault.note(fmt::format("for {} at {}, did you mean {}?", quote(key->setting->name),
                             to_string(key->setting->place->place), quote(key->meant)));
    } else if (others.size() <= most_listed) {
      others.push_back(others.size() < most_listed ? quote(key->setting->name) : "...");
    }
  }
  if (!others.empty()) fault.note("also unused: " + join(others, ", "));
}

}  // namespace

void report_settings(std::span<const Setting> settings, std::span<const StraySetting> strays,
                     const OverrideIndex& index, const NameTable& names, Report& report) {
  std::unordered_map<const Setting*, const StraySetting*> strays_of_files;
  for (const StraySetting& stray : strays) {
    if (index.has_other_use(*stray.setting, stray.is_path)) continue;
    stray.setting->is_from_file() ? void(strays_of_files.emplace(stray.setting, &stray))
                                  : void(report.add(stray.fault));
  }
  std::vector<UnusedKey> unused;
  for (const Setting& setting : settings) {
    if (!index.counts(setting)) continue;
    if (const auto stray = strays_of_files.find(&setting); stray != strays_of_files.end()) {
      unused.push_back({&setting, meant_by(*stray->second)});
    } else if (!setting.is_from_file()) {
      if (!index.is_used(setting)) report.add(unknown_option(setting, index, names, report.wants_advice()));
    } else if (!index.is_used(setting)) {
      unused.push_back({&setting, unused.size() < limits::faults_shown ? meant_by(setting.name, index, names) : ""});
    } else {
      for (Fault warning : setting.place->warnings) {
        warning.severity = Severity::warning;
        report.add(std::move(warning));
      }
    }
  }
  if (!unused.empty()) warn_of_keys(std::move(unused), report);
}

}  // namespace bootstrap::detail
