// What the packs need from the system, apart from sockets. Inline, as the packs share no library of their own.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#if defined(_WIN32)
// Or windows.h would bring the older winsock.h.
#include <winsock2.h>
#elif defined(__APPLE__)
#include <crt_externs.h>
#else
extern "C" char** environ;
#endif

namespace bootstrap::packs::detail {

// Windows would read a plain string in its code page.
inline std::filesystem::path path_from_utf8(std::string_view text) { return std::u8string(text.begin(), text.end()); }

inline std::string utf8_of(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

// Each is NAME=VALUE.
inline std::vector<std::string> environment_entries() {
  std::vector<std::string> entries;
#if defined(_WIN32)
  wchar_t* const block = GetEnvironmentStringsW();
  if (block == nullptr) return entries;
  for (std::wstring_view entry = block; !entry.empty(); entry = entry.data() + entry.size() + 1) {
    const int length = static_cast<int>(entry.size());
    std::string& text = entries.emplace_back(entry.size() * 3, '\0');
    text.resize(static_cast<std::size_t>(
        WideCharToMultiByte(CP_UTF8, 0, entry.data(), length, text.data(), length * 3, nullptr, nullptr)));
  }
  FreeEnvironmentStringsW(block);
#else
#if defined(__APPLE__)
  char** entry = *_NSGetEnviron();
#else
  char** entry = environ;
#endif
  for (; entry != nullptr && *entry != nullptr; ++entry) entries.emplace_back(*entry);
#endif
  return entries;
}

}  // namespace bootstrap::packs::detail
