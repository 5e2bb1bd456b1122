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
  null,
  boolean,
  integer,
  enumerator,
  enumeration,
  // From here on, values live on the heap.
  string,
  buffer,
  list,
  array,
  iterable,
  iterator,
  function,
  cell,  // holds a variable that a closure has captured
};

struct Enumeration;

struct Type {
  Kind kind = Kind::invalid;
  const Type* inner = nullptr;  // of the elements, of the result, or without null
  std::uint32_t depth = 0;      // the length of the chain of inner types
  const Enumeration* enumeration = nullptr;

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
inline constexpr Type null{Kind::null};
inline constexpr Type boolean{Kind::boolean};
inline constexpr Type integer{Kind::integer};
inline constexpr Type string{Kind::string};
inline constexpr Type buffer{Kind::buffer};
inline constexpr Type cell{Kind::cell};
inline constexpr Type whatever_list{Kind::list, &whatever, 1};
inline constexpr Type whatever_array{Kind::array, &whatever, 1};
inline constexpr Type whatever_iterable{Kind::iterable, &whatever, 1};
inline constexpr Type whatever_iterator{Kind::iterator, &whatever, 1};
inline constexpr Type whatever_function{Kind::function, &whatever, 1};
inline constexpr Type integer_list{Kind::list, &integer, 1};
inline constexpr Type integer_iterable{Kind::iterable, &integer, 1};
inline constexpr Type string_list{Kind::list, &string, 1};
inline constexpr Type string_iterable{Kind::iterable, &string, 1};

}  // namespace types

// Whether a `from` may be used as a `to`. `Whatever` fits both ways, at any depth.
bool fits(const Type& from, const Type& to);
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

 private:
  std::unordered_map<const Type*, std::map<Kind, Type>> derived_;
  std::deque<Enumeration> enumerations_;
  std::unordered_map<std::string_view, const Enumeration*> owners_;
};

}  // namespace bootstrap::detail::syllad
