#include "source/encode.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

std::string_view mark_of(Encoding::Form form) {
  if (form < Encoding::Form::utf16_little) return form == Encoding::Form::utf8 ? "" : "\xEF\xBB\xBF";
  return form == Encoding::Form::utf16_little ? "\xFF\xFE" : "\xFE\xFF";
}

std::string_view commonest_line_end(std::string_view bytes, Encoding::Form form) {
  const std::size_t width = form >= Encoding::Form::utf16_little ? 2 : 1;
  const std::size_t low = form == Encoding::Form::utf16_big ? 1 : 0;
  std::size_t feeds = 0;
  std::size_t returns = 0;
  std::size_t pairs = 0;
  char last = '\0';
  for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
    const char unit = width == 1 || bytes[at + 1 - low] == '\0' ? bytes[at + low] : '\0';
    if (unit == '\r') ++returns;
    if (unit == '\n') ++(last == '\r' ? pairs : feeds);
    last = unit;
  }
  returns -= pairs;
  if (feeds >= pairs && feeds >= returns) return "\n";
  return pairs >= returns ? "\r\n" : "\r";
}

char low_byte(char32_t bits) {
  const std::uint8_t byte = bits & 0xFFU;
  return static_cast<char>(byte);
}

void append_unit(std::string& bytes, char32_t unit, Encoding::Form form) {
  const char high = low_byte(unit >> 8U);
  const char low = low_byte(unit);
  bytes += form == Encoding::Form::utf16_big ? high : low;
  bytes += form == Encoding::Form::utf16_big ? low : high;
}

}  // namespace

Encoding encoding_of(std::string_view bytes) {
  Encoding::Form found = Encoding::Form::utf8;
  for (const Encoding::Form form :
       {Encoding::Form::marked_utf8, Encoding::Form::utf16_little, Encoding::Form::utf16_big}) {
    if (bytes.starts_with(mark_of(form))) found = form;
  }
  return {found, commonest_line_end(bytes, found)};
}

std::string encode(std::string_view text, const Encoding& encoding) {
  const std::string lines = replace_all(text, "\n", encoding.line_end);
  std::string bytes(mark_of(encoding.form));
  if (encoding.form < Encoding::Form::utf16_little) return bytes += lines;
  for (std::string_view rest = lines; !rest.empty();) {
    const Character next = first_character(rest);
    rest.remove_prefix(next.size);
    if (next.code > 0xFFFF) append_unit(bytes, 0xD800 + ((next.code - 0x10000) >> 10U), encoding.form);
    append_unit(bytes, next.code > 0xFFFF ? 0xDC00 + (next.code & 0x3FFU) : next.code, encoding.form);
  }
  return bytes;
}

}  // namespace bootstrap::detail
