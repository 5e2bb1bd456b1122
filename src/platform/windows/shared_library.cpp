#include "platform/shared_library.hpp"

#include "platform/files.hpp"
#include "platform/paths.hpp"
#include "platform/windows/system.hpp"

namespace bootstrap::detail::platform {

SharedLibrary SharedLibrary::open(const std::string& path, std::string& reason) {
  // By its whole path, so that the libraries that it needs are looked for beside it. A bare name may be on PATH.
  const bool is_path = path.find_first_of("/\\") != std::string::npos || status_of(path);
  std::error_code ignored;
  const std::wstring name =
      is_path ? std::filesystem::absolute(to_path(path), ignored).make_preferred().native() : widened(path);
  // Or a file that is no library would open a dialog.
  DWORD mode = 0;
  ::SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
  SharedLibrary library;
  library.handle_ = ::LoadLibraryExW(name.c_str(), nullptr, is_path ? LOAD_WITH_ALTERED_SEARCH_PATH : 0);
  const DWORD error = ::GetLastError();
  ::SetThreadErrorMode(mode, nullptr);
  if (library.is_open()) return library;
  reason = error == ERROR_BAD_EXE_FORMAT  ? "it is no library for this system"
           : error != ERROR_MOD_NOT_FOUND ? "the loader gives the error " + std::to_string(error)
           : status_of(path)              ? "a library that it needs is not found"
                                          : reason_of(ENOENT);
  return library;
}

void* SharedLibrary::find(const char* name) const {
  return reinterpret_cast<void*>(::GetProcAddress(static_cast<HMODULE>(handle_), name));
}

}  // namespace bootstrap::detail::platform
