#include "lsp/channel.hpp"

#include <array>
#include <charconv>
#include <utility>

#include "platform/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::lsp {
namespace {

constexpr std::size_t longest_line = 1024;
// The largest file, with room for its escapes.
constexpr std::size_t longest_body = 2 * limits::file_bytes;

std::optional<std::size_t> length_in(std::string_view text) {
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), length);
  if (error != std::errc() || end != text.data() + text.size() || length > longest_body) return std::nullopt;
  return length;
}

}  // namespace

Channel::~Channel() {
  platform::close_file(streams_.input);
  platform::close_file(streams_.output);
}

bool Channel::read_more() {
  buffer_.erase(0, taken_);
  taken_ = 0;
  std::array<char, 1U << 16U> block;
  const std::ptrdiff_t count = platform::read_some(streams_.input, block);
  if (count > 0) buffer_.append(block.data(), static_cast<std::size_t>(count));
  return count > 0;
}

// Of an overlong line only the end is kept, where a header may follow the remains of a message.
std::optional<std::string> Channel::read_line() {
  std::size_t end = 0;
  while ((end = buffer_.find('\n', taken_)) == std::string::npos) {
    if (buffer_.size() - taken_ > longest_line) taken_ = buffer_.size() - longest_line;
    if (!read_more()) return std::nullopt;
  }
  const std::size_t begin = std::exchange(taken_, end + 1);
  return lower(trim(std::string_view(buffer_).substr(begin, end - begin)));
}

Channel::Received Channel::receive() {
  constexpr std::string_view field = "content-length:";
  std::optional<std::size_t> length;
  for (bool has_header = false;;) {
    const std::optional<std::string> line = is_broken_ ? std::nullopt : read_line();
    if (!line) return {Received::Kind::end};
    if (line->empty() && has_header) break;
    has_header |= !line->empty();
    if (const std::size_t at = line->rfind(field); at != std::string::npos) {
      length = length_in(trim(std::string_view(*line).substr(at + field.size())));
    }
  }
  if (!length) return {Received::Kind::bad_header};
  while (buffer_.size() - taken_ < *length) {
    if (!read_more()) return {Received::Kind::end};
  }
  return {Received::Kind::message, buffer_.substr(std::exchange(taken_, taken_ + *length), *length)};
}

bool Channel::has_input() const {
  return !trim(std::string_view(buffer_).substr(taken_)).empty() || platform::has_input(streams_.input);
}

void Channel::send(std::string_view body) {
  const std::string message = ("Content-Length: " + std::to_string(body.size()) + "\r\n\r\n").append(body);
  is_broken_ = is_broken_ || !platform::write_all(streams_.output, message);
}

}  // namespace bootstrap::detail::lsp
