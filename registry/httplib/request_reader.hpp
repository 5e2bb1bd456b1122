// Takes one request off a connection, within the limits. httplib bounds neither lines nor chunks in every version, and
// takes the unread body of a request for the next one.
#pragma once

#include <string>

#include "connection.hpp"

namespace bootstrap::packs::detail {

struct RawRequest {
  std::string head;  // for httplib to parse; its Content-Length is that of the body below
  std::string body;  // neither chunked nor compressed
  bool is_last = false;
};

// Throws a Refusal, after which the connection is of no further use.
RawRequest read_request(Connection& connection, std::size_t max_body);

}  // namespace bootstrap::packs::detail
