#include "platform/encodings.hpp"

#include <iconv.h>

#include <array>
#include <bit>
#include <cerrno>
#include <memory>
#include <new>
#include <type_traits>

namespace bootstrap::detail::platform {

Transcoding append_as_utf8(std::string& text, std::string& bytes, const std::string& encoding, std::size_t most) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (std::bit_cast<std::intptr_t>(handle) == -1) {
    if (errno == ENOMEM) throw std::bad_alloc();
    return Transcoding::unknown_encoding;
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> owner(handle, &iconv_close);
  char* input = bytes.data();
  std::size_t input_left = bytes.size();
  while (input_left > 0 && text.size() <= most) {
    std::array<char, 4096> buffer{};
    char* output = buffer.data();
    std::size_t output_left = buffer.size();
    const bool is_stuck = iconv(handle, &input, &input_left, &output, &output_left) == SIZE_MAX && errno != E2BIG;
    text.append(buffer.data(), output);
    if (is_stuck) return Transcoding::bad_byte;
  }
  return Transcoding::whole;
}

}  // namespace bootstrap::detail::platform
