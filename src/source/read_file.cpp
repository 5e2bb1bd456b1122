#include "source/read_file.hpp"

#include <algorithm>
#include <bit>
#include <cerrno>

#include "platform/files.hpp"
#include "platform/paths.hpp"
#include "source/source.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail {
namespace {

FileContent failure(int error) { return {{}, platform::reason_of(error)}; }

FileContent too_large() { return {{}, too_large_message(), Code::limit}; }

FileContent read_all(int descriptor) {
  const std::uint64_t expected = platform::size_of_file(descriptor);
  if (expected > limits::file_bytes) return too_large();

  // With room to spare, the read that finds the end needs no growth, and neither does a Source's padding.
  constexpr std::size_t stream_step = 4096;
  std::string bytes(static_cast<std::size_t>(expected) + Source::padding, '\0');
  std::size_t size = 0;
  while (size <= limits::file_bytes) {
    if (size == bytes.size()) {
      // The last step goes past the limit at once, as one more would double the room again.
      const std::size_t next = std::bit_ceil(size + stream_step);
      bytes.resize(next < limits::file_bytes ? next : limits::file_bytes + Source::padding);
    }
    const std::ptrdiff_t count = platform::read_some(descriptor, std::span(bytes).subspan(size));
    if (count == 0) {
      bytes.resize(size);
      return {std::move(bytes), {}};
    }
    if (count < 0) return failure(errno);
    size += static_cast<std::size_t>(count);
  }
  return too_large();
}

class OpenFile {
 public:
  explicit OpenFile(const std::string& path) : descriptor_(platform::open_for_reading(path)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor_ >= 0) platform::close_file(descriptor_);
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

FileContent read_standard_input() { return read_all(platform::standard_input); }

std::optional<std::vector<std::string>> files_in_folder(const std::string& path) {
  std::vector<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(platform::to_path(path), error), end; !error && entry != end;
       entry.increment(error)) {
    if (std::error_code ignored; entry->is_regular_file(ignored))
      names.push_back(platform::to_text(entry->path().filename()));
  }
  std::sort(names.begin(), names.end());
  return error ? std::nullopt : std::optional(std::move(names));
}

std::string too_large_message() { return fmt::format("it is over the limit of {} MiB", limits::file_bytes >> 20U); }

}  // namespace bootstrap::detail
