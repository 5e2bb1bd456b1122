#include "platform/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "platform/paths.hpp"

namespace bootstrap::detail::platform {
namespace {

static_assert(sizeof(off_t) == 8, "stat would fail on a large file, or a large inode number");

// Whoever started the process may have made the descriptor non-blocking.
bool may_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted{descriptor, event, 0};
  return ::poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

timespec change_time_of(const struct stat& status) {
#ifdef __APPLE__
  return status.st_ctimespec;
#else
  return status.st_ctim;
#endif
}

}  // namespace

std::filesystem::path to_path(std::string_view text) { return text; }

std::string to_text(const std::filesystem::path& path) { return path.native(); }

int open_for_reading(const std::string& path) { return ::open(path.c_str(), O_RDONLY | O_CLOEXEC); }

void close_file(int descriptor) { ::close(descriptor); }

std::ptrdiff_t read_some(int descriptor, std::span<char> buffer) {
  for (;;) {
    const ssize_t count = ::read(descriptor, buffer.data(), buffer.size());
    if (count >= 0 || !may_retry(descriptor, POLLIN)) return count;
  }
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && !may_retry(descriptor, POLLOUT)) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

std::uint64_t size_of_file(int descriptor) {
  struct stat status {};
  return ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? static_cast<std::uint64_t>(status.st_size) : 0;
}

std::FILE* open_stream(const std::string& path, char mode) {
  const std::array<char, 3> flags{mode, 'e'};
  return std::fopen(path.c_str(), flags.data());
}

bool remove_file(const std::string& path) { return ::unlink(path.c_str()) == 0; }

std::optional<FileStatus> status_of(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return std::nullopt;
  using Kind = FileStatus::Kind;
  const timespec change = change_time_of(status);
  return FileStatus{S_ISREG(status.st_mode)   ? Kind::regular
                    : S_ISDIR(status.st_mode) ? Kind::folder
                                              : Kind::special,
                    {static_cast<std::uint64_t>(status.st_dev), status.st_ino},
                    {change.tv_sec, change.tv_nsec},
                    static_cast<std::uint64_t>(status.st_size)};
}

// Linux gives no lease on such a file. It tells only the file's owner.
bool is_open_for_writing([[maybe_unused]] const std::string& path) {
#ifdef F_SETLEASE
  const int file = ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) return false;
  // A writer that comes meanwhile would end the process with SIGIO.
  const bool is_open =
      ::fcntl(file, F_SETSIG, SIGURG) == 0 && ::fcntl(file, F_SETLEASE, F_RDLCK) != 0 && errno == EAGAIN;
  ::close(file);
  return is_open;
#else
  return false;
#endif
}

}  // namespace bootstrap::detail::platform
