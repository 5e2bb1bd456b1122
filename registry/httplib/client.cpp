#include <bootstrap/packs/httplib.hpp>
#include <stdexcept>

#include "arguments.hpp"
#include "limits.hpp"
#include "stream.hpp"

namespace bootstrap::packs {
namespace {

using namespace detail;

std::string describe(httplib::Error error) {
  switch (error) {
    case httplib::Error::Connection:
      return "cannot connect";
    case httplib::Error::ConnectionTimeout:
      return "connecting timed out";
    case httplib::Error::Read:
    case httplib::Error::Write:
      return "the connection broke or timed out";
    default:
      return httplib::to_string(error);
  }
}

// httplib's own stream raises SIGPIPE, and its lines have no bound.
class ClientStream : public ConnectionStream {
 public:
  using ConnectionStream::ConnectionStream;

  // A server may refuse a body, answer and close before it has read it all. That answer is still to be read.
  ssize_t write(const char* bytes, std::size_t size) override {
    is_refused_ = is_refused_ || !connection().write({bytes, size});
    return static_cast<ssize_t>(size);
  }

  ssize_t read(char* space, std::size_t size) override {
    const std::string_view input = connection().peek().substr(0, size);
    if (input.empty()) return connection().has_failed() ? -1 : 0;
    // httplib reads lines, and only those, byte by byte.
    if (size == 1 && !add_to_line(input.front())) return -1;
    input.copy(space, size);
    connection().consume(input.size());
    return static_cast<ssize_t>(input.size());
  }

  void end_head() { is_in_head_ = false; }
  [[nodiscard]] bool is_overlong() const { return is_overlong_; }

 private:
  bool add_to_line(char byte) {
    line_ += byte;
    if (is_in_head_) ++head_bytes_;
    const std::size_t limit = line_.starts_with("HTTP/") ? max_status_line_bytes : max_line_bytes;
    is_overlong_ = is_overlong_ || line_.size() > limit || head_bytes_ > max_head_bytes;
    if (byte == '\n') line_.clear();
    return !is_overlong_;
  }

  std::string line_;
  std::size_t head_bytes_ = 0;
  bool is_in_head_ = true;
  bool is_refused_ = false;
  bool is_overlong_ = false;
};

// One request, on a connection of its own.
class Exchange : public httplib::ClientImpl {
 public:
  Exchange(const std::string& host, std::uint16_t port) : ClientImpl(host, port), address_(address_of(host, port)) {}

  HttpAnswer run(httplib::Request& request, std::chrono::milliseconds timeout) {
    // httplib counts the milliseconds in an int.
    set_read_timeout(std::min<std::chrono::milliseconds>(timeout, std::chrono::hours(24)));
    set_connection_timeout(std::min<std::chrono::milliseconds>(timeout, std::chrono::hours(24)));
    httplib::Error error = httplib::Error::Success;
    Socket opened;
    if (!create_and_connect_socket(opened, error)) fail(describe(error));
    Connection connection(detail::Socket(opened.sock), timeout);
    ClientStream stream(connection);

    HttpAnswer answer;
    bool fits = true;
    request.response_handler = [&](const httplib::Response& /*head*/) {
      stream.end_head();
      return true;
    };
    request.content_receiver = [&](const char* bytes, std::size_t size, auto /*offset*/, auto /*total*/) {
      fits = size <= max_answer_bytes - answer.body.size();
      if (fits) answer.body.append(bytes, size);
      return fits;
    };
    httplib::Response response;
    if (!process_request(stream, request, response, true, error)) {
      if (!fits) fail("its body is larger than 1 GiB");
      fail(stream.is_overlong() ? "its header or one of its lines is too long" : describe(error));
    }
    answer.status = response.status;
    return answer;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw std::runtime_error("no answer from " + address_ + ": " + cause);
  }

  std::string address_;
};

}  // namespace

HttpClient::HttpClient(std::uint16_t port) : HttpClient(loopback, port) {}

HttpClient::HttpClient(std::string host, std::uint16_t port) : host_(std::move(host)), port_(port) {
  require_host(host_);
  if (port == 0) throw std::invalid_argument("the port is 0; a server has a port only once it is started");
}

void HttpClient::set_timeout(std::chrono::milliseconds time) {
  require_timeout(time);
  timeout_ = time;
}

void HttpClient::set_content_type(std::string type) {
  require_content_type(type);
  content_type_ = std::move(type);
}

HttpAnswer HttpClient::send(HttpMethod method, const std::string& path, const std::string& body) const {
  require_path(path);
  httplib::Request request;
  request.method = name_of(method);
  request.path = path;
  request.body = body;
  if (!body.empty()) request.set_header("Content-Type", content_type_);
  return Exchange(host_, port_).run(request, timeout_);
}

}  // namespace bootstrap::packs
