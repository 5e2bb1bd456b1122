// What the headers declare, as plain data. The trials take from it whatever does not compile.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace bootstrap::detail::reflect {

struct Parameter {
  std::string name;  // may be empty
  std::string type;
};

// One way to call a member: with all its parameters, or without some that have defaults.
struct Form {
  std::size_t arity = 0;
  std::string reason;  // why it is left out

  [[nodiscard]] bool is_taken() const { return reason.empty(); }
};

inline constexpr const char* no_default_constructor = "C++ gives it no default constructor";

struct Member {
  enum class Role : std::uint8_t { constructor, factory, borrowing_factory, method, field, bit_field, reference_field };

  Role role = Role::method;
  std::string name;         // "construct" for a constructor
  std::string declaration;  // for people
  std::string doc;
  std::vector<Parameter> parameters;
  std::string result;  // or the type of a field; empty if it has no public name
  std::string qualifiers;
  std::vector<Form> forms;  // the longest first; never empty
  bool is_const = false;
  bool is_overloaded = false;
  bool is_inherited = false;  // through `using`, perhaps from a base to which no pointer converts
  bool is_implicit = false;   // no header declares it, so nobody misses it
  bool is_ordinary = true;    // not static, an operator or a template
  bool is_excluded = false;

  [[nodiscard]] bool is_field() const { return role >= Role::field; }
  [[nodiscard]] bool is_taken() const;
  // Leaves out the forms that have at least so many parameters.
  void leave_out(const std::string& reason, std::size_t from_arity = 0);
};

struct Class {
  std::string type;
  std::vector<std::string> names;  // in files; the first is the main one
  std::string doc;
  std::vector<std::string> bases;
  std::vector<Member> members;
  std::string reason;               // why it is left out
  bool is_required = false;         // the user named it
  bool is_plain_aggregate = false;  // `add<T>()` can find its fields
};

struct Enum {
  std::string type;
  std::vector<std::string> enumerators;
  bool is_flags = false;
};

struct Model {
  std::deque<Class> classes;
  std::deque<Enum> enums;
  std::map<std::string, std::string> left_out;  // other names that a file might try, with the reasons
  std::set<std::string> values;                 // classes that are passed or held by value
  std::set<std::string> string_likes;
  std::set<std::string> move_only;
};

// "3 of 3 classes, 20 of 21 members, and 1 of 5 static members, operators and templates".
std::string summary_of(const Model& model);

}  // namespace bootstrap::detail::reflect
