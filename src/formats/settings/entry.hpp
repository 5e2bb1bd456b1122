// What the readers of .env and .properties files share.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/report.hpp"

namespace bootstrap::detail::settings {

struct Entry {
  std::string key;
  std::string value;
  Span span;  // of the key
  std::vector<Fault> warnings{};
};

inline constexpr std::string_view blanks = " \t\f\v";

std::string_view skipped(std::string_view text, std::string_view characters);
// Past blank lines and comments. With `is_java`, only '#' and '!' start one.
std::string_view next_entry(std::string_view text, bool is_java = false);
// Past an `export` that stands before NAME=VALUE.
std::string_view without_export(std::string_view text);

// In C:\temp, nobody means a tab.
bool is_windows_path(std::string_view text);
// \u00e9, or two of them for a character beyond the first plane.
bool take_unicode_escape(std::string_view& text, std::string& result);

// For text in the source that starts with a curly quote, or has a no-break space at either end.
std::optional<Fault> find_odd_edge(const Source& source, std::string_view text);
// Warns of a `${...}` in the value as it is written, unless a backslash escapes it.
void warn_of_placeholder(const Source& source, std::string_view written, Entry& entry);

}  // namespace bootstrap::detail::settings
