
#include <algorithm>
#include <cstdint>

#include "formats/xml/parse.hpp"
#include "platform/encodings.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::xml {
namespace {

std::string_view declared_encoding(std::string_view bytes) {
  constexpr std::size_t longest_declaration = 256;
  if (!bytes.starts_with("<?xml")) return {};
  std::string_view rest = bytes.substr(0, longest_declaration);
  rest = rest.substr(0, rest.find("?>"));
  const std::size_t quote = rest.find_first_of("\"'", rest.find("encoding"));
  if (quote == std::string_view::npos) return {};
  rest.remove_prefix(quote + 1);
  const auto is_in_name = [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_' || c == '.'; };
  return {rest.begin(), std::find_if_not(rest.begin(), rest.end(), is_in_name)};
}

}  // namespace

Decoded decode_as_declared(std::string name, std::string bytes, Report& report) {
  const std::string encoding(declared_encoding(bytes));
  return decode_as(encoding, std::move(name), std::move(bytes), report);
}

Decoded decode_as(std::string_view encoding, std::string name, std::string bytes, Report& report) {
  // A declaration that reads as ASCII is in none of the wider forms, whatever it says.
  if (encoding.empty() || lower(encoding).starts_with("utf") || is_ascii(bytes)) {
    return decode(std::move(name), std::move(bytes), report);
  }
  std::string text;
  const platform::Transcoding outcome =
      platform::append_as_utf8(text, bytes, std::string(encoding), limits::file_bytes);
  const bool is_known = outcome != platform::Transcoding::unknown_encoding;
  if (!is_known) {
    text.assign(bytes.begin(), std::find_if(bytes.begin(), bytes.end(), [](char c) { return byte_of(c) >= 0x80; }));
  }
  Decoded decoded = decode(std::move(name), std::move(text), report);
  if (outcome == platform::Transcoding::whole || !decoded.is_text) return decoded;
  decoded.is_text = false;
  const std::uint32_t end = narrow(decoded.source->text().size());
  report
      .error(Code::encoding, {decoded.source.get(), {end, end}},
             fmt::format(fmt::runtime(is_known ? "the next byte is not in the declared encoding, {}"
                                               : "the declared encoding, {}, is unknown"),
                         quote(encoding)))
      .note("save the file as UTF-8, and declare that");
  return decoded;
}

}  // namespace bootstrap::detail::xml
