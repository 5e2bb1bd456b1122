#include "cli/file_watcher.hpp"

#include <utility>

namespace bootstrap::detail::cli {
namespace {

// Longer than the gaps in a burst of saves.
constexpr std::chrono::milliseconds rest{200};
// For a file that looks half-written, and may be meant so.
constexpr std::chrono::seconds long_rest{5};

}  // namespace

void FileWatcher::begin() {
  for (auto& [path, file] : files_) file = {file.seen, file.seen, true};
}

void FileWatcher::forget_earlier() {
  std::erase_if(files_, [](const auto& entry) { return entry.second.is_earlier; });
}

void FileWatcher::note(const std::string& path) {
  const auto [file, is_new] = files_.try_emplace(path);
  if (!is_new && !file->second.is_earlier) return;
  const Stamp stamp = platform::status_of(path);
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
    const Stamp stamp = platform::status_of(path);
    if (std::exchange(file.seen, stamp) != stamp) last_change_ = now;
    if (stamp == file.read) continue;
    has_changed = true;
    // An empty file is valid, and would stop everything.
    const bool is_emptied = stamp && stamp->size == 0 && file.read && file.read->size > 0;
    looks_unfinished |= now - last_change_ >= rest && (is_emptied || platform::is_open_for_writing(path));
  }
  return has_changed && now - last_change_ >= (looks_unfinished ? long_rest : rest);
}

}  // namespace bootstrap::detail::cli
