#include "arguments.hpp"

#include <stdexcept>

namespace bootstrap::packs::detail {

std::string name_of(HttpMethod method) {
  switch (method) {
    case HttpMethod::get:
      return "GET";
    case HttpMethod::post:
      return "POST";
    case HttpMethod::put:
      return "PUT";
    case HttpMethod::patch:
      return "PATCH";
    case HttpMethod::remove:
      return "DELETE";
  }
  throw std::invalid_argument("this is not an HTTP method");
}

std::string address_of(const std::string& host, std::uint16_t port) {
  const bool is_ipv6 = host.find(':') != std::string::npos;
  return (is_ipv6 ? "[" + host + "]" : host) + ":" + std::to_string(port);
}

// The system and httplib would read the text only up to it.
void require_no_nul(const std::string& text, const std::string& what) {
  if (text.find('\0') != std::string::npos) throw std::invalid_argument(what + " cannot hold a NUL character");
}

void require_host(const std::string& host) {
  if (host.empty()) throw std::invalid_argument("the host is empty");
  require_no_nul(host, "a host");
}

void require_path(const std::string& path) {
  require_no_nul(path, "a path");
  if (!path.starts_with('/')) throw std::invalid_argument("'" + path + "' does not start with '/'");
}

// httplib would drop the field without a word.
void require_content_type(const std::string& type) {
  require_no_nul(type, "a content type");
  if (type.find_first_of("\r\n") != std::string::npos) throw std::invalid_argument("a content type is one line");
}

void require_timeout(std::chrono::milliseconds time) {
  if (time.count() <= 0) throw std::invalid_argument("the timeout must be longer than 0");
}

}  // namespace bootstrap::packs::detail
