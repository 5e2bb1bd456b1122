#include "sockets.hpp"

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
#else
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <system_error>

namespace bootstrap::packs::detail {
namespace {

using std::chrono::milliseconds;

constexpr std::size_t largest_transfer = std::size_t{1} << 20;

void set_option(SocketHandle handle, int level, int option, int value) {
  std::array<char, sizeof value> bytes{};
  std::memcpy(bytes.data(), &value, sizeof value);
  ::setsockopt(handle, level, option, bytes.data(), sizeof value);
}

#ifdef MSG_NOSIGNAL
constexpr int send_flags = MSG_NOSIGNAL;
#else
constexpr int send_flags = 0;
#endif

#ifdef _WIN32

using TransferSize = int;
using AddressSize = int;
constexpr int sending_side = SD_SEND;
// Here SO_REUSEADDR would let a second server share the port.
constexpr int address_option = SO_EXCLUSIVEADDRUSE;

int last_error() { return WSAGetLastError(); }
bool should_retry() { return last_error() == WSAEWOULDBLOCK; }
void close_handle(SocketHandle handle) { ::closesocket(handle); }

void prepare(SocketHandle handle) {
  u_long yes = 1;
  ::ioctlsocket(handle, static_cast<long>(FIONBIO), &yes);
}

SocketHandle open_socket(const addrinfo& address) {
  // Accepted sockets take these flags over.
  return ::WSASocketW(address.ai_family, address.ai_socktype, address.ai_protocol, nullptr, 0,
                      WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT);
}

void open_pipe(std::array<int, 2>& /*ends*/) {}
void write_to_pipe(int /*end*/) {}
void close_pipe(const std::array<int, 2>& /*ends*/) {}

// WSAPoll takes no pipe, so a wait is short, and its caller looks at the signal.
void poll_first(std::array<pollfd, 2>& watched, int /*pipe*/, int time) {
  ::WSAPoll(watched.data(), 1, (std::min)(time, 20));
}

#else

using TransferSize = std::size_t;
using AddressSize = socklen_t;
constexpr int sending_side = SHUT_WR;
// Not httplib's SO_REUSEPORT, with which a second server would share the port unnoticed.
constexpr int address_option = SO_REUSEADDR;

int last_error() { return errno; }
bool should_retry() { return errno == EAGAIN || errno == EINTR; }
void close_handle(SocketHandle handle) { ::close(handle); }

void prepare(SocketHandle handle) {
  ::fcntl(handle, F_SETFD, FD_CLOEXEC);
  ::fcntl(handle, F_SETFL, ::fcntl(handle, F_GETFL) | O_NONBLOCK);
#ifdef SO_NOSIGPIPE
  set_option(handle, SOL_SOCKET, SO_NOSIGPIPE, 1);
#endif
}

SocketHandle open_socket(const addrinfo& address) {
  return ::socket(address.ai_family, address.ai_socktype, address.ai_protocol);
}

void open_pipe(std::array<int, 2>& ends) {
  if (::pipe(ends.data()) != 0) throw std::runtime_error(std::system_category().message(errno));
  for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
}

void write_to_pipe(int end) { [[maybe_unused]] const auto written = ::write(end, "x", 1); }

void close_pipe(const std::array<int, 2>& ends) {
  for (const int end : ends) ::close(end);
}

void poll_first(std::array<pollfd, 2>& watched, int pipe, int time) {
  watched[1] = {pipe, POLLIN, 0};
  ::poll(watched.data(), 2, time);
}

#endif

std::optional<std::ptrdiff_t> outcome_of(std::ptrdiff_t count) {
  return count < 0 && should_retry() ? std::nullopt : std::optional(count);
}

template <class Query>
Endpoint endpoint_of(SocketHandle handle, Query query) {
  union {
    sockaddr_storage storage;
    sockaddr any;
  } address{};
  AddressSize size = sizeof address;
  std::array<char, 128> host{};
  std::array<char, 8> port{};
  if (query(handle, &address.any, &size) != 0) return {};
  const int failure = ::getnameinfo(&address.any, size, host.data(), sizeof host, port.data(), sizeof port,
                                    NI_NUMERICHOST | NI_NUMERICSERV);
  return failure == 0 ? Endpoint{host.data(), std::stoi(port.data())} : Endpoint{};
}

}  // namespace

StopSignal::StopSignal() { open_pipe(pipe_); }

StopSignal::~StopSignal() { close_pipe(pipe_); }

void StopSignal::raise() noexcept {
  // Nobody reads the byte, so it wakes every thread.
  if (!is_raised_.exchange(true)) write_to_pipe(pipe_[1]);
}

Socket::Socket(SocketHandle handle) : handle_(handle) {
  prepare(handle);
  set_option(handle, IPPROTO_TCP, TCP_NODELAY, 1);
}

Socket::~Socket() {
  if (handle_ != no_socket) close_handle(handle_);
}

Socket Socket::listen(const std::string& host, std::uint16_t port) {
  addrinfo hints{};
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* found = nullptr;
  if (::getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found) != 0) {
    throw std::runtime_error("the host is unknown");
  }
  const std::unique_ptr<addrinfo, decltype(&::freeaddrinfo)> owner(found, &::freeaddrinfo);
  int cause = 0;
  for (const addrinfo* address = found; address != nullptr; address = address->ai_next) {
    const SocketHandle handle = open_socket(*address);
    if (handle == no_socket) {
      cause = last_error();
      continue;
    }
    Socket socket(handle);
    set_option(handle, SOL_SOCKET, address_option, 1);
    if (address->ai_family == AF_INET6) set_option(handle, IPPROTO_IPV6, IPV6_V6ONLY, 0);
    const auto size = static_cast<AddressSize>(address->ai_addrlen);
    if (::bind(handle, address->ai_addr, size) == 0 && ::listen(handle, SOMAXCONN) == 0) return socket;
    cause = last_error();
  }
  throw std::runtime_error(std::system_category().message(cause));
}

std::optional<Socket> Socket::accept() const {
  const SocketHandle handle = ::accept(handle_, nullptr, nullptr);
  if (handle == no_socket) return std::nullopt;
  return Socket(handle);
}

bool Socket::wait(Direction direction, milliseconds time, const StopSignal* stop) const {
  std::array<pollfd, 2> watched{};
  watched[0] = {handle_, static_cast<short>(direction == Direction::in ? POLLIN : POLLOUT), 0};
  const milliseconds bounded = std::clamp<milliseconds>(time, milliseconds(0), std::chrono::hours(1));
  poll_first(watched, stop != nullptr ? stop->pipe_[0] : -1, static_cast<int>(bounded.count()));
  return watched[0].revents != 0;
}

std::optional<std::ptrdiff_t> Socket::receive(std::span<char> space) const {
  const auto size = static_cast<TransferSize>((std::min)(space.size(), largest_transfer));
  return outcome_of(::recv(handle_, space.data(), size, 0));
}

std::optional<std::ptrdiff_t> Socket::send(std::string_view bytes) const {
  const auto size = static_cast<TransferSize>((std::min)(bytes.size(), largest_transfer));
  return outcome_of(::send(handle_, bytes.data(), size, send_flags));
}

void Socket::end_sending() const { ::shutdown(handle_, sending_side); }

bool Socket::has_ended() const {
  char byte = 0;
  return outcome_of(::recv(handle_, &byte, 1, MSG_PEEK)).value_or(1) <= 0;
}

Endpoint Socket::local() const { return endpoint_of(handle_, &::getsockname); }

Endpoint Socket::remote() const { return endpoint_of(handle_, &::getpeername); }

}  // namespace bootstrap::packs::detail
