#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <new>

#include "formats/xml/parse.hpp"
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

class Converter {
 public:
  explicit Converter(const std::string& encoding) : handle_(iconv_open("UTF-8", encoding.c_str())) {
    if (!is_known() && errno == ENOMEM) throw std::bad_alloc();
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (is_known()) iconv_close(handle_);
  }

  [[nodiscard]] bool is_known() const { return std::bit_cast<std::intptr_t>(handle_) != -1; }

  // False if it stops at a byte that the encoding does not have.
  bool append(std::string& text, std::string& bytes) {
    char* input = bytes.data();
    std::size_t input_left = bytes.size();
    while (input_left > 0 && text.size() <= limits::file_bytes) {
      std::array<char, 4096> buffer{};
      char* output = buffer.data();
      std::size_t output_left = buffer.size();
      const bool is_stuck = iconv(handle_, &input, &input_left, &output, &output_left) == SIZE_MAX && errno != E2BIG;
      text.append(buffer.data(), output);
      if (is_stuck) return false;
    }
    return true;
  }

 private:
  iconv_t handle_;
};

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
  Converter converter{std::string(encoding)};
  std::string text;
  if (!converter.is_known()) {
    text.assign(bytes.begin(), std::find_if(bytes.begin(), bytes.end(), [](char c) { return byte_of(c) >= 0x80; }));
  }
  const bool is_whole = converter.is_known() && converter.append(text, bytes);
  Decoded decoded = decode(std::move(name), std::move(text), report);
  if (is_whole || !decoded.is_text) return decoded;
  decoded.is_text = false;
  const std::uint32_t end = narrow(decoded.source->text().size());
  report
      .error(Code::encoding, {decoded.source.get(), {end, end}},
             fmt::format(fmt::runtime(converter.is_known() ? "the next byte is not in the declared encoding, {}"
                                                           : "the declared encoding, {}, is unknown"),
                         quote(encoding)))
      .note("save the file as UTF-8, and declare that");
  return decoded;
}

}  // namespace bootstrap::detail::xml
