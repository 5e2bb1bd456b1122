#include "formats/boot/comments.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace bootstrap::detail::boot {
namespace {

// "/*.txt", "/*/bin" and "/*," start a glob, and "/tmp/*/" is inside one. "/*//*/" and its like are only decoration.
bool is_glob(std::string_view inside) {
  if (inside.empty() || is_blank(inside.front()) || inside.front() == '*') return false;
  if (inside.find_first_not_of("./*") == std::string_view::npos) return false;
  return contains("./,", inside.substr(0, 1)) || inside.back() == '/';
}

bool is_colour(std::string_view digits) {
  if (digits.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos) return false;
  // "#add" is a word, and "#443" a number that was taken out.
  const auto same = [&](char c) { return c == digits.front(); };
  return digits.size() == 6 || digits.size() == 8 ||
         (digits.size() == 3 && std::all_of(digits.begin(), digits.end(), same));
}

}  // namespace

bool looks_like_value(std::string_view comment) {
  if (comment.starts_with("/*")) return is_glob(comment.substr(2, comment.size() - 4));
  const std::string_view word = comment.substr(0, comment.find_first_of(" \t,]}"));
  if (word.starts_with('#')) return is_colour(word.substr(1));
  return word.size() > 2 && word[2] != '/' && contains(word.substr(2), "/") && !contains(word, "://");
}

}  // namespace bootstrap::detail::boot
