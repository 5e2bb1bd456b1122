#include "platform/windows/console_buffer.hpp"

#include <algorithm>
#include <bit>
#include <cstdio>

namespace bootstrap::detail::platform {
namespace {

// Up to a last character that still lacks some bytes.
std::size_t size_of_whole_characters(std::string_view text) {
  for (std::size_t bytes = 1; bytes <= std::min<std::size_t>(text.size(), 3); ++bytes) {
    const auto announced =
        static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text[text.size() - bytes])));
    if (announced != 1) return text.size() - (announced > bytes ? bytes : 0);
  }
  return text.size();
}

}  // namespace

ConsoleBuffer::ConsoleBuffer(std::ostream& stream, HANDLE console)
    : stream_(stream), earlier_(stream.rdbuf()), console_(console) {
  stream_.rdbuf(this);
}

ConsoleBuffer::~ConsoleBuffer() {
  if (stream_.rdbuf() == this) stream_.rdbuf(earlier_);
}

std::streamsize ConsoleBuffer::xsputn(const char* text, std::streamsize size) {
  // What printf wrote comes first.
  std::fflush(stdout);
  std::fflush(stderr);
  const std::lock_guard lock(mutex_);
  pending_.append(text, static_cast<std::size_t>(size));
  const std::size_t whole = size_of_whole_characters(pending_);
  const std::wstring wide = widened(std::string_view(pending_).substr(0, whole));
  pending_.erase(0, whole);
  for (std::wstring_view rest = wide; !rest.empty();) {
    DWORD written = 0;
    if (::WriteConsoleW(console_, rest.data(), static_cast<DWORD>(rest.size()), &written, nullptr) == 0 || written == 0)
      return 0;
    rest.remove_prefix(written);
  }
  return size;
}

ConsoleBuffer::int_type ConsoleBuffer::overflow(int_type byte) {
  if (traits_type::eq_int_type(byte, traits_type::eof())) return traits_type::not_eof(byte);
  const char text = traits_type::to_char_type(byte);
  return xsputn(&text, 1) == 1 ? byte : traits_type::eof();
}

}  // namespace bootstrap::detail::platform
