#pragma once

#include <array>
#include <chrono>
#include <string_view>

#include "sockets.hpp"

namespace bootstrap::packs::detail {

// Buffered reading and writing that waits for the peer for a limited time.
class Connection {
 public:
  // A client's, where each read and write may wait for the timeout.
  // A server's has a signal, and all waits draw on one allowance, which each byte refills by a millisecond until the
  // signal is raised. So a peer that trickles holds neither a thread nor a stop for long.
  Connection(Socket socket, std::chrono::milliseconds timeout, const StopSignal* stop = nullptr);

  // Also fills the allowance.
  void set_timeout(std::chrono::milliseconds timeout);

  // Waits between requests. False if nothing came before the time was over or the signal was raised.
  bool await_input(std::chrono::seconds time);

  // What has come and is not consumed. Empty if the peer has ended, failed or timed out.
  std::string_view peek();
  void consume(std::size_t bytes) { input_.remove_prefix(bytes); }
  bool write(std::string_view bytes);

  // Closing with unread input resets the connection, which may destroy the answer. So this drops input for a while.
  void linger();

  [[nodiscard]] bool has_timed_out() const { return allowance_.count() <= 0; }
  // Whether the last peek came back empty for another cause than an orderly end.
  [[nodiscard]] bool has_failed() const { return has_failed_; }
  [[nodiscard]] bool is_stopping() const { return stop_ != nullptr && stop_->is_raised(); }
  [[nodiscard]] const Socket& socket() const { return socket_; }

 private:
  // Whether to try again.
  bool wait(Direction direction);
  void count_progress(std::ptrdiff_t bytes);

  Socket socket_;
  const StopSignal* stop_;
  std::chrono::microseconds timeout_{};
  std::chrono::microseconds allowance_{};
  std::array<char, 16384> buffer_{};
  std::string_view input_;
  bool has_failed_ = false;
};

}  // namespace bootstrap::packs::detail
