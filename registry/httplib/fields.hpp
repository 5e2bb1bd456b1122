// The text of header fields.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace bootstrap::packs::detail {

inline std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

// Of a list with commas.
inline std::vector<std::string_view> items_of(std::string_view list) {
  std::vector<std::string_view> items;
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find(','));
    items.push_back(trim(item));
    list.remove_prefix(std::min(item.size() + 1, list.size()));
  }
  return items;
}

inline bool has_token(std::string_view list, std::string_view token) {
  const std::vector<std::string_view> items = items_of(list);
  return std::any_of(items.begin(), items.end(), [&](std::string_view item) { return lower_case(item) == token; });
}

}  // namespace bootstrap::packs::detail
