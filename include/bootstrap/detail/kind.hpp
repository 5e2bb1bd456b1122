// A C++ type as constant data, so that compiled code can match values against it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <typeinfo>

namespace bootstrap::detail {

// The order matters: is_scalar, is_text and is_handle test ranges.
enum class Kind : std::uint8_t {
  boolean,
  character,
  integer,
  floating,
  enumeration,
  duration,
  string,
  string_view,
  c_string,
  path,
  pointer,
  reference_wrapper,
  shared,
  weak,
  unique,
  optional,
  sequence,
  set,
  map,
  array,
  span,
  tuple,
  object,
  opaque,  // nothing in a file can stand for it
};

constexpr bool is_scalar(Kind kind) { return kind <= Kind::duration; }
constexpr bool is_text(Kind kind) { return kind >= Kind::string && kind <= Kind::path; }
constexpr bool is_handle(Kind kind) { return kind >= Kind::pointer && kind <= Kind::unique; }

// What more is known of a class. Whatever its form, it can be registered, converted and passed as any other.
// The order matters: is_parsed tests a range.
enum class Form : std::uint8_t {
  plain,
  declared,  // and not defined, where it was described
  error_code,
  wide_text,
  regex,
  bitset,
  time_point,
  initializer_list,
  atomic,
  variant,
  callback,
};

constexpr bool is_parsed(Form form) { return form >= Form::wide_text && form <= Form::time_point; }

struct Function;
struct Signature;

struct Type {
  const std::type_info* id = nullptr;  // for a class that is only declared, that of a pointer to it
  const Type* const* parts = nullptr;  // pointee, element, tuple members, alternatives, or a duration's count
  std::size_t part_count = 0;
  std::size_t size = 0;  // bytes of a scalar or of a wide character; elements of an array or span
  std::intmax_t tick_numerator = 1;
  std::intmax_t tick_denominator = 1;
  // The ways to make a value of this form. Only the type of a parameter has them.
  const Function* makers = nullptr;
  const Signature* signature = nullptr;                     // of a callback
  void (*load)(const void* atomic, void* value) = nullptr;  // of an atomic number
  std::uint16_t maker_count = 0;
  Kind kind = Kind::opaque;
  Form form = Form::plain;
  bool is_signed = false;
  bool is_byte = false;
  bool is_wide_character = false;
  bool is_counted = false;  // a smart pointer to an object that counts its own references
  bool points_to_const = false;
  bool borrows = false;  // it is or holds a pointer or a view
  bool unique_keys = false;
  bool copyable = false;
  bool movable = false;
  bool virtual_destructor = false;
};

enum class Passing : std::uint8_t { by_value, const_reference, reference, rvalue_reference };

struct Parameter {
  const Type* type = nullptr;
  Passing passing = Passing::by_value;
  bool takes_ownership = false;  // of what its raw pointers point to
};

// For branches that the check rules out.
[[noreturn]] void refuse();

}  // namespace bootstrap::detail
