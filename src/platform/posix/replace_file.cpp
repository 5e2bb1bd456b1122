#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "platform/files.hpp"

namespace bootstrap::detail::platform {
namespace {

// A file that is removed again unless it takes another's place. Signals wait meanwhile, so Ctrl-C leaves none behind.
class TemporaryFile {
 public:
  explicit TemporaryFile(const std::filesystem::path& folder) : path_(folder / ".bootstrap-XXXXXX") {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &signals_);
    descriptor_ = ::mkostemp(path_.data(), O_CLOEXEC);
    exists_ = descriptor_ >= 0;
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
    if (exists_) ::unlink(path_.c_str());
    pthread_sigmask(SIG_SETMASK, &signals_, nullptr);
  }

  [[nodiscard]] int descriptor() const { return descriptor_; }

  bool move_to(const std::filesystem::path& target) {
    exists_ = ::fsync(descriptor_) != 0 || ::rename(path_.c_str(), target.c_str()) != 0;
    return !exists_;
  }

 private:
  std::string path_;
  sigset_t signals_{};
  int descriptor_ = -1;
  bool exists_ = false;
};

// Among them are access lists, without which the same mode would let others in.
void copy_attributes([[maybe_unused]] const char* from, [[maybe_unused]] int to) {
#ifdef __linux__
  ::fremovexattr(to, "system.posix_acl_access");
  std::string names(XATTR_LIST_MAX, '\0');
  const ssize_t size = ::listxattr(from, names.data(), names.size());
  if (size <= 0) return;
  std::string value(XATTR_SIZE_MAX, '\0');
  for (std::size_t at = 0; at < static_cast<std::size_t>(size); at = names.find('\0', at) + 1) {
    const char* const key = &names[at];
    const ssize_t length = ::getxattr(from, key, value.data(), value.size());
    if (length >= 0) ::fsetxattr(to, key, value.data(), static_cast<std::size_t>(length), 0);
  }
#endif
}

// Only root may give a file away, but a member of its group can keep that. Changing either clears bits of the mode.
bool copy_rights(const char* from, const struct stat& status, int to) {
  constexpr mode_t mode_bits = 07777;
  mode_t mode = status.st_mode & mode_bits;
  if (::fchown(to, status.st_uid, status.st_gid) != 0) {
    mode &= ~mode_t{S_ISUID};
    if (::fchown(to, ::geteuid(), status.st_gid) != 0) mode &= ~mode_t{S_ISGID};
  }
  copy_attributes(from, to);
  return ::fchmod(to, mode) == 0;
}

}  // namespace

std::string replace_file(const std::string& path, std::string_view bytes) {
  std::error_code error;
  const std::filesystem::path target = std::filesystem::canonical(path, error);
  if (error) return reason_of(error.value());
  struct stat status {};
  if (::stat(target.c_str(), &status) != 0) return reason_of(errno);
  if (!S_ISREG(status.st_mode)) return "it is not a regular file";
  // Renaming asks only for the right to change the folder, and root has every right.
  if ((status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0) return "it is read-only";
  if (::faccessat(AT_FDCWD, target.c_str(), W_OK, AT_EACCESS) != 0) return reason_of(errno);

  TemporaryFile file(target.parent_path());
  if (file.descriptor() < 0) return "no file can be made in its folder: " + reason_of(errno);
  const bool is_done = write_all(file.descriptor(), bytes) && copy_rights(target.c_str(), status, file.descriptor()) &&
                       file.move_to(target);
  return is_done ? std::string() : reason_of(errno);
}

}  // namespace bootstrap::detail::platform
