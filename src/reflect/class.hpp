#pragma once

#include <array>
#include <deque>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "reflect/declarations.hpp"
#include "support/lazy.hpp"

namespace bootstrap::detail {

class Class;

// One thing that can be done to make or use an object of one class, with the way to the base or field that it is for.
struct Action {
  enum class Role : std::uint8_t { constructor, method, assign, append, read, configure };

  const Function* function = nullptr;
  ConstAddress callable = nullptr;
  Cast self;
  const Routine* routine = nullptr;
  const Class* owner = nullptr;  // the class that declares it
  std::uint32_t distance = 0;    // to that class
  Role role = Role::method;
  bool is_ambiguous = false;  // that class is a base more than once
};

// "set_port(int port)" or "int port".
std::string signature_of(const Action& action);

using Overloads = std::vector<const Action*>;

// All that one folded name stands for.
struct MemberGroup {
  std::array<Overloads, 3> setters;  // tried in turn: name, set_name, add_name
  Overloads methods;
  const Action* only_setter = nullptr;  // where there is no choice
  std::array<Overloads, 2> readers;     // name, get_name
  // As a file would write it; empty where the name is not worth suggesting.
  std::string property_name;
  std::string method_name;
  std::string reader_name;

  [[nodiscard]] bool has_setters() const { return !setters[0].empty() || !setters[1].empty() || !setters[2].empty(); }
};

// A class's own and inherited members, ready to be looked up.
struct Members {
  std::deque<Action> actions;
  std::unordered_map<std::string, MemberGroup> by_name;
  Overloads constructors;
  std::map<std::string, Overloads> factories;  // by folded name
  Overloads fields;  // where `construct` assigns an aggregate's fields: one for each, null if it cannot be set
  const Action* configure = nullptr;

  [[nodiscard]] const MemberGroup* find(std::string_view name) const;
};

struct Ancestor {
  const std::type_info* type;
  const Class* registered;  // may be null
  Cast cast;
  std::uint32_t distance = 0;
  bool is_ambiguous = false;
};

// A registered class, or the class of one object that the program gave.
class Class {
 public:
  Class(const Type& type, const ClassDeclaration* declaration) : type_(&type), declaration_(declaration) {}

  [[nodiscard]] const Type& type() const { return *type_; }
  [[nodiscard]] const ClassDeclaration* declaration() const { return declaration_; }
  [[nodiscard]] std::string name() const;

  // Every base once, nearest first.
  [[nodiscard]] const std::vector<Ancestor>& ancestors() const { return ancestors_; }
  [[nodiscard]] const Ancestor* find_ancestor(const Type& type) const;
  // A type that comes twice is ambiguous.
  void add_ancestor(Ancestor ancestor);

  // Made on first use, as a file uses few of the classes in a large registry.
  [[nodiscard]] const Members& members() const {
    return members_.get([this](Members& members) { collect(members); });
  }

 private:
  void collect(Members& members) const;

  const Type* type_;
  const ClassDeclaration* declaration_;
  std::vector<Ancestor> ancestors_;
  Lazy<Members> members_;
};

}  // namespace bootstrap::detail
