#include "cli/file_watcher.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <utility>

namespace bootstrap::detail::cli {
namespace {

// Longer than the gaps in a burst of saves.
constexpr std::chrono::milliseconds rest{200};
// For a file that looks half-written, and may be meant so.
constexpr std::chrono::seconds long_rest{5};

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

}  // namespace

FileWatcher::Stamp FileWatcher::stamp_of(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return {};
  return {{static_cast<std::int64_t>(status.st_dev), static_cast<std::int64_t>(status.st_ino), status.st_ctim.tv_sec,
           status.st_ctim.tv_nsec},
          status.st_size};
}

void FileWatcher::begin() {
  for (auto& [path, file] : files_) file = {file.seen, file.seen, true};
}

void FileWatcher::forget_earlier() {
  std::erase_if(files_, [](const auto& entry) { return entry.second.is_earlier; });
}

void FileWatcher::note(const std::string& path) {
  const auto [file, is_new] = files_.try_emplace(path);
  if (!is_new && !file->second.is_earlier) return;
  const Stamp stamp = stamp_of(path);
  file->second = {stamp, stamp};
}

FileContent FileWatcher::read(const std::string& path, Place /*import*/) {
  note(path);
  return read_file(path);
}

bool FileWatcher::has_news() {
  const Clock::time_point now = Clock::now();
  bool has_changed = false;
  bool looks_unfinished = false;
  for (auto& [path, file] : files_) {
    const Stamp stamp = stamp_of(path);
    if (std::exchange(file.seen, stamp) != stamp) last_change_ = now;
    if (stamp == file.read) continue;
    has_changed = true;
    // An empty file is valid, and would stop everything.
    const bool is_emptied = stamp.size == 0 && stamp != Stamp() && file.read.size > 0;
    looks_unfinished |= now - last_change_ >= rest && (is_emptied || is_open_for_writing(path));
  }
  return has_changed && now - last_change_ >= (looks_unfinished ? long_rest : rest);
}

}  // namespace bootstrap::detail::cli
