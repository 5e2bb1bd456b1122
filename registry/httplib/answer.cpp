#include "answer.hpp"

#include <httplib.h>

#include <algorithm>
#include <utility>

#include "fields.hpp"

namespace bootstrap::packs::detail {
namespace {

// Those that lie in the content, each with both its ends. httplib writes a missing end as -1.
httplib::Ranges satisfiable(const httplib::Ranges& ranges, ssize_t size) {
  httplib::Ranges result;
  for (auto [first, last] : ranges) {
    if (first < 0) first = size - std::clamp<ssize_t>(std::exchange(last, -1), 0, size);
    if (first < size) result.emplace_back(first, last < 0 ? size - 1 : std::min(last, size - 1));
  }
  return result;
}

// Ranges that overlap would multiply the content.
bool are_in_order(const httplib::Ranges& ranges) {
  const auto overlap = [](const httplib::Range& one, const httplib::Range& next) { return next.first <= one.second; };
  return std::adjacent_find(ranges.begin(), ranges.end(), overlap) == ranges.end();
}

void settle_ranges(httplib::Request& request, httplib::Response& response) {
  const httplib::Ranges asked = std::exchange(request.ranges, {});
  if (response.status == -1) response.status = 200;
  if (asked.empty() || (response.status != 200 && response.status != 206) || response.has_header("Content-Range")) {
    return;
  }
  response.status = 200;
  const std::size_t size = response.body.empty() ? response.content_length_ : response.body.size();
  // Nothing here can tell whether the client's piece is of the same content.
  if (size == 0 || request.has_header("If-Range")) return;
  httplib::Ranges ranges = satisfiable(asked, static_cast<ssize_t>(size));
  if (ranges.empty()) {
    answer_only(416, request, response);
    response.set_header("Content-Range", "bytes */" + std::to_string(size));
  } else if (ranges.size() == 1 || (are_in_order(ranges) && !response.body.empty())) {
    response.status = 206;
    // Version 0.14 takes the total of several ranges from here, even for a plain body.
    response.content_length_ = size;
    request.ranges = std::move(ranges);
  }
}

// Only gzip: httplib runs Brotli at its slowest setting, which takes seconds for a megabyte.
void settle_compression(httplib::Request& request, const httplib::Response& response) {
  const std::string accepted = request.get_header_value("Accept-Encoding");
  request.headers.erase("Accept-Encoding");
  if (response.status == 206 || response.has_header("Content-Encoding")) return;
  for (const std::string_view item : items_of(accepted)) {
    const std::size_t weight = item.find('=');
    const bool is_declined = weight != item.npos && item.find_first_not_of("0.", weight + 1) == item.npos;
    if (trim(item.substr(0, item.find(';'))) == "gzip" && !is_declined) request.set_header("Accept-Encoding", "gzip");
  }
}

}  // namespace

void settle_answer(httplib::Request& request, httplib::Response& response) {
  settle_ranges(request, response);
  settle_compression(request, response);
  // These have no body, so a client would take it for the next answer.
  if (response.status == 204 || response.status == 304) {
    response.body.clear();
    response.content_length_ = 0;
    response.content_provider_ = nullptr;
  }
}

void answer_only(int status, httplib::Request& request, httplib::Response& response) {
  request.ranges.clear();
  // Only the destructor releases the resources of a provider.
  httplib::Response bare;
  bare.version = "HTTP/1.1";
  bare.status = status;
  const httplib::Response dropped = std::exchange(response, bare);
}

}  // namespace bootstrap::packs::detail
