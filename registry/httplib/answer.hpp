#pragma once

namespace httplib {
struct Request;
struct Response;
}  // namespace httplib

namespace bootstrap::packs::detail {

// Settles the status, the ranges and the compression of what a handler or a file gave, before httplib sends it.
// Some versions cut any answer to the ranges whatever its status, and compress or overrun the pieces.
void settle_answer(httplib::Request& request, httplib::Response& response);

// Leaves nothing of what a handler has set.
void answer_only(int status, httplib::Request& request, httplib::Response& response);

}  // namespace bootstrap::packs::detail
