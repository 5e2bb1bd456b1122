#include "erasure/scalars.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "erasure/arguments.hpp"
#include "erasure/identity.hpp"

namespace bootstrap::detail {
namespace {

template <class T>
T read(ConstAddress object) {
  std::array<std::byte, sizeof(T)> bytes;
  std::memcpy(bytes.data(), object, sizeof(T));
  return std::bit_cast<T>(bytes);
}

bool is_number(const Type& type) { return type.kind == Kind::integer || type.kind == Kind::floating; }

Integer read_integer(ConstAddress object, const Type& type) {
  const Magnitude bits = type.size == 1   ? read<std::uint8_t>(object)
                         : type.size == 2 ? read<std::uint16_t>(object)
                         : type.size == 4 ? read<std::uint32_t>(object)
                         : type.size == 8 ? read<std::uint64_t>(object)
                                          : read<Magnitude>(object);
  if (bits <= largest_of(type)) return {bits, false};
  return {2 * largest_of(type) + 1 - bits + 1, true};
}

long double read_real(ConstAddress object, const Type& type) {
  if (type.size == sizeof(float)) return read<float>(object);
  return type.size == sizeof(double) ? read<double>(object) : read<long double>(object);
}

template <class Real>
std::optional<Argument> rounded(long double value, bool exactly, Arena& arena) {
  if (std::isfinite(value) && std::fabs(value) > std::numeric_limits<Real>::max()) return std::nullopt;
  const Real result = static_cast<Real>(value);
  if (exactly && result != value) return std::nullopt;
  return floating_argument(result, arena);
}

std::optional<Argument> real_argument(long double value, const Type& type, bool exactly, Arena& arena) {
  if (type.kind == Kind::integer) {
    if (value != std::trunc(value) || std::fabs(value) >= 0x1p128L) return std::nullopt;
    return quotient_argument({static_cast<Magnitude>(std::fabs(value)), value < 0}, 1, type, arena);
  }
  if (type.size == sizeof(float)) return rounded<float>(value, exactly, arena);
  return type.size == sizeof(double) ? rounded<double>(value, exactly, arena)
                                     : rounded<long double>(value, exactly, arena);
}

long double as_real(Integer value) {
  const auto magnitude = static_cast<long double>(value.magnitude);
  return value.is_negative ? -magnitude : magnitude;
}

std::optional<Argument> converted_number(ConstAddress object, const Type& from, const Type& to, Arena& arena) {
  if (from.kind == Kind::floating) return real_argument(read_real(object, from), to, false, arena);
  const Integer value = read_integer(object, from);
  return to.kind == Kind::integer ? quotient_argument(value, 1, to, arena)
                                  : real_argument(as_real(value), to, true, arena);
}

std::optional<Argument> converted_duration(ConstAddress object, const Type& from, const Type& to, Arena& arena) {
  const auto wide = [](std::intmax_t ticks) { return Magnitude{static_cast<std::uint64_t>(ticks)}; };
  const Magnitude times = wide(from.tick_numerator) * wide(to.tick_denominator);
  const Magnitude over = wide(from.tick_denominator) * wide(to.tick_numerator);
  const Type& count = *from.parts[0];
  if (count.kind == Kind::floating) {
    return real_argument(read_real(object, count) * as_real({times}) / as_real({over}), *to.parts[0], false, arena);
  }
  Integer ticks = read_integer(object, count);
  if (platform::multiply(ticks.magnitude, times)) return std::nullopt;
  return quotient_argument(ticks, over, *to.parts[0], arena);
}

}  // namespace

Argument copied_scalar(ConstAddress value, std::size_t size, Arena& arena) {
  Argument argument = scalar_argument(std::uint64_t{0});
  if (size <= sizeof argument.bits) {
    std::memcpy(&argument.bits, value, size);
  } else {
    argument.pointer = std::memcpy(arena.allocate(size, alignof(std::max_align_t)), value, size);
    argument.size = static_cast<std::uint32_t>(size);
  }
  return argument;
}

Argument not_a_number(const Type& floating, Arena& arena) {
  std::array<unsigned char, sizeof(long double)> bytes{};
  bytes.fill(0xFF);
  return copied_scalar(bytes.data(), floating.size, arena);
}

std::optional<Argument> quotient_argument(Integer numerator, Magnitude denominator, const Type& type, Arena& arena) {
  if (type.kind == Kind::floating)
    return real_argument(as_real(numerator) / as_real({denominator}), type, false, arena);
  const Integer value{numerator.magnitude / denominator, numerator.is_negative};
  if (numerator.magnitude % denominator != 0 || !fits(value, type)) return std::nullopt;
  return integer_argument(value, type.size, arena);
}

bool converts_when_run(const Type& from, const Type& to) {
  if (from.load != nullptr) return converts_when_run(*from.parts[0], to);
  if (is_text(to.kind)) return same_type(from, type_of<std::string>);
  if (!is_scalar(to.kind)) return false;
  return (is_number(from) && is_number(to)) || (from.kind == Kind::duration && to.kind == Kind::duration) ||
         same_type(from, to);
}

Argument converted(ConstAddress object, const Type& from, const Type& to, Arena& arena) {
  if (from.load != nullptr) {
    Address value = arena.allocate(from.parts[0]->size, alignof(std::max_align_t));
    from.load(object, value);
    return converted(value, *from.parts[0], to, arena);
  }
  if (is_text(to.kind)) {
    const std::string& text = *static_cast<const std::string*>(object);
    if ((to.kind == Kind::c_string || to.kind == Kind::path) && text.find('\0') != std::string::npos) {
      throw std::range_error("the text that was read holds a NUL character, where it would be cut short");
    }
    // A copy, as the object may be one that the program gave and can change.
    return text_argument(arena.copy(text));
  }
  if (same_type(from, to)) return copied_scalar(object, to.size, arena);
  const std::optional<Argument> result = from.kind == Kind::duration ? converted_duration(object, from, to, arena)
                                                                     : converted_number(object, from, to, arena);
  if (!result) throw std::range_error("the value that was read does not fit the parameter's type");
  return *result;
}

}  // namespace bootstrap::detail
