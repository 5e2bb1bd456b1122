#include <cerrno>
#include <system_error>

#include "platform/files.hpp"

namespace bootstrap::detail::platform {

// In English like the rest of the report, where the system would follow the program's locale.
std::string reason_of(int error) {
  using Reason = std::pair<int, std::string_view>;
  constexpr std::array<Reason, 18> reasons{{{EISDIR, "it is a folder, not a file"},
                                            {ENOENT, "no such file or directory"},
                                            {EACCES, "permission denied"},
                                            {EPERM, "operation not permitted"},
                                            {ENOTDIR, "not a directory"},
                                            {ELOOP, "too many levels of symbolic links"},
                                            {ENAMETOOLONG, "file name too long"},
                                            {EMFILE, "too many open files"},
                                            {ENFILE, "too many open files in system"},
                                            {ENOSPC, "no space left on device"},
                                            {EFBIG, "file too large"},
                                            {EROFS, "read-only file system"},
                                            {EIO, "input/output error"},
                                            {EBUSY, "device or resource busy"},
                                            {EBADF, "bad file descriptor"},
                                            {EINVAL, "invalid argument"},
                                            {ENOEXEC, "exec format error"},
                                            {ENOMEM, "cannot allocate memory"}}};
  for (const auto& [known, reason] : reasons) {
    if (known == error) return std::string(reason);
  }
  return std::generic_category().message(error);
}

}  // namespace bootstrap::detail::platform
