#include "source/environment.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/format.hpp"
#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

// Text as short as "1" or "on" is hidden only where it stands alone, or no message would stay readable.
bool stands_at(std::string_view message, std::size_t at, std::string_view secret) {
  if (!message.substr(at).starts_with(secret)) return false;
  constexpr std::size_t shortest_inside_a_word = 4;
  const auto in_word = [&](std::size_t i) {
    return i < message.size() && (is_letter(message[i]) || is_digit(message[i]));
  };
  return secret.size() >= shortest_inside_a_word || (!in_word(at - 1) && !in_word(at + secret.size()));
}

}  // namespace

std::optional<std::string> environment_variable(std::string_view name) {
  const char* value = std::getenv(std::string(name).c_str());  // NOLINT(concurrency-mt-unsafe): only ever read
  return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

std::string variable_for_key(std::string_view key) {
  std::string variable(key);
  for (char& c : variable) {
    if (is_letter(c) && !is_upper(c)) c = char_of(byte_of(c) - 0x20U);
    if (!is_letter(c) && !is_digit(c) && byte_of(c) < 0x80) c = '_';
  }
  return variable;
}

Fault unset_placeholder(std::string_view key, Place place) {
  return Fault(Code::unset_variable, place, fmt::format("the placeholder {} has no value", quote(key)))
      .note(fmt::format("give --set {0}=VALUE, set the environment variable {1}, or write ${{{0}:DEFAULT}}", key,
                        variable_for_key(key)));
}

Fault unset_secret_placeholder(Place place) {
  return {Code::unset_variable, place, "this placeholder, whose key comes from the environment, has no value"};
}

void Secrets::add(std::string_view variable, std::string_view text) {
  text = trim(text);
  if (!text.empty()) variable_by_text_.emplace(text, variable);
}

void Secrets::add_all(const Secrets& other) {
  variable_by_text_.insert(other.variable_by_text_.begin(), other.variable_by_text_.end());
}

std::string Secrets::hide_in(std::string_view message) const {
  if (variable_by_text_.empty()) return std::string(message);
  std::string result;
  for (std::size_t at = 0; at < message.size();) {
    // In this order, a secret comes before the shorter ones that it starts with.
    const auto found = std::find_if(variable_by_text_.rbegin(), variable_by_text_.rend(),
                                    [&](const auto& secret) { return stands_at(message, at, secret.first); });
    if (found == variable_by_text_.rend()) {
      result += message[at++];
    } else {
      result.append("<env ").append(found->second).append(">");
      at += found->first.size();
    }
  }
  return result;
}

void Secrets::hide_in(Report& report) const {
  if (variable_by_text_.empty()) return;
  for (Fault& fault : report.faults()) {
    // What is nearly the secret would give it away too.
    if (std::string hidden = hide_in(fault.message); hidden != fault.message) {
      fault.message = std::move(hidden);
      fault.suggestion.clear();
    }
    for (std::string& note : fault.notes) note = hide_in(note);
  }
}

}  // namespace bootstrap::detail
