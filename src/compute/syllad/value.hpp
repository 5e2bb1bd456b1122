#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "compute/syllad/types.hpp"
#include "source/codes.hpp"

namespace bootstrap::detail::syllad {

struct Function;
struct Object;

struct Value {
  const Type* type = nullptr;  // null in a variable that has no value yet
  union {
    std::int64_t integer = 0;  // also a Boolean, and an enumerator's position
    Object* object;
  };

  [[nodiscard]] bool is_object() const { return type != nullptr && type->kind >= Kind::string; }
};

// The type of the Value that points here tells which members are in use.
struct Object {
  std::string text;          // of a string or buffer
  std::vector<Value> items;  // of a sequence; the cells of a closure or class; the members of an instance
  Value held;  // of a cell; an iterator's sequence, a method's `this`, an instance's class, a class's base
  const Function* function = nullptr;  // of a closure or class
  std::size_t position = 0;            // of an iterator, from 1
  bool is_reached = false;
};

// What a 32-bit size cannot hold, and what is negative, is past every bound and limit.
constexpr std::size_t to_size(std::int64_t value) {
  return std::in_range<std::size_t>(value) ? static_cast<std::size_t>(value) : SIZE_MAX;
}
constexpr std::uint64_t to_unsigned(std::int64_t value) { return static_cast<std::uint64_t>(value); }
constexpr std::int64_t to_signed(std::uint64_t value) { return static_cast<std::int64_t>(value); }

inline Value scalar(const Type& type, std::int64_t integer) { return {&type, {integer}}; }
inline Value null_value() { return scalar(types::null, 0); }
inline Value boolean_value(bool truth) { return scalar(types::boolean, truth ? 1 : 0); }
inline Value integer_value(std::int64_t integer) { return scalar(types::integer, integer); }

inline Value object_value(const Type& type, Object& object) {
  Value value;
  value.type = &type;
  value.object = &object;
  return value;
}

// Ends a run. Whoever catches it knows the place. `what()` shows no computed value.
struct Failure : std::runtime_error {
  explicit Failure(const std::string& message, std::string with_values = {})
      : std::runtime_error(message), revealing(std::move(with_values)) {}
  Failure(Code failure_code, const std::string& message) : std::runtime_error(message), code(failure_code) {}

  Code code = Code::script_failed;
  std::string revealing;  // a better message, if no secret is involved
  int exit_status = 0;    // for Code::script_exit
};

}  // namespace bootstrap::detail::syllad
