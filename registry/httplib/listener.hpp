#pragma once

#include <functional>
#include <future>
#include <list>

#include "connection.hpp"
#include "limits.hpp"

namespace bootstrap::packs::detail {

// Accepts connections, and serves each on a thread of its own. httplib's loop does not do: its way to stop differs
// between versions and systems, its queue has no bound, and eight idle clients take all its threads.
class Listener {
 public:
  using Serve = std::function<void(Connection&)>;

  Listener(Socket socket, const ServerLimits& limits, Serve serve);
  // Stops, and waits for every connection.
  ~Listener();

  // Closes the port and the idle connections, and gives the others that long to end.
  void stop(std::chrono::seconds time);

 private:
  void accept_all(const Socket& port);
  void admit(Socket socket);
  bool await_room();

  ServerLimits limits_;
  Serve serve_;
  StopSignal stop_;
  std::list<std::future<void>> connections_;
  bool is_full_ = false;
  std::future<void> loop_;
};

}  // namespace bootstrap::packs::detail
