#include "responder.hpp"

#include "../support/system.hpp"
#include "answer.hpp"
#include "content.hpp"
#include "failure.hpp"
#include "fields.hpp"
#include "request_reader.hpp"
#include "stream.hpp"

namespace bootstrap::packs::detail {
namespace {

// One request and its answer. httplib reads the request from memory, and writes to the connection.
class ServerExchange : public ConnectionStream {
 public:
  ServerExchange(Connection& source, const ServerLimits& limits, const std::atomic<bool>& is_running)
      : ConnectionStream(source),
        raw_(read_request(source, limits.max_body)),
        unread_(raw_.head),
        keep_alive_(limits.keep_alive),
        is_running_(is_running) {}

  ssize_t read(char* space, std::size_t size) override {
    const std::size_t count = unread_.copy(space, size);
    unread_.remove_prefix(count);
    return static_cast<ssize_t>(count);
  }

  ssize_t write(const char* bytes, std::size_t size) override {
    is_broken_ = is_broken_ || is_cut_off() || !connection().write({bytes, size});
    return is_broken_ ? -1 : static_cast<ssize_t>(size);
  }

  [[nodiscard]] bool is_peer_alive() const override { return !is_cut_off() && ConnectionStream::is_peer_alive(); }

  // Some versions answer 500 on a descriptor that select() could not take, though they never wait on this one.
  [[nodiscard]] socket_t socket() const override { return hides_socket_ ? INVALID_SOCKET : ConnectionStream::socket(); }
  void hide_socket() { hides_socket_ = true; }

  void begin(httplib::Request& parsed) {
    request_ = &parsed;
    if (parsed.method == "GET") return;
    parsed.ranges.clear();
    if (parsed.method != "HEAD") return;
    // No callback follows the HEAD of a file, so nothing could settle these later.
    parsed.headers.erase("Range");
    parsed.headers.erase("Accept-Encoding");
  }

  // httplib's callbacks get it only as a constant.
  [[nodiscard]] httplib::Request& request() const { return *request_; }

  // Not through httplib, which refuses a form of more than 8 KiB.
  void hand_over_body() {
    request_->body = std::move(raw_.body);
    if (lower_case(request_->get_header_value("Content-Type")).starts_with("application/x-www-form-urlencoded")) {
      if (std::count(request_->body.begin(), request_->body.end(), '&') >= max_form_fields) throw Refusal{413};
      httplib::detail::parse_query_text(request_->body, request_->params);
    }
  }

  // httplib parses parts only for a route of its own, so the request passes through the one for "/".
  void divert_parts() {
    if (request_->has_header("Content-Encoding")) throw Refusal{415};
    if (raw_.body.empty()) throw Refusal{400};
    check_part_heads(raw_.body, request_->get_header_value("Content-Type"));
    unread_ = raw_.body;
    path_ = std::exchange(request_->path, "/");
  }
  void restore_path() { request_->path = std::move(path_); }

  // Decides whether the connection goes on, and says so.
  void finish(httplib::Response& response) {
    is_open_ended_ = !response.has_header("Content-Length");
    const bool ends_by_closing = is_open_ended_ && !response.has_header("Transfer-Encoding");
    raw_.is_last = raw_.is_last || request_ == nullptr || ends_by_closing || connection().is_stopping() ||
                   has_token(response.get_header_value("Connection"), "close");
    response.headers.erase("Connection");
    response.headers.erase("Keep-Alive");
    if (raw_.is_last) {
      response.set_header("Connection", "close");
    } else {
      response.set_header("Keep-Alive", "timeout=" + std::to_string(keep_alive_.count()));
    }
  }

  // httplib reports success for a stream that it ended early, and the next answer would pass for its rest.
  [[nodiscard]] bool is_last() const { return raw_.is_last || is_broken_ || !is_running_; }

 private:
  // httplib ends a stream only between two calls of its provider, which may loop for as long as it can write.
  [[nodiscard]] bool is_cut_off() const { return is_open_ended_ && !is_running_; }

  RawRequest raw_;
  std::string_view unread_;
  std::chrono::seconds keep_alive_;
  const std::atomic<bool>& is_running_;
  httplib::Request* request_ = nullptr;
  std::string path_;
  bool is_open_ended_ = false;
  bool is_broken_ = false;
  bool hides_socket_ = false;
};

// httplib's callbacks have no parameter for it.
thread_local ServerExchange* current = nullptr;

void answer_failure(const httplib::Request& /*request*/, httplib::Response& response, std::exception_ptr failure) {
  int status = 500;
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const Refusal& refusal) {
    status = refusal.status;
  } catch (...) {
    report_current_exception();
  }
  answer_only(status, current->request(), response);
}

}  // namespace

Responder::Responder() {
  using httplib::Request;
  using httplib::Response;
  // The body is within max_body by the time that httplib sees it.
  set_payload_max_length((std::numeric_limits<std::size_t>::max)());
  set_exception_handler(&answer_failure);
  set_pre_routing_handler([this](const Request&, Response& response) { return before_routing(response); });
  set_file_request_handler([](const Request&, Response& response) { settle_answer(current->request(), response); });
  set_post_routing_handler([](const Request&, Response& response) { current->finish(response); });
  const Handler after_parts = [this](const Request&, Response& response) {
    current->restore_path();
    dispatch(response);
  };
  Post("/", after_parts).Put("/", after_parts).Patch("/", after_parts).Delete("/", after_parts);
}

void Responder::mount(const std::string& prefix, const std::string& folder) {
  const Mount& added = router_.mount(prefix, folder);
  if (!set_mount_point(added.prefix, utf8_of(added.folder))) {
    throw std::runtime_error("cannot serve the folder '" + folder + "': cpp-httplib cannot open it");
  }
}

void Responder::route(HttpMethod method, const std::string& pattern, HttpHandler& handler) {
  router_.route(method, pattern, handler);
}

void Responder::set_running(bool is_running) {
  is_running_ = is_running;
  // Without its own loop, httplib only ever compares this socket with INVALID_SOCKET.
  svr_sock_ = is_running ? INVALID_SOCKET - 1 : INVALID_SOCKET;
}

template <class Self>
bool Responder::process(Self& self, httplib::Stream& stream) {
  const std::function<void(httplib::Request&)> begin = [](httplib::Request& request) { current->begin(request); };
  bool is_closed = false;
  if constexpr (requires { self.process_request(stream, false, is_closed, begin); }) {
    current->hide_socket();
    return self.process_request(stream, false, is_closed, begin);
  } else {
    Endpoint remote;
    Endpoint local;
    stream.get_remote_ip_and_port(remote.address, remote.port);
    stream.get_local_ip_and_port(local.address, local.port);
    return self.process_request(stream, remote.address, remote.port, local.address, local.port, false, is_closed,
                                begin);
  }
}

void Responder::serve(Connection& connection, const ServerLimits& limits) {
  while (connection.await_input(limits.keep_alive)) {
    if (!answer_next(connection, limits)) return connection.linger();
  }
}

bool Responder::answer_next(Connection& connection, const ServerLimits& limits) try {
  ServerExchange exchange(connection, limits, is_running_);
  current = &exchange;
  const bool is_answered = process(*this, exchange);
  current = nullptr;
  return is_answered && !exchange.is_last();
} catch (const Refusal& refusal) {
  connection.write(refusal_text(refusal.status));
  return false;
}

httplib::Server::HandlerResponse Responder::before_routing(httplib::Response& response) const {
  const httplib::Request& request = current->request();
  const std::string& method = request.method;
  // The system would read a name only up to a NUL.
  if (request.path.find('\0') != std::string::npos) throw Refusal{404};
  if (method == "GET" || method == "HEAD") {
    if (router_.has_file(request.path)) {
      current->stop_watching_peer();
      return HandlerResponse::Unhandled;
    }
  } else if (request.is_multipart_form_data()) {
    current->divert_parts();
    return HandlerResponse::Unhandled;
  }
  current->hand_over_body();
  dispatch(response);
  return HandlerResponse::Handled;
}

void Responder::dispatch(httplib::Response& response) const {
  httplib::Request& request = current->request();
  HttpHandler* const handler = router_.find_handler(request.method, request.path, request.matches);
  if (handler == nullptr) return answer_only(404, request, response);
  handler->handle(request, response);
  settle_answer(request, response);
}

}  // namespace bootstrap::packs::detail
