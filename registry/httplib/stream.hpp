#pragma once

#include <httplib.h>

#include "connection.hpp"

namespace bootstrap::packs::detail {

// A connection as httplib's stream, but for reading and writing. Which of these functions httplib declares depends on
// its version, so none says `override`.
// NOLINTBEGIN(modernize-use-override)
class ConnectionStream : public httplib::Stream {
 public:
  explicit ConnectionStream(Connection& connection) : connection_(connection) {}

  // Reading and writing do their own waiting.
  virtual bool is_readable() const { return true; }
  virtual bool wait_readable() const { return true; }
  virtual bool wait_writable() const { return true; }
  // A handler's stream of content asks this to learn that its client has gone.
  virtual bool is_writable() const { return is_peer_alive(); }
  virtual bool is_peer_alive() const { return !watches_peer_ || !connection_.socket().has_ended(); }

  virtual void get_remote_ip_and_port(std::string& address, int& port) const {
    unpack(connection_.socket().remote(), address, port);
  }
  virtual void get_local_ip_and_port(std::string& address, int& port) const {
    unpack(connection_.socket().local(), address, port);
  }
  virtual socket_t socket() const { return connection_.socket().handle(); }
  virtual time_t duration() const { return 0; }
  virtual void set_read_timeout(time_t seconds, time_t microseconds) {
    connection_.set_timeout(std::chrono::seconds(seconds) + std::chrono::milliseconds(microseconds / 1000));
  }

  // A client that has only ended its sending still reads.
  void stop_watching_peer() { watches_peer_ = false; }

 protected:
  [[nodiscard]] Connection& connection() const { return connection_; }

 private:
  static void unpack(Endpoint endpoint, std::string& address, int& port) {
    address = std::move(endpoint.address);
    port = endpoint.port;
  }

  Connection& connection_;
  bool watches_peer_ = true;
};
// NOLINTEND(modernize-use-override)

}  // namespace bootstrap::packs::detail
