// docs/packs.md states each of these.
#pragma once

#include <chrono>
#include <cstddef>

namespace bootstrap::packs::detail {

// Lines count with their ends, as in httplib.
inline constexpr std::size_t max_line_bytes = 8192;
inline constexpr std::size_t max_head_bytes = 65536;
inline constexpr std::size_t max_fields = 100;
// Each takes many times the memory of its text.
inline constexpr std::ptrdiff_t max_form_fields = 10000;
inline constexpr std::size_t max_answer_bytes = std::size_t{1} << 30;

// std::regex recurses for each character of these, in this pack or in httplib.
inline constexpr std::size_t max_pattern_bytes = 4096;
inline constexpr std::size_t max_backtracked_path_bytes = 256;
inline constexpr std::size_t max_range_bytes = 256;
inline constexpr std::size_t max_part_head_bytes = 2048;
inline constexpr std::size_t max_status_line_bytes = 1024;
// In one field of a part's header, without the last.
inline constexpr std::size_t max_quoted_parameters = 4;

// Those that a file can set.
struct ServerLimits {
  std::size_t max_body = std::size_t{8} << 20;
  std::size_t max_connections = 256;
  std::chrono::milliseconds timeout = std::chrono::seconds(5);
  std::chrono::seconds keep_alive{2};
};

// Thrown to answer a request with this status and no body.
struct Refusal {
  int status;
};

}  // namespace bootstrap::packs::detail
