#pragma once

#include <httplib.h>

#include <atomic>

#include "connection.hpp"
#include "limits.hpp"
#include "router.hpp"

namespace bootstrap::packs::detail {

// Answers the requests of a connection. httplib parses each, reads files and writes the answer.
class Responder : private httplib::Server {
 public:
  Responder();

  void mount(const std::string& prefix, const std::string& folder);
  void route(HttpMethod method, const std::string& pattern, HttpHandler& handler);

  // While this is off, the answers that a handler gives piece by piece are ended.
  void set_running(bool is_running);

  // Called from several threads at once.
  void serve(Connection& connection, const ServerLimits& limits);

 private:
  bool answer_next(Connection& connection, const ServerLimits& limits);
  HandlerResponse before_routing(httplib::Response& response) const;
  void dispatch(httplib::Response& response) const;

  // A template, as the parameters of process_request depend on the version.
  template <class Self>
  static bool process(Self& self, httplib::Stream& stream);

  Router router_;
  std::atomic<bool> is_running_ = false;
};

}  // namespace bootstrap::packs::detail
