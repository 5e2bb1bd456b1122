#include "connection.hpp"

#include <algorithm>

namespace bootstrap::packs::detail {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::ceil;
using std::chrono::microseconds;
using std::chrono::milliseconds;

// As good as for ever, and no sum with the clock overflows.
constexpr std::chrono::hours longest_wait{24 * 365};
constexpr milliseconds lingering_silence{500};

}  // namespace

Connection::Connection(Socket socket, milliseconds timeout, const StopSignal* stop)
    : socket_(std::move(socket)), stop_(stop) {
  set_timeout(timeout);
}

void Connection::set_timeout(milliseconds timeout) {
  allowance_ = timeout_ = std::min<milliseconds>(timeout, longest_wait);
}

bool Connection::await_input(std::chrono::seconds time) {
  allowance_ = timeout_;
  if (!input_.empty()) return true;
  const Clock::time_point end = Clock::now() + std::min<std::chrono::seconds>(time, longest_wait);
  while (!socket_.wait(Direction::in, ceil<milliseconds>(end - Clock::now()), stop_)) {
    if (is_stopping() || Clock::now() >= end) return false;
  }
  return !peek().empty();
}

std::string_view Connection::peek() {
  while (input_.empty()) {
    const std::optional<std::ptrdiff_t> count = socket_.receive(buffer_);
    has_failed_ = count ? *count < 0 : !wait(Direction::in);
    if (has_failed_ || count == 0) break;
    if (!count) continue;
    count_progress(*count);
    input_ = {buffer_.data(), static_cast<std::size_t>(*count)};
  }
  return input_;
}

bool Connection::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::optional<std::ptrdiff_t> count = socket_.send(bytes);
    if (count ? *count <= 0 : !wait(Direction::out)) return false;
    if (!count) continue;
    count_progress(*count);
    bytes.remove_prefix(static_cast<std::size_t>(*count));
  }
  return true;
}

void Connection::linger() {
  socket_.end_sending();
  const Clock::time_point end = Clock::now() + timeout_;
  do {
    allowance_ = lingering_silence;
    input_ = {};
  } while (Clock::now() < end && !peek().empty());
}

bool Connection::wait(Direction direction) {
  if (has_timed_out()) return false;
  const Clock::time_point start = Clock::now();
  socket_.wait(direction, ceil<milliseconds>(allowance_));
  allowance_ -= ceil<microseconds>(Clock::now() - start);
  // Even if it is not ready: a socket counts as writable only with much room, which a slow reader takes long to make.
  return true;
}

void Connection::count_progress(std::ptrdiff_t bytes) {
  if (stop_ == nullptr) {
    allowance_ = timeout_;
  } else if (!is_stopping()) {
    allowance_ = std::min<microseconds>(allowance_ + milliseconds(bytes), timeout_);
  }
}

}  // namespace bootstrap::packs::detail
