// The system's own header, and its text.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

namespace bootstrap::detail::platform {

// What is not valid becomes U+FFFD.
std::wstring widened(std::string_view text, UINT code_page = CP_UTF8);
std::string narrowed(std::wstring_view text);

// The errno that is nearest to GetLastError().
int last_errno();

struct HandleCloser {
  void operator()(HANDLE handle) const { ::CloseHandle(handle); }
};

using Handle = std::unique_ptr<std::remove_pointer_t<HANDLE>, HandleCloser>;

// Null on failure.
inline Handle owned(HANDLE handle) { return Handle(handle != INVALID_HANDLE_VALUE ? handle : nullptr); }

}  // namespace bootstrap::detail::platform
