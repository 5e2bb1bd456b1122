#include "source/decode.hpp"

#include <optional>

#include "source/read_file.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view save_as_utf8 = "save the file as UTF-8";

// Stops at the first broken unit, and says so by returning false.
bool append_utf16(std::string& text, std::string_view bytes, bool big_endian) {
  const auto next_unit = [&] {
    const char32_t unit = (char32_t{byte_of(bytes[big_endian ? 0 : 1])} << 8U) | byte_of(bytes[big_endian ? 1 : 0]);
    bytes.remove_prefix(2);
    return unit;
  };
  // At most three bytes for each unit, and one for ASCII. Growing step by step could take twice the room.
  std::size_t room = Source::padding;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    room += bytes[at + (big_endian ? 0 : 1)] == '\0' && byte_of(bytes[at + (big_endian ? 1 : 0)]) < 0x80 ? 1U : 3U;
  }
  text.reserve(room);
  while (bytes.size() >= 2) {
    char32_t code = next_unit();
    if (code >= 0xD800 && code < 0xDC00 && bytes.size() >= 2) {
      const char32_t low = next_unit();
      if (low >= 0xDC00 && low <= 0xDFFF) code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (!is_scalar_value(code)) return false;
    append_character(text, code);
  }
  return bytes.empty();
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = c == '\r' ? '\n' : c;
  }
  text.resize(kept);
}

bool looks_like_utf16(std::string_view text) {
  return text.size() >= 4 && (text[0] == '\0') == (text[2] == '\0') && (text[1] == '\0') == (text[3] == '\0') &&
         (text[0] == '\0') != (text[1] == '\0');
}

std::optional<Fault> find_fault(const Source& source, bool ascii) {
  const std::string_view text = source.text();
  const auto fault_at = [&](std::size_t offset, std::string message) {
    return Fault(Code::encoding, {&source, {narrow(offset), narrow(offset + 1)}}, std::move(message));
  };
  if (const std::size_t at = text.find('\0'); at != std::string_view::npos) {
    if (!looks_like_utf16(text)) return fault_at(at, "this is binary data, not text: it holds a NUL byte");
    return fault_at(at, "this looks like UTF-16 without a byte-order mark").note(std::string(save_as_utf8));
  }
  if (const std::size_t at = ascii ? std::string_view::npos : find_invalid_utf8(text); at != std::string_view::npos) {
    return fault_at(at, fmt::format("invalid UTF-8: byte 0x{:02X}", byte_of(text[at])))
        .note(fmt::format("the file may be in a Windows code page such as Windows-1252, or in Latin-1; {}",
                          save_as_utf8));
  }
  return std::nullopt;
}

}  // namespace

bool has_byte_order_mark(std::string_view bytes) {
  return bytes.starts_with("\xEF\xBB\xBF") || bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

bool is_text(std::string_view text) {
  return text.find('\0') == std::string_view::npos && find_invalid_utf8(text) == std::string_view::npos;
}

Decoded decode(std::string name, std::string bytes, Report& report) {
  const auto refuse = [&](Code code, std::string message, std::string note) {
    Decoded decoded{std::make_shared<Source>(std::move(name), std::string())};
    report.error(code, {decoded.source.get(), {}}, std::move(message)).note(std::move(note));
    return decoded;
  };
  if (bytes.size() > limits::file_bytes) return refuse(Code::limit, "cannot read the text: " + too_large_message(), "");
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return refuse(Code::encoding, "UTF-32 is not read", std::string(save_as_utf8));
  }
  bool whole = true;
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    std::string text;
    whole = append_utf16(text, std::string_view(bytes).substr(2), bytes[0] == '\xFE');
    bytes = std::move(text);
  }
  // Some tools add a mark to a file that has one.
  std::size_t marks = 0;
  while (std::string_view(bytes).substr(marks).starts_with("\xEF\xBB\xBF")) marks += 3;
  bytes.erase(0, marks);
  unify_line_ends(bytes);

  Decoded decoded{std::make_shared<Source>(std::move(name), std::move(bytes))};
  const Source& source = *decoded.source;
  decoded.is_ascii = is_ascii(source.text());
  if (!whole) {
    const std::uint32_t end = narrow(source.text().size());
    report.error(Code::encoding, {&source, {end, end}}, "invalid UTF-16: half of a character")
        .note(std::string(save_as_utf8));
  } else if (std::optional<Fault> fault = find_fault(source, decoded.is_ascii)) {
    report.add(std::move(*fault));
  } else {
    decoded.is_text = true;
  }
  return decoded;
}

}  // namespace bootstrap::detail
