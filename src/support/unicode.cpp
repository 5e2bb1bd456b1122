#include "support/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

#include "support/bytes.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

utf8proc_int32_t code_of(char32_t code) { return static_cast<utf8proc_int32_t>(code); }

utf8proc_category_t category_of(char32_t code) { return utf8proc_category(code_of(code)); }

// Text that is no UTF-8 comes back as it is.
std::string composed(std::string_view text, bool fold_case) {
  const auto options = utf8proc_option_t(UTF8PROC_STABLE | UTF8PROC_COMPOSE | (fold_case ? UTF8PROC_CASEFOLD : 0));
  // Putting marks in order takes quadratic time, and no real name is this long.
  constexpr std::size_t longest = 4096;
  if (text.size() > longest) return std::string(text);
  const std::vector<utf8proc_uint8_t> bytes(text.begin(), text.end());
  const auto decompose = [&](std::vector<utf8proc_int32_t>& codes) {
    return utf8proc_decompose(bytes.data(), std::ssize(text), codes.data(), std::ssize(codes), options);
  };
  std::vector<utf8proc_int32_t> codes;
  const utf8proc_ssize_t needed = decompose(codes);
  if (needed < 0) return std::string(text);
  codes.resize(static_cast<std::size_t>(needed));
  decompose(codes);
  codes.resize(static_cast<std::size_t>(utf8proc_normalize_utf32(codes.data(), needed, options)));
  std::string result;
  for (const utf8proc_int32_t code : codes) append_character(result, static_cast<char32_t>(code));
  return result;
}

bool is_safe_to_print(char32_t code) {
  return code >= 0x20 && (code < 0x7F || code > 0x9F) && !is_direction_mark(code);
}

}  // namespace

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  if (byte_of(text[0]) < 0x80) return {byte_of(text[0]), 1};
  utf8proc_int32_t code = 0;
  std::array<utf8proc_uint8_t, 4> bytes{};
  text = text.substr(0, bytes.size());
  if (!text.empty()) std::memcpy(bytes.data(), text.data(), std::min(text.size(), bytes.size()));
  const utf8proc_ssize_t size = utf8proc_iterate(bytes.data(), std::ssize(text), &code);
  if (size <= 0) return {};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(size)};
}

void append_character(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code_of(code), bytes.data()));
}

std::string_view first_characters(std::string_view text, std::size_t count) {
  std::size_t end = 0;
  for (; count > 0 && end < text.size(); --count) {
    end += std::max<std::size_t>(first_character(text.substr(end)).size, 1);
  }
  return text.substr(0, end);
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (const char byte : text) count += is_continuation(byte) ? 0U : 1U;
  return count;
}

bool is_ascii(std::string_view text) {
  std::uint64_t seen = 0;
  for (; text.size() >= sizeof seen; text.remove_prefix(sizeof seen)) seen |= load_word(text.data());
  for (const char byte : text) seen |= byte_of(byte);
  return (seen & 0x8080808080808080U) == 0;
}

std::size_t find_invalid_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (byte_of(text[at]) < 0x80) {
      ++at;
    } else if (const std::size_t size = first_character(text.substr(at)).size) {
      at += size;
    } else {
      return at;
    }
  }
  return std::string_view::npos;
}

bool is_unicode_letter(char32_t code) {
  const utf8proc_category_t category = category_of(code);
  return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) || category == UTF8PROC_CATEGORY_NL;
}

bool is_unicode_digit_or_mark(char32_t code) {
  const utf8proc_category_t category = category_of(code);
  return category == UTF8PROC_CATEGORY_ND || category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC;
}

bool is_unicode_connector(char32_t code) { return category_of(code) == UTF8PROC_CATEGORY_PC; }

bool is_unicode_sign(char32_t code) {
  const utf8proc_category_t category = category_of(code);
  return category == UTF8PROC_CATEGORY_PD || (category >= UTF8PROC_CATEGORY_PO && category <= UTF8PROC_CATEGORY_SO);
}

bool is_unicode_bracket(char32_t code) {
  const utf8proc_category_t category = category_of(code);
  return category >= UTF8PROC_CATEGORY_PS && category <= UTF8PROC_CATEGORY_PF;
}

bool is_unusual_space(char32_t code) { return code > 0x7F && category_of(code) == UTF8PROC_CATEGORY_ZS; }

std::string normalized(std::string_view name) { return is_ascii(name) ? std::string(name) : composed(name, false); }

std::string folded(std::string_view name) {
  std::string result = is_ascii(name) ? lower(name) : composed(name, true);
  std::erase_if(result, [](char c) { return c == '_' || c == '-'; });
  return result;
}

std::string code_point_name(char32_t code) { return fmt::format("U+{:04X}", std::uint32_t{code}); }

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Character next = first_character(text);
    if (next.size == 0) {
      result += fmt::format("<{:02X}>", byte_of(text[0]));
    } else if (is_safe_to_print(next.code)) {
      result += text.substr(0, next.size);
    } else if (next.code == '\n' || next.code == '\t') {
      result += next.code == '\n' ? "\\n" : "\\t";
    } else {
      result += fmt::format("<{}>", code_point_name(next.code));
    }
    text.remove_prefix(std::max<std::size_t>(next.size, 1));
  }
  return result;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Character next = first_character(text);
    width += static_cast<unsigned>(utf8proc_charwidth(code_of(next.code)));
    text.remove_prefix(std::max<std::size_t>(next.size, 1));
  }
  return width;
}

}  // namespace bootstrap::detail
