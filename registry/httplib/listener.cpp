#include "listener.hpp"

#include <memory>
#include <thread>

#include "failure.hpp"

namespace bootstrap::packs::detail {

using namespace std::chrono_literals;

Listener::Listener(Socket socket, const ServerLimits& limits, Serve serve)
    : limits_(limits),
      serve_(std::move(serve)),
      loop_(std::async(std::launch::async, [this, port = std::move(socket)]() mutable {
        // A temporary, so that the port closes with the loop.
        accept_all(Socket(std::move(port)));
      })) {}

Listener::~Listener() { stop(0s); }

void Listener::stop(std::chrono::seconds time) {
  stop_.raise();
  loop_.wait();
  const auto end = std::chrono::steady_clock::now() + time;
  for (const std::future<void>& connection : connections_) connection.wait_until(end);
}

void Listener::accept_all(const Socket& port) {
  while (!stop_.is_raised()) {
    if (!port.wait(Direction::in, 1h, &stop_)) continue;
    if (std::optional<Socket> socket = port.accept()) {
      admit(std::move(*socket));
    } else {
      // No failure ends the server. If descriptors have run out, the client stays in the queue until one is free.
      std::this_thread::sleep_for(1ms);
    }
  }
}

void Listener::admit(Socket socket) try {
  const auto shared = std::make_shared<Socket>(std::move(socket));
  const auto serve = [this, shared] {
    try {
      Connection connection(std::move(*shared), limits_.timeout, &stop_);
      serve_(connection);
    } catch (...) {
      report_current_exception();
    }
  };
  try {
    if (await_room()) {
      connections_.push_back(std::async(std::launch::async, serve));
      return;
    }
  } catch (const std::system_error&) {
    // The system has no thread to spare, which is the same to the client.
  }
  // This thread must not wait for a client, so it drops only the input that has come.
  Connection refused(std::move(*shared), 0ms);
  refused.write(refusal_text(503));
  refused.socket().end_sending();
  refused.peek();
} catch (...) {
  report_current_exception();
}

// A client may close and connect again before the thread of its old connection has ended, so that gets a moment.
// Once a wait was in vain, the clients that follow are refused at once until there is room.
bool Listener::await_room() {
  const auto end = std::chrono::steady_clock::now() + (is_full_ ? 0ms : 500ms);
  while (true) {
    connections_.remove_if([](const std::future<void>& one) { return one.wait_for(0s) == std::future_status::ready; });
    is_full_ = connections_.size() >= limits_.max_connections;
    if (!is_full_ || stop_.is_raised() || std::chrono::steady_clock::now() >= end) return !is_full_;
    std::this_thread::sleep_for(1ms);
  }
}

}  // namespace bootstrap::packs::detail
