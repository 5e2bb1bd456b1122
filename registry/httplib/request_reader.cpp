#include "request_reader.hpp"

#include <charconv>
#include <cstdint>
#include <optional>

#include "content.hpp"
#include "fields.hpp"
#include "limits.hpp"

namespace bootstrap::packs::detail {
namespace {

// The fields that say how a body comes.
struct Framing {
  std::optional<std::uint64_t> length;
  bool is_chunked = false;
  bool expects_continue = false;
  std::string coding;
};

std::uint64_t parse_size(std::string_view digits, int base) {
  std::uint64_t size = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), size, base);
  if (error == std::errc::invalid_argument || end != digits.data() + digits.size()) throw Refusal{400};
  if (error == std::errc::result_out_of_range) throw Refusal{413};
  return size;
}

class RequestReader {
 public:
  RequestReader(Connection& connection, std::size_t max_body) : connection_(connection), max_body_(max_body) {}

  RawRequest read() && {
    std::string line;
    while (line.empty()) line = read_line(414);
    const bool is_version_1_0 = line.ends_with(" HTTP/1.0");
    if (!is_version_1_0 && !line.ends_with(" HTTP/1.1")) throw Refusal{400};
    request_.is_last = is_version_1_0;
    request_.head = line + "\r\n";
    for (std::size_t count = 0; !(line = read_line(431)).empty(); ++count) {
      if (count == max_fields) throw Refusal{431};
      add_field(line);
    }
    if (is_version_1_0) framing_.expects_continue = false;
    if (framing_.length || framing_.is_chunked) read_body();
    request_.head += "\r\n";
    return std::move(request_);
  }

 private:
  std::string_view more() {
    const std::string_view input = connection_.peek();
    if (input.empty()) throw Refusal{connection_.has_timed_out() ? 408 : 400};
    return input;
  }

  // Without its end.
  std::string read_line(int status_if_long) {
    std::string line;
    while (!line.ends_with('\n')) {
      const std::string_view input = more();
      const std::size_t size = std::min(input.find('\n'), input.size() - 1) + 1;
      line.append(input.substr(0, size));
      connection_.consume(size);
      if (line.size() > max_line_bytes || line.size() > room_for_lines_) throw Refusal{status_if_long};
    }
    room_for_lines_ -= line.size();
    // A proxy might see other lines in it than httplib does.
    const std::size_t end = line.find_first_of(std::string_view("\r\n\0", 3));
    if (std::string_view(line).substr(end) != "\r\n") throw Refusal{400};
    line.resize(end);
    return line;
  }

  void add_field(std::string_view line) {
    const std::size_t colon = line.find_first_of(": \t");
    if (colon == 0 || colon == std::string_view::npos || line[colon] != ':') throw Refusal{400};
    const std::string name = lower_case(line.substr(0, colon));
    const std::string_view value = trim(line.substr(colon + 1));
    if (name == "content-length") {
      const std::uint64_t length = parse_size(value, 10);
      if (framing_.length.value_or(length) != length) throw Refusal{400};
      framing_.length = length;
    } else if (name == "transfer-encoding") {
      if (lower_case(value) != "chunked") throw Refusal{501};
      if (std::exchange(framing_.is_chunked, true)) throw Refusal{400};
    } else if (name == "content-encoding") {
      if (lower_case(value) == "identity") return;
      framing_.coding += (framing_.coding.empty() ? "" : ", ") + std::string(value);
    } else if (name == "expect") {
      framing_.expects_continue = has_token(value, "100-continue");
    } else if (!is_ignored(name, value)) {
      if (name == "connection" && has_token(value, "close")) request_.is_last = true;
      request_.head.append(line).append("\r\n");
    }
  }

  static bool is_ignored(const std::string& name, std::string_view value) {
    if (name == "range") return value.size() > max_range_bytes || !value.starts_with("bytes=");
    // httplib gives handlers the addresses under these names, after the client's own fields.
    return name == "upgrade" || name == "remote_addr" || name == "remote_port" || name == "local_addr" ||
           name == "local_port";
  }

  void read_body() {
    if (framing_.length && framing_.is_chunked) throw Refusal{400};
    if (framing_.length.value_or(0) > max_body_) throw Refusal{413};
    if (framing_.expects_continue) connection_.write("HTTP/1.1 100 Continue\r\n\r\n");
    if (framing_.is_chunked) {
      read_chunks();
    } else {
      append_to_body(*framing_.length);
    }
    if (!framing_.coding.empty() && !decompress(request_.body, lower_case(framing_.coding), max_body_)) {
      request_.head += "Content-Encoding: " + framing_.coding + "\r\n";
    }
    request_.head += "Content-Length: " + std::to_string(request_.body.size()) + "\r\n";
  }

  void read_chunks() {
    while (true) {
      // Enough for a size and two line ends, so that only extensions and trailers use the room up.
      room_for_lines_ = std::min(room_for_lines_ + 20, max_head_bytes);
      const std::string line = read_line(413);
      const std::uint64_t size = parse_size(trim(std::string_view(line).substr(0, line.find(';'))), 16);
      if (size == 0) break;
      append_to_body(size);
      if (!read_line(400).empty()) throw Refusal{400};
    }
    while (!read_line(431).empty()) continue;
  }

  void append_to_body(std::uint64_t size) {
    if (size > max_body_ - request_.body.size()) throw Refusal{413};
    for (auto left = static_cast<std::size_t>(size); left > 0;) {
      const std::string_view piece = more().substr(0, left);
      request_.body.append(piece);
      connection_.consume(piece.size());
      left -= piece.size();
    }
  }

  Connection& connection_;
  std::size_t max_body_;
  std::size_t room_for_lines_ = max_head_bytes;
  Framing framing_;
  RawRequest request_;
};

}  // namespace

RawRequest read_request(Connection& connection, std::size_t max_body) {
  return RequestReader(connection, max_body).read();
}

}  // namespace bootstrap::packs::detail
