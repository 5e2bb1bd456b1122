#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace bootstrap::detail::syllad {

// The files of a load's scripts, by number. Those left open close with the load. Each fault throws a Failure.
class OpenFiles {
 public:
  enum class Mode : std::uint8_t { read, write, append };

  // What is kept of a file, beside its path.
  static constexpr std::size_t bytes_each = 64;

  // A folder is no file.
  static bool exists(const std::string& path);
  static void remove(const std::string& path);

  std::int64_t open(const std::string& path, Mode mode);
  void close(std::int64_t number);
  // The language reads and writes a file whole, and so only once, unless it is appended to.
  std::string read(std::int64_t number);
  void write(std::int64_t number, std::string_view bytes);

 private:
  struct Closer {
    void operator()(std::FILE* stream) const;
  };

  struct File {
    std::unique_ptr<std::FILE, Closer> stream;
    std::string path;
    Mode mode;
    bool is_used = false;
  };

  File& begin_use(std::int64_t number, bool is_reading);

  std::vector<File> files_;
};

}  // namespace bootstrap::detail::syllad
