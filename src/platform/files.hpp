// Files by their descriptors. Paths are UTF-8, and a failure leaves its reason in errno.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace bootstrap::detail::platform {

inline constexpr int standard_input = 0;
inline constexpr int standard_output = 1;
inline constexpr int standard_error = 2;

// Negative on failure. No child process inherits it.
int open_for_reading(const std::string& path);
void close_file(int descriptor);
// Both wait until they can, and go on after a signal. The first gives 0 at the end, and less on failure.
std::ptrdiff_t read_some(int descriptor, std::span<char> buffer);
bool write_all(int descriptor, std::string_view bytes);
// 0 for all but a regular file.
std::uint64_t size_of_file(int descriptor);

// For the modes "r", "w" and "a", without translation of line ends. Null on failure.
std::FILE* open_stream(const std::string& path, char mode);
bool remove_file(const std::string& path);

struct FileStatus {
  enum class Kind : std::uint8_t { regular, folder, special };

  Kind kind = Kind::regular;
  std::array<std::uint64_t, 2> identity{};  // the second is 0 where the file system has no numbers
  std::array<std::int64_t, 2> change{};     // differs after each write
  std::uint64_t size = 0;

  bool operator==(const FileStatus&) const = default;
};

// It follows links. Nothing for a path that leads nowhere.
std::optional<FileStatus> status_of(const std::string& path);
// False where the system does not tell.
bool is_open_for_writing(const std::string& path);

// Gives a regular file new content in one step, or leaves it and its folder as they were. It follows symbolic links,
// and keeps the rights, and where it may the owner and extended attributes. Returns why it failed, to follow "cannot
// write X: ", or nothing.
std::string replace_file(const std::string& path, std::string_view bytes);

// An errno in words, to follow a colon.
std::string reason_of(int error);

}  // namespace bootstrap::detail::platform
