#include "source/environment.hpp"

#include <algorithm>

#include "platform/console.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

// Text as short as "1" or "on" is hidden only where it stands alone, or no message would stay readable.
// Returns the bytes of the secret that stand there: all, or those that a message has kept of a long one.
std::size_t size_at(std::string_view message, std::size_t at, std::string_view secret) {
  const std::string_view rest = message.substr(at);
  const auto size = static_cast<std::size_t>(
      std::mismatch(rest.begin(), rest.end(), secret.begin(), secret.end()).first - rest.begin());
  constexpr std::size_t shortest_inside_a_word = 4;
  const auto in_word = [&](std::size_t i) {
    return i < message.size() && (is_letter(message[i]) || is_digit(message[i]));
  };
  if (size < secret.size()) {
    const std::size_t cut =
        size >= shortest_inside_a_word ? rest.substr(0, size + 3).rfind("...") : std::string_view::npos;
    return cut != std::string_view::npos && cut + 3 >= size ? cut : 0;
  }
  return size >= shortest_inside_a_word || (!in_word(at - 1) && !in_word(at + size)) ? size : 0;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words(1);
  for (const char c : text) {
    if (is_blank(c) || c == '"') {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  return words;
}

}  // namespace

std::optional<std::string> environment_variable(std::string_view name) {
  return platform::environment_variable(std::string(name));
}

std::string stand_in_for(std::string_view source) {
  return fmt::format("<{} {}>", is_secret_file(source) ? "file" : "env", source);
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
                                    [&](const auto& secret) { return size_at(message, at, secret.first) > 0; });
    if (found == variable_by_text_.rend()) {
      result += message[at++];
    } else {
      result += stand_in_for(found->second);
      at += size_at(message, at, found->first);
    }
  }
  return result;
}

void Secrets::hide_in(Diagnostic& diagnostic) const {
  // It comes from another load, which may have parsed a secret into words, and shows only a piece of a long line.
  Secrets words = *this;
  bool is_in_excerpt = false;
  for (const auto& [text, variable] : variable_by_text_) {
    for (const std::string& word : words_of(text)) words.add(variable, word);
    constexpr std::size_t piece = 8;
    for (std::size_t at = 0; at + piece <= text.size() && !is_in_excerpt; ++at)
      is_in_excerpt = contains(diagnostic.excerpt, text.substr(at, piece));
  }
  // Its first line starts with a number.
  const std::string_view line = std::string_view(diagnostic.excerpt).substr(diagnostic.excerpt.find('|') + 1);
  std::string message = words.hide_in(diagnostic.message);
  if (is_in_excerpt || words.hide_in(line) != line) diagnostic.excerpt.clear();
  if (message != diagnostic.message || words.hide_in(diagnostic.suggestion) != diagnostic.suggestion)
    diagnostic.suggestion.clear();
  diagnostic.message = std::move(message);
  diagnostic.file = hide_in(diagnostic.file);
  for (std::string& note : diagnostic.notes) note = words.hide_in(note);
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
    for (std::string& note : fault.context) note = hide_in(note);
  }
}

}  // namespace bootstrap::detail
