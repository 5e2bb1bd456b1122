#pragma once

#include <set>
#include <string>

namespace bootstrap::detail::reflect {

// Both throw std::runtime_error.
void write_file(const std::string& path, const std::string& text);
// Leaves the time of a file that has this text already, so that nothing is compiled again.
void update_file(const std::string& path, const std::string& text);

// A file that is removed again, also after an error.
class ScratchFile {
 public:
  ScratchFile(std::string path, const std::string& text) : path_(std::move(path)) { write_file(path_, text); }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

// A rule as Make and Ninja read it.
std::string depfile_text(const std::string& target, const std::set<std::string>& dependencies);

}  // namespace bootstrap::detail::reflect
