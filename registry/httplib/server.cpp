#include <bootstrap/packs/httplib.hpp>
#include <mutex>
#include <optional>
#include <stdexcept>

#include "arguments.hpp"
#include "listener.hpp"
#include "responder.hpp"

namespace bootstrap::packs {

struct HttpServer::State {
  // The server's threads read the settings without a lock.
  [[nodiscard]] std::unique_lock<std::mutex> lock_while_stopped() {
    std::unique_lock lock(mutex);
    if (listener) throw std::logic_error("the server is running already");
    return lock;
  }

  std::mutex mutex;
  std::string host = detail::loopback;
  std::uint16_t wanted_port = 0;
  std::atomic<std::uint16_t> port = 0;
  detail::ServerLimits limits;
  detail::Responder responder;
  std::optional<detail::Listener> listener;
};

HttpServer::HttpServer() : state_(std::make_unique<State>()) {}

HttpServer::~HttpServer() { stop(); }

void HttpServer::set_host(const std::string& host) {
  const auto lock = state_->lock_while_stopped();
  detail::require_host(host);
  state_->host = host;
}

void HttpServer::set_port(std::uint16_t port) {
  const auto lock = state_->lock_while_stopped();
  state_->port = state_->wanted_port = port;
}

void HttpServer::set_max_body(std::size_t bytes) {
  const auto lock = state_->lock_while_stopped();
  state_->limits.max_body = bytes;
}

void HttpServer::set_max_connections(std::size_t count) {
  const auto lock = state_->lock_while_stopped();
  if (count == 0) throw std::invalid_argument("max_connections must be at least 1");
  state_->limits.max_connections = count;
}

void HttpServer::set_timeout(std::chrono::milliseconds time) {
  const auto lock = state_->lock_while_stopped();
  detail::require_timeout(time);
  state_->limits.timeout = time;
}

void HttpServer::set_keep_alive(std::chrono::seconds time) {
  const auto lock = state_->lock_while_stopped();
  // It is also how long the server waits for a connection's first request.
  if (time.count() < 1) throw std::invalid_argument("keep_alive must be at least a second");
  state_->limits.keep_alive = time;
}

void HttpServer::mount(const std::string& prefix, const std::string& folder) {
  const auto lock = state_->lock_while_stopped();
  state_->responder.mount(prefix, folder);
}

void HttpServer::route(HttpMethod method, const std::string& pattern, HttpHandler& handler) {
  const auto lock = state_->lock_while_stopped();
  state_->responder.route(method, pattern, handler);
}

void HttpServer::start() {
  State& state = *state_;
  const auto lock = state.lock_while_stopped();
  try {
    detail::Socket socket = detail::Socket::listen(state.host, state.wanted_port);
    state.port = static_cast<std::uint16_t>(socket.local().port);
    state.responder.set_running(true);
    state.listener.emplace(std::move(socket), state.limits, [&state](detail::Connection& connection) {
      state.responder.serve(connection, state.limits);
    });
  } catch (const std::runtime_error& error) {
    throw std::runtime_error("cannot listen on " + detail::address_of(state.host, state.wanted_port) + ": " +
                             error.what());
  }
}

void HttpServer::stop() {
  const std::lock_guard lock(state_->mutex);
  if (!state_->listener) return;
  // An answer that is streamed may have no end, so it gets this long.
  state_->listener->stop(std::chrono::seconds(1));
  state_->responder.set_running(false);
  state_->listener.reset();
}

std::uint16_t HttpServer::port() const { return state_->port; }

std::string HttpServer::url() const { return "http://" + detail::address_of(state_->host, port()); }

}  // namespace bootstrap::packs
