#include <cerrno>

#include "platform/files.hpp"
#include "platform/windows/system.hpp"

namespace bootstrap::detail::platform {
namespace {

// std::filesystem follows no link under MinGW.
std::wstring final_path_of(const std::string& path) {
  const Handle file =
      owned(::CreateFileW(widened(path).c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                          OPEN_EXISTING, 0, nullptr));
  std::wstring name(UNICODE_STRING_MAX_CHARS, L'\0');
  name.resize(file ? ::GetFinalPathNameByHandleW(file.get(), name.data(), UNICODE_STRING_MAX_CHARS, 0) : 0);
  return name.empty() ? widened(path) : name;
}

// Those of the file that it is to replace; without any, it has those of its folder.
std::string rights_of(const std::wstring& path) {
  DWORD size = 0;
  ::GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  std::string rights(size, '\0');
  return ::GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, rights.data(), size, &size) != 0 ? rights : "";
}

}  // namespace

// By a rename, as ReplaceFile takes several steps, between which the name leads nowhere.
std::string replace_file(const std::string& path, std::string_view bytes) {
  const std::optional<FileStatus> status = status_of(path);
  if (!status) return reason_of(last_errno());
  if (status->kind != FileStatus::Kind::regular) return "it is not a regular file";
  const std::wstring target = final_path_of(path);
  const DWORD attributes = ::GetFileAttributesW(target.c_str());
  if ((attributes & FILE_ATTRIBUTE_READONLY) != 0) return "it is read-only";

  const std::wstring temporary = target + L".bootstrap-" + std::to_wstring(::GetCurrentProcessId());
  std::string rights = rights_of(target);
  SECURITY_ATTRIBUTES security{sizeof security, rights.empty() ? nullptr : rights.data(), FALSE};
  Handle file = owned(::CreateFileW(temporary.c_str(), GENERIC_WRITE, 0, &security, CREATE_NEW, attributes, nullptr));
  if (!file) return "no file can be made in its folder: " + reason_of(last_errno());
  DWORD written = 0;
  const bool is_written =
      ::WriteFile(file.get(), bytes.data(), static_cast<DWORD>(bytes.size()), &written, nullptr) != 0 &&
      written == bytes.size() && ::FlushFileBuffers(file.get()) != 0;
  int error = last_errno();
  file.reset();
  if (is_written) {
    if (::MoveFileExW(temporary.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0)
      return {};
    error = last_errno();
  }
  ::DeleteFileW(temporary.c_str());
  return reason_of(error);
}

}  // namespace bootstrap::detail::platform
