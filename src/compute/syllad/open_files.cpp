#include "compute/syllad/open_files.hpp"

#include <array>
#include <cerrno>

#include "compute/syllad/heap.hpp"
#include "platform/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

[[noreturn]] void refuse_file(std::string_view verb, const std::string& path, std::string_view reason) {
  throw Failure(fmt::format("cannot {} the file: {}", verb, reason),
                fmt::format("cannot {} {}: {}", verb, quote(path), reason));
}

// The system would read the path only up to a NUL.
bool is_whole_path(const std::string& path) { return path.find('\0') == std::string::npos; }

}  // namespace

void OpenFiles::Closer::operator()(std::FILE* stream) const {
  static_cast<void>(std::fclose(stream));  // each write has been flushed
}

bool OpenFiles::exists(const std::string& path) {
  const std::optional<platform::FileStatus> status = platform::status_of(path);
  return is_whole_path(path) && status && status->kind != platform::FileStatus::Kind::folder;
}

void OpenFiles::remove(const std::string& path) {
  if (!is_whole_path(path)) refuse_file("delete", path, platform::reason_of(ENOENT));
  if (!platform::remove_file(path)) refuse_file("delete", path, platform::reason_of(errno));
}

std::int64_t OpenFiles::open(const std::string& path, Mode mode) {
  if (!is_whole_path(path)) refuse_file("open", path, platform::reason_of(ENOENT));
  if (platform::status_of(path) && !exists(path)) refuse_file("open", path, platform::reason_of(EISDIR));
  std::unique_ptr<std::FILE, Closer> stream(platform::open_stream(path, mode == Mode::read    ? 'r'
                                                                        : mode == Mode::write ? 'w'
                                                                                              : 'a'));
  if (!stream) refuse_file("open", path, platform::reason_of(errno));
  files_.push_back({std::move(stream), path, mode});
  return std::ssize(files_) - 1;
}

void OpenFiles::close(std::int64_t number) {
  File& file = files_[to_size(number)];
  if (!file.stream) refuse_file("close", file.path, "it is closed already");
  file.stream.reset();
}

OpenFiles::File& OpenFiles::begin_use(std::int64_t number, bool is_reading) {
  File& file = files_[to_size(number)];
  const std::string_view verb = is_reading ? "read" : "write";
  if (!file.stream) refuse_file(verb, file.path, "it is closed");
  if (is_reading != (file.mode == Mode::read)) refuse_file(verb, file.path, "it was opened in another mode");
  if (file.is_used) refuse_file(verb, file.path, "that works only once each time it is opened");
  file.is_used = file.mode != Mode::append;
  return file;
}

std::string OpenFiles::read(std::int64_t number) {
  const File& file = begin_use(number, true);
  std::string bytes;
  std::array<char, 4096> part{};
  while (const std::size_t size = std::fread(part.data(), 1, part.size(), file.stream.get())) {
    bytes.append(part.data(), size);
    Heap::require_room(bytes.size());
  }
  if (std::ferror(file.stream.get()) != 0) refuse_file("read", file.path, platform::reason_of(errno));
  return bytes;
}

void OpenFiles::write(std::int64_t number, std::string_view bytes) {
  const File& file = begin_use(number, false);
  if (std::fwrite(bytes.data(), 1, bytes.size(), file.stream.get()) != bytes.size() ||
      std::fflush(file.stream.get()) != 0) {
    refuse_file("write", file.path, platform::reason_of(errno));
  }
}

}  // namespace bootstrap::detail::syllad
