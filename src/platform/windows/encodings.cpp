#include "platform/encodings.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "platform/windows/system.hpp"

namespace bootstrap::detail::platform {
namespace {

// 0 for a name that is not known.
UINT code_page_of(const std::string& encoding) {
  std::string name;
  for (const char c : encoding) {
    if (c != '-' && c != '_') name += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  using Page = std::pair<std::string_view, UINT>;
  for (const auto& [known, page] : {Page{"usascii", 20127},
                                    {"ascii", 20127},
                                    {"latin1", 28591},
                                    {"shiftjis", 932},
                                    {"eucjp", 20932},
                                    {"euckr", 949},
                                    {"gb2312", 936},
                                    {"gbk", 936},
                                    {"gb18030", 54936},
                                    {"big5", 950},
                                    {"koi8r", 20866},
                                    {"koi8u", 21866}}) {
    if (name == known) return page;
  }
  for (const auto& [prefix, first] : {Page{"iso8859", 28590}, {"windows", 0}, {"cp", 0}, {"ibm", 0}}) {
    UINT number = 0;
    const char* const end = name.data() + name.size();
    if (name.starts_with(prefix) && std::from_chars(name.data() + prefix.size(), end, number).ptr == end)
      return first + number;
  }
  return 0;
}

bool is_valid_in(UINT code_page, std::string_view bytes) {
  constexpr UINT ascii = 20127;  // whose table drops the highest bit
  if (code_page == ascii) return std::none_of(bytes.begin(), bytes.end(), [](char c) { return (c & 0x80) != 0; });
  return bytes.empty() || ::MultiByteToWideChar(code_page, MB_ERR_INVALID_CHARS, bytes.data(),
                                                static_cast<int>(bytes.size()), nullptr, 0) != 0;
}

}  // namespace

// Line by line, as the system does not say where a bad byte is.
Transcoding append_as_utf8(std::string& text, std::string& bytes, const std::string& encoding, std::size_t most) {
  const UINT code_page = code_page_of(encoding);
  if (code_page == 0 || ::IsValidCodePage(code_page) == 0) return Transcoding::unknown_encoding;
  for (std::string_view rest = bytes; !rest.empty() && text.size() <= most;) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    if (!is_valid_in(code_page, line)) {
      text.append(line.begin(), std::find_if(line.begin(), line.end(), [](char c) { return (c & 0x80) != 0; }));
      return Transcoding::bad_byte;
    }
    text += narrowed(widened(line, code_page));
    rest.remove_prefix(line.size());
  }
  return Transcoding::whole;
}

}  // namespace bootstrap::detail::platform
