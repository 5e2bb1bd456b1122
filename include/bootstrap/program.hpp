#pragma once

#include <bootstrap/detail/access.hpp>
#include <bootstrap/detail/file_name.hpp>
#include <memory>
#include <string_view>
#include <utility>

namespace bootstrap {

namespace detail {
struct CommandList;
}

/// A parsed file: an immutable, cheap handle to its commands. It needs no classes and owns a copy of its text.
/// Faults of syntax stay in it, so that `Context::check` can report them together with all others.
/// Safe to use from many threads. One that was moved from may only be assigned to or destroyed.
class Program {
 private:
  friend struct detail::Access;
  explicit Program(std::shared_ptr<const detail::CommandList> commands) : commands_(std::move(commands)) {}

  std::shared_ptr<const detail::CommandList> commands_;
};

/// Parses text. The name, a string or a path, appears in reports; its extension picks the format, and imports are
/// relative to it.
[[nodiscard]] Program parse(std::string_view text, const detail::FileName& name = "<text>");

/// Parses the file that a string or a path names. Throws Error if it cannot be read.
[[nodiscard]] Program parse_file(const detail::FileName& path);

}  // namespace bootstrap
