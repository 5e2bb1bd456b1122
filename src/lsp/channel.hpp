#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "platform/console.hpp"

namespace bootstrap::detail::lsp {

// Messages on standard input and output, each after a header that gives its length.
//
// It takes both streams for itself for the rest of the process. What other code prints goes to standard error, and
// what it reads is empty, so that no converter or plugin can break a message.
class Channel {
 public:
  struct Received {
    enum class Kind : std::uint8_t { message, bad_header, end };

    Kind kind;
    std::string body{};
  };

  Channel() = default;
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  // Gives `end` also once the client has stopped reading.
  Received receive();
  [[nodiscard]] bool has_input() const;
  void send(std::string_view body);

 private:
  bool read_more();
  std::optional<std::string> read_line();

  platform::PrivateStreams streams_ = platform::take_standard_streams();
  std::string buffer_;
  std::size_t taken_ = 0;
  bool is_broken_ = false;
};

}  // namespace bootstrap::detail::lsp
