#pragma once

#include <chrono>
#include <map>
#include <string>

#include "platform/files.hpp"
#include "source/import_reader.hpp"

namespace bootstrap::detail::cli {

// Notes the files that a check reads, and tells when they have changed and come to rest.
//
// It asks the system about each path again and again. That follows a rename and a swapped symbolic link anywhere on the
// way, and works on every file system, where notifications do neither.
class FileWatcher final : public ImportReader {
 public:
  static constexpr std::chrono::milliseconds interval{50};

  // Starts a check. The files of the earlier one count until `forget_earlier`, as a broken file hides its imports.
  void begin();
  void forget_earlier();
  // Before the file is read, so that no change can fall between the two.
  void note(const std::string& path);
  FileContent read(const std::string& path, Place import) override;

  // To be called once an interval.
  bool has_news();

 private:
  using Clock = std::chrono::steady_clock;
  using Stamp = std::optional<platform::FileStatus>;

  struct File {
    Stamp read;
    Stamp seen;
    bool is_earlier = false;
  };

  std::map<std::string, File> files_;
  Clock::time_point last_change_;
};

}  // namespace bootstrap::detail::cli
