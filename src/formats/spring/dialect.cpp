#include "formats/spring/dialect.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {

std::string variable_for_key(std::string_view key) {
  std::string variable(key);
  for (char& c : variable) {
    if (is_letter(c) && !is_upper(c)) c = char_of(byte_of(c) - 0x20U);
    if (!is_letter(c) && !is_digit(c) && byte_of(c) < 0x80) c = '_';
  }
  return variable;
}

int SpringDialect::preference_for(std::string_view object, std::string_view parameter) const {
  const auto bean = candidates.find(object);
  if (bean == candidates.end()) return object == parameter ? 2 : 1;
  if (!bean->second.is_candidate) return 0;
  const auto named = candidates.find(parameter);
  return bean->second.is_primary                                                            ? 3
         : named != candidates.end() && named->second.definition == bean->second.definition ? 2
                                                                                            : 1;
}

std::vector<std::string> SpringDialect::variables_for(std::string_view key) const {
  std::vector<std::string> variables{std::string(key), replace_all(key, ".", "_"), replace_all(key, "-", "_"),
                                     replace_all(replace_all(key, ".", "_"), "-", "_"), variable_for_key(key)};
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

Fault SpringDialect::unset_setting(std::optional<std::string_view> key, Place place) const {
  if (!key)
    return {Code::unset_variable, place, "this placeholder, whose key comes from the environment, has no value"};
  return Fault(Code::unset_variable, place, fmt::format("the placeholder {} has no value", quote(*key)))
      .note(fmt::format("give --set {0}=VALUE, set the environment variable {1}, or write ${{{0}:DEFAULT}}", *key,
                        variable_for_key(*key)));
}

void SpringDialect::tell(LoadNotes& load) const {
  for (const std::string& profile : profiles) load.note_profile(profile);
  for (const std::string& key : keys) load.note_setting(key);
  for (const std::string& identity : files) load.note_file(identity);
  for (const auto& [name, what] : undefined_names) load.note_undefined(name, what);
}

}  // namespace bootstrap::detail::spring
