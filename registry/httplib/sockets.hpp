// Sockets, with all that differs between systems. None blocks, is inherited by a child, or raises SIGPIPE.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace bootstrap::packs::detail {

#ifdef _WIN32
using SocketHandle = std::uintptr_t;
#else
using SocketHandle = int;
#endif
inline constexpr auto no_socket = static_cast<SocketHandle>(-1);

// Ends the waits that are given it, from another thread, and all later ones.
class StopSignal {
 public:
  StopSignal();
  StopSignal(const StopSignal&) = delete;
  StopSignal& operator=(const StopSignal&) = delete;
  ~StopSignal();

  void raise() noexcept;
  [[nodiscard]] bool is_raised() const { return is_raised_; }

 private:
  friend class Socket;

  std::atomic<bool> is_raised_ = false;
  std::array<int, 2> pipe_{-1, -1};
};

struct Endpoint {
  std::string address;
  int port = -1;
};

enum class Direction { in, out };

class Socket {
 public:
  explicit Socket(SocketHandle handle);
  Socket(Socket&& other) noexcept : handle_(std::exchange(other.handle_, no_socket)) {}
  ~Socket();

  // Throws a std::runtime_error that has only the cause.
  static Socket listen(const std::string& host, std::uint16_t port);
  [[nodiscard]] std::optional<Socket> accept() const;

  // Whether it is ready. It may return before the time is over, though it is not.
  bool wait(Direction direction, std::chrono::milliseconds time, const StopSignal* stop = nullptr) const;

  // The number of bytes, 0 if the peer sends no more, -1 if the connection broke, or nothing if it is not ready.
  [[nodiscard]] std::optional<std::ptrdiff_t> receive(std::span<char> space) const;
  [[nodiscard]] std::optional<std::ptrdiff_t> send(std::string_view bytes) const;
  void end_sending() const;
  // Whether the peer sends no more, and all that it sent is read.
  [[nodiscard]] bool has_ended() const;

  [[nodiscard]] Endpoint local() const;
  [[nodiscard]] Endpoint remote() const;
  [[nodiscard]] SocketHandle handle() const { return handle_; }

 private:
  SocketHandle handle_;
};

}  // namespace bootstrap::packs::detail
