#include "failure.hpp"

#include <algorithm>
#include <functional>
#include <iostream>
#include <map>

#include "../support/system.hpp"
#include "fields.hpp"

namespace bootstrap::packs::detail {
namespace {

// Any variable may be meant here, and hiding each "1" or "on" would leave nothing to read.
constexpr std::size_t shortest_secret = 4;

// In this order, a text comes before the shorter ones that it starts with.
using VariableByText = std::map<std::string, std::string, std::greater<>>;

VariableByText secrets_in(std::string_view message) {
  VariableByText secrets;
  for (const std::string_view entry : environment_entries()) {
    const std::size_t equals = entry.find('=');
    const std::string_view value = entry.substr(equals + 1);
    // A handler may have been given the items of a list.
    std::vector<std::string_view> texts = items_of(value);
    texts.push_back(trim(value));
    for (const std::string_view text : texts) {
      if (text.size() >= shortest_secret && message.find(text) != std::string_view::npos) {
        secrets.emplace(text, entry.substr(0, equals));
      }
    }
  }
  return secrets;
}

// The bytes of a control character or a direction mark at the start of UTF-8 text, or 0.
std::size_t control_size(std::string_view text) {
  const auto within = [&](std::string_view first, std::string_view last) {
    const std::string_view start = text.substr(0, first.size());
    return first <= start && start <= last;
  };
  if (within("\x01", "\x1f") || text.starts_with('\x7f')) return 1;
  if (within("\xc2\x80", "\xc2\x9f") || text.starts_with("\xd8\x9c")) return 2;
  const bool is_mark = within("\xe2\x80\x8e", "\xe2\x80\x8f") || within("\xe2\x80\xa8", "\xe2\x80\xae") ||  // NOLINT
                       within("\xe2\x81\xa6", "\xe2\x81\xa9");                                              // NOLINT
  return is_mark ? 3 : 0;
}

// A handler may repeat a setting, or what a client sent.
std::string printable(std::string_view message) {
  const VariableByText secrets = secrets_in(message);
  std::string result;
  while (!message.empty()) {
    const auto secret =
        std::find_if(secrets.begin(), secrets.end(), [&](const auto& one) { return message.starts_with(one.first); });
    std::size_t size = 1;
    if (secret != secrets.end()) {
      result += "<env " + secret->second + ">";
      size = secret->first.size();
    } else if (const std::size_t control = control_size(message); control > 0) {
      constexpr std::string_view digits = "0123456789abcdef";
      for (const char letter : message.substr(0, control)) {
        const auto byte = static_cast<unsigned char>(letter);
        result += {'\\', 'x', digits[byte / 16U], digits[byte % 16U]};
      }
      size = control;
    } else {
      result += message.front();
    }
    message.remove_prefix(std::min(size, message.size()));
  }
  return result;
}

std::string describe_current_exception() {
  try {
    throw;
  } catch (const std::exception& error) {
    return printable(error.what());
  } catch (...) {
    return "an unknown exception";
  }
}

const char* reason_of(int status) {
  switch (status) {
    case 408:
      return "Request Timeout";
    case 413:
      return "Content Too Large";
    case 414:
      return "URI Too Long";
    case 415:
      return "Unsupported Media Type";
    case 431:
      return "Request Header Fields Too Large";
    case 501:
      return "Not Implemented";
    case 503:
      return "Service Unavailable";
    default:
      return "Bad Request";
  }
}

}  // namespace

std::string refusal_text(int status) {
  return "HTTP/1.1 " + std::to_string(status) + " " + reason_of(status) +
         "\r\nConnection: close\r\nContent-Length: 0\r\n\r\n";
}

void report_current_exception() noexcept {
  try {
    std::cerr << "error: an HTTP handler failed: " + describe_current_exception() + "\n";
  } catch (...) {
    // Memory has run out, and the server must go on.
    return;
  }
}

}  // namespace bootstrap::packs::detail
