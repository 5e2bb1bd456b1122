#include "platform/files.hpp"

#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <climits>

#include "platform/paths.hpp"
#include "platform/windows/system.hpp"

namespace bootstrap::detail::platform {
namespace {

// Others may go on writing, renaming and removing it, as on other systems.
Handle open_shared(const std::string& path, DWORD access, DWORD flags, DWORD sharing = FILE_SHARE_WRITE,
                   DWORD creation = OPEN_EXISTING) {
  return owned(::CreateFileW(widened(path).c_str(), access, FILE_SHARE_READ | FILE_SHARE_DELETE | sharing, nullptr,
                             creation, flags, nullptr));
}

int descriptor_for(Handle file) {
  return ::_open_osfhandle(std::bit_cast<std::intptr_t>(file.release()), _O_BINARY | _O_NOINHERIT);
}

unsigned count_for_one_call(std::size_t size) { return static_cast<unsigned>(std::min<std::size_t>(size, INT_MAX)); }

}  // namespace

std::filesystem::path to_path(std::string_view text) { return widened(text); }

std::string to_text(const std::filesystem::path& path) {
  std::string text = narrowed(path.native());
  // A path that starts so goes to the system as it is.
  if (!text.starts_with(R"(\\?\)")) std::replace(text.begin(), text.end(), '\\', '/');
  return text;
}

int open_for_reading(const std::string& path) {
  Handle file = open_shared(path, GENERIC_READ, FILE_ATTRIBUTE_NORMAL);
  if (file) return descriptor_for(std::move(file));
  const int error = last_errno();
  const std::optional<FileStatus> status = status_of(path);
  errno = status && status->kind == FileStatus::Kind::folder ? EISDIR : error;
  return -1;
}

void close_file(int descriptor) { ::_close(descriptor); }

std::ptrdiff_t read_some(int descriptor, std::span<char> buffer) {
  return ::_read(descriptor, buffer.data(), count_for_one_call(buffer.size()));
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const int count = ::_write(descriptor, bytes.data(), count_for_one_call(bytes.size()));
    if (count <= 0) return false;
    bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

std::uint64_t size_of_file(int descriptor) {
  struct _stat64 status {};
  const bool is_regular = ::_fstat64(descriptor, &status) == 0 && (status.st_mode & _S_IFMT) == _S_IFREG;
  return is_regular ? static_cast<std::uint64_t>(status.st_size) : 0;
}

std::FILE* open_stream(const std::string& path, char mode) {
  const DWORD access = mode == 'r'   ? GENERIC_READ
                       : mode == 'w' ? GENERIC_WRITE
                                     : FILE_GENERIC_WRITE & ~DWORD{FILE_WRITE_DATA};
  const DWORD creation = mode == 'r' ? OPEN_EXISTING : mode == 'w' ? CREATE_ALWAYS : OPEN_ALWAYS;
  Handle file = open_shared(path, access, FILE_ATTRIBUTE_NORMAL, FILE_SHARE_WRITE, creation);
  if (file) return ::_fdopen(descriptor_for(std::move(file)), (mode + std::string("b")).c_str());
  errno = last_errno();
  return nullptr;
}

bool remove_file(const std::string& path) { return ::_wunlink(widened(path).c_str()) == 0; }

std::optional<FileStatus> status_of(const std::string& path) {
  const Handle file = open_shared(path, FILE_READ_ATTRIBUTES, FILE_FLAG_BACKUP_SEMANTICS);
  if (!file) return std::nullopt;
  BY_HANDLE_FILE_INFORMATION numbers{};
  FILE_BASIC_INFO times{};
  if (::GetFileType(file.get()) != FILE_TYPE_DISK || ::GetFileInformationByHandle(file.get(), &numbers) == 0)
    return FileStatus{FileStatus::Kind::special};
  ::GetFileInformationByHandleEx(file.get(), FileBasicInfo, &times, sizeof times);
  const auto joined = [](DWORD high, DWORD low) { return std::uint64_t{high} << 32U | low; };
  return FileStatus{
      (numbers.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileStatus::Kind::folder : FileStatus::Kind::regular,
      {numbers.dwVolumeSerialNumber, joined(numbers.nFileIndexHigh, numbers.nFileIndexLow)},
      {times.ChangeTime.QuadPart, times.LastWriteTime.QuadPart},
      joined(numbers.nFileSizeHigh, numbers.nFileSizeLow)};
}

bool is_open_for_writing(const std::string& path) {
  return !open_shared(path, GENERIC_READ, FILE_ATTRIBUTE_NORMAL, 0) && ::GetLastError() == ERROR_SHARING_VIOLATION;
}

}  // namespace bootstrap::detail::platform
