#include "content.hpp"

#include <httplib.h>

#include <cstdint>
#include <memory>

#include "limits.hpp"

namespace bootstrap::packs::detail {
namespace {

std::unique_ptr<httplib::detail::decompressor> find_decompressor(const std::string& coding) {
#ifdef CPPHTTPLIB_ZLIB_SUPPORT
  if (coding == "gzip" || coding == "deflate") return std::make_unique<httplib::detail::gzip_decompressor>();
#endif
#ifdef CPPHTTPLIB_BROTLI_SUPPORT
  if (coding == "br") return std::make_unique<httplib::detail::brotli_decompressor>();
#endif
#ifdef CPPHTTPLIB_ZSTD_SUPPORT
  if (coding == "zstd") return std::make_unique<httplib::detail::zstd_decompressor>();
#endif
  if (coding == "gzip" || coding == "deflate" || coding == "br") throw Refusal{415};
  return nullptr;
}

// Not zlib's, as a compiled httplib does not pass that library on.
std::uint32_t adler_32(std::string_view bytes) {
  constexpr std::uint32_t modulus = 65521;
  std::uint32_t low = 1;
  std::uint32_t high = 0;
  for (const char byte : bytes) {
    low = (low + static_cast<unsigned char>(byte)) % modulus;
    high = (high + low) % modulus;
  }
  return high << 16U | low;
}

// httplib takes a stream that was cut short for a whole one. gzip's ends with the size, and zlib's with an Adler-32.
bool has_zlib_trailer(std::string_view packed, std::string_view plain) {
  if (packed.size() < 4) return false;
  const bool is_gzip = packed.starts_with("\x1f\x8b");
  std::uint32_t trailer = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    trailer = trailer << 8U | static_cast<unsigned char>(packed[packed.size() - (is_gzip ? 1 + i : 4 - i)]);
  }
  return trailer == (is_gzip ? static_cast<std::uint32_t>(plain.size()) : adler_32(plain));
}

// httplib's pattern backtracks over each pair of these, and a line full of them would hold a thread for long.
void check_quoted_parameters(std::string_view head) {
  std::size_t count = 0;
  for (; !head.empty(); head.remove_prefix(1)) {
    if (head.starts_with("\r\n")) count = 0;
    if (head.starts_with("\";") && ++count > max_quoted_parameters) throw Refusal{400};
  }
}

}  // namespace

bool decompress(std::string& body, const std::string& coding, std::size_t max_body) {
  const std::unique_ptr<httplib::detail::decompressor> decompressor = find_decompressor(coding);
  if (!decompressor) return false;
  if (body.empty()) return true;
  if (!decompressor->is_valid()) throw Refusal{503};
  std::string plain;
  bool fits = true;
  const bool is_valid = decompressor->decompress(body.data(), body.size(), [&](const char* bytes, std::size_t size) {
    fits = fits && size <= max_body - plain.size();
    if (fits) plain.append(bytes, size);
    return fits;
  });
  if (!fits) throw Refusal{413};
  if (!is_valid || ((coding == "gzip" || coding == "deflate") && !has_zlib_trailer(body, plain))) throw Refusal{400};
  body = std::move(plain);
  return true;
}

void check_part_heads(std::string_view body, std::string_view content_type) {
  constexpr std::string_view key = "boundary=";
  const std::size_t start = content_type.find(key);
  if (start == std::string_view::npos) return;
  // As the versions read it that match a part's fields with std::regex.
  std::string_view boundary = content_type.substr(start + key.size());
  if (boundary.size() >= 2 && boundary.starts_with('"') && boundary.ends_with('"')) {
    boundary = boundary.substr(1, boundary.size() - 2);
  }
  // RFC 2046 allows 70 bytes, and the search below takes longer with each.
  if (boundary.size() > 256) throw Refusal{400};
  // Some versions decode %0d%0a in a field, and with a line end the search below could pass over a part.
  if (boundary.find_first_of("\r\n") != std::string_view::npos) throw Refusal{400};
  const std::string opener = "--" + std::string(boundary) + "\r\n";
  for (std::size_t at = body.find(opener); at != std::string_view::npos; at = body.find(opener, at)) {
    at += opener.size() - 2;
    const std::size_t size = body.substr(at, max_part_head_bytes + 2).find("\r\n\r\n");
    if (size == std::string_view::npos) throw Refusal{body.size() - at > max_part_head_bytes ? 413 : 400};
    check_quoted_parameters(body.substr(at, size));
    at += size;
  }
}

}  // namespace bootstrap::packs::detail
