// What the server and the client are given. Messages repeat a host, a path or a pattern exactly as it was given. Only
// then can a report recognise and hide one that came from the environment.
#pragma once

#include <bootstrap/packs/httplib.hpp>
#include <string>

namespace bootstrap::packs::detail {

inline constexpr const char* loopback = "127.0.0.1";

std::string name_of(HttpMethod method);
std::string address_of(const std::string& host, std::uint16_t port);

// Each throws std::invalid_argument.
void require_no_nul(const std::string& text, const std::string& what);
void require_host(const std::string& host);
void require_path(const std::string& path);
void require_content_type(const std::string& type);
void require_timeout(std::chrono::milliseconds time);

}  // namespace bootstrap::packs::detail
