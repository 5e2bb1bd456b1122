#include "source/read_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <clocale>
#include <cstring>
#include <filesystem>
#include <memory>
#include <new>
#include <type_traits>

#include "source/source.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

FileContent failure(int error) { return {{}, reason_of(error)}; }

FileContent too_large() { return {{}, too_large_message(), Code::limit}; }

FileContent read_all(int descriptor) {
  struct stat status {};
  if (::fstat(descriptor, &status) != 0) return failure(errno);
  const std::size_t expected = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
  if (expected > limits::file_bytes) return too_large();

  // With room to spare, the read that finds the end needs no growth, and neither does a Source's padding.
  constexpr std::size_t stream_step = 4096;
  std::string bytes(expected + Source::padding, '\0');
  std::size_t size = 0;
  while (size <= limits::file_bytes) {
    if (size == bytes.size()) {
      // The last step goes past the limit at once, as one more would double the room again.
      const std::size_t next = std::bit_ceil(size + stream_step);
      bytes.resize(next < limits::file_bytes ? next : limits::file_bytes + Source::padding);
    }
    const ssize_t count = ::read(descriptor, &bytes[size], bytes.size() - size);
    if (count == 0) {
      bytes.resize(size);
      return {std::move(bytes), {}};
    }
    if (count < 0 && errno != EINTR) return failure(errno);
    if (count > 0) size += static_cast<std::size_t>(count);
  }
  return too_large();
}

class OpenFile {
 public:
  explicit OpenFile(const std::string& path) : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  [[nodiscard]] int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

}  // namespace

FileContent read_file(const std::string& path) {
  if (path.find('\0') != std::string::npos) return failure(ENOENT);
  const OpenFile file(path);
  return file.descriptor() < 0 ? failure(errno) : read_all(file.descriptor());
}

FileContent read_standard_input() { return read_all(STDIN_FILENO); }

std::optional<std::vector<std::string>> files_in_folder(const std::string& path) {
  std::vector<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
    if (std::error_code ignored; entry->is_regular_file(ignored)) names.push_back(entry->path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return error ? std::nullopt : std::optional(std::move(names));
}

std::string reason_of(int error) {
  if (error == EISDIR) return "it is a folder, not a file";
  // In English like the rest of the report, whatever locale the program has adopted.
  locale_t english = ::newlocale(LC_ALL_MASK, "C", nullptr);
  if (english == nullptr) throw std::bad_alloc();
  const std::unique_ptr<std::remove_pointer_t<locale_t>, void (*)(locale_t)> owner(english, &::freelocale);
  std::string reason = ::strerror_l(error, english);
  if (!reason.empty()) reason[0] = lower(reason[0]);
  return reason;
}

std::string too_large_message() { return fmt::format("it is over the limit of {} MiB", limits::file_bytes >> 20U); }

}  // namespace bootstrap::detail
