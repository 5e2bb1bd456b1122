// Static types. Each value carries one too, for `is`, `as` and whatever passes through `Whatever`.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace bootstrap::detail::syllad {

enum class Kind : std::uint8_t {
  invalid,  // of code with a reported fault; it fits everything, so that no further fault follows
  whatever,
  anything,
  nullable,
  measurable,  // what `len` takes
  callable,    // a function or a class
  any_instance,
  null,
  boolean,
  integer,
  enumerator,
  enumeration,
  file,
  timer,
  unset,  // an element that `sizedList` has made, which no code gets to see
  // From here on, values live on the heap.
  string,
  buffer,
  list,
  array,
  iterable,
  iterator,
  function,
  instance,
  class_,
  cell,    // holds a variable that a closure has captured
  method,  // in an instance, until it is first used and so becomes a function
};

struct Class;
struct Enumeration;
struct Function;

struct Type {
  Kind kind = Kind::invalid;
  const Type* inner = nullptr;  // of the elements, of the result, or without null; a method's function type
  std::uint32_t depth = 0;      // the length of the chain of inner types and base classes
  const Enumeration* enumeration = nullptr;
  const Class* owner = nullptr;  // of an instance, a class or a method
  const Function* method = nullptr;

  [[nodiscard]] bool is_open() const { return kind <= Kind::whatever; }
  [[nodiscard]] bool is_sequence() const { return kind >= Kind::list && kind <= Kind::iterable; }
  [[nodiscard]] bool is_indexable() const { return kind == Kind::list || kind == Kind::array; }
};

struct Enumeration {
  std::string name;
  std::string own_type_name;
  std::vector<std::string_view> members;
  std::unordered_map<std::string_view, std::size_t> positions;
  Type member_type;  // Color
  Type own_type;     // ColorEnum
};

namespace types {

inline constexpr Type invalid{Kind::invalid};
inline constexpr Type whatever{Kind::whatever};
inline constexpr Type anything{Kind::anything};
inline constexpr Type measurable{Kind::measurable};
inline constexpr Type callable{Kind::callable};
inline constexpr Type any_instance{Kind::any_instance};
inline constexpr Type null{Kind::null};
inline constexpr Type boolean{Kind::boolean};
inline constexpr Type integer{Kind::integer};
inline constexpr Type file{Kind::file};
inline constexpr Type timer{Kind::timer};
inline constexpr Type unset{Kind::unset};
inline constexpr Type string{Kind::string};
inline constexpr Type buffer{Kind::buffer};
inline constexpr Type cell{Kind::cell};
inline constexpr Type whatever_list{Kind::list, &whatever, 1};
inline constexpr Type whatever_array{Kind::array, &whatever, 1};
inline constexpr Type whatever_iterable{Kind::iterable, &whatever, 1};
inline constexpr Type whatever_iterator{Kind::iterator, &whatever, 1};
inline constexpr Type integer_list{Kind::list, &integer, 1};
inline constexpr Type integer_array{Kind::array, &integer, 1};
inline constexpr Type integer_iterable{Kind::iterable, &integer, 1};
inline constexpr Type string_list{Kind::list, &string, 1};
inline constexpr Type string_iterable{Kind::iterable, &string, 1};

}  // namespace types

// Whether a `from` may be used as a `to`. `Whatever` fits both ways, at any depth.
bool fits(const Type& from, const Type& to);
// Whether each fits the other.
bool alike(const Type& left, const Type& right);
// Whether the type holds `Whatever`, so that only the run can tell if a value fits.
bool is_loose(const Type& type);
// The element type of a list that has `shared` so far (null at first) and gains an `item`.
const Type* share(const Type* shared, const Type& item);

std::string name_of(const Type& type);

// The word that ends the name of a derived type, as in `IntegerList`.
struct Suffix {
  std::string_view text;
  Kind kind;
};

// Null if there is none.
const Suffix* suffix_of(std::string_view name);

// Owns the types that code derives or declares.
class TypeTable {
 public:
  const Type& derive(Kind kind, const Type& inner);
  Enumeration& add_enumeration(std::string_view name);
  // False if it has that member already.
  bool add_member(Enumeration& enumeration, std::string_view name);
  // Null unless exactly one has such a member.
  [[nodiscard]] const Enumeration* enumeration_with(std::string_view member) const;
  // A number that only the same type has.
  std::int64_t code_of(const Type& type);

 private:
  std::unordered_map<const Type*, std::map<Kind, Type>> derived_;
  std::deque<Enumeration> enumerations_;
  std::unordered_map<std::string_view, const Enumeration*> owners_;
  std::unordered_map<const Type*, std::int64_t> codes_;
};

}  // namespace bootstrap::detail::syllad
