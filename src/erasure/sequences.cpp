// Runs of elements whose type only a template knows: wide text, and initializer lists.
#include <array>
#include <bit>
#include <bootstrap/detail/makers.hpp>
#include <stdexcept>

#include "erasure/frame.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

template <class Unit>
Argument encoded(std::string_view text, Arena& arena) {
  constexpr char32_t first_astral = 0x10000;
  const std::span<Unit> units = arena.make_array<Unit>(text.size() + 1);
  std::size_t count = 0;
  while (!text.empty()) {
    const Character next = first_character(text);
    if (sizeof(Unit) == 2 && next.code >= first_astral) {
      units[count++] = static_cast<Unit>(0xD800U + ((next.code - first_astral) >> 10U));
      units[count++] = static_cast<Unit>(0xDC00U + (next.code & 0x3FFU));
    } else {
      units[count++] = static_cast<Unit>(next.code);
    }
    text.remove_prefix(next.size);
  }
  return make_argument(Argument::Tag::constant, units.data(), count);
}

}  // namespace

Argument widen(const Argument& text, std::size_t character_size, Frame& frame) {
  const std::string_view bytes(text.text(), text.size);
  if (find_invalid_utf8(bytes) != std::string_view::npos) throw std::invalid_argument("it is not UTF-8");
  if (character_size == 1) return make_argument(Argument::Tag::constant, frame.arena->copy(bytes).data(), bytes.size());
  if (character_size == sizeof(wchar_t)) return encoded<wchar_t>(bytes, *frame.arena);
  return character_size == 2 ? encoded<char16_t>(bytes, *frame.arena) : encoded<char32_t>(bytes, *frame.arena);
}

void view_as_list(Address list, ConstAddress first, std::size_t count, std::size_t element_size) {
  // The first word is the start everywhere. The second is the count or the end, which a real list shows.
  using Words = std::array<std::uintptr_t, 2>;
  const std::initializer_list<char> sample{'a'};
  const auto start = std::bit_cast<std::uintptr_t>(first);
  const Words words{start, std::bit_cast<Words>(sample)[1] == sample.size() ? count : start + count * element_size};
  std::memcpy(list, words.data(), sizeof words);
}

}  // namespace bootstrap::detail
