#pragma once

#include <array>
#include <deque>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "catalog/declarations.hpp"
#include "erasure/assembly.hpp"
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
  bool drops_error = false;   // it returns an error code that no status looks at
  bool is_plain = true;       // a step for it needs no more than its arguments
  bool is_live = false;       // it sets or reads a live property
  const Status* status = nullptr;
};

// "set_port(int port)" or "int port".
std::string signature_of(const Action& action);
// Its own, or else that of the nearest overload before it that has one.
std::string_view doc_of(const Action& action);
// For a field that can be read.
std::string signature_of_field(const Routine& field);

// "port" for set_port and "Port" for setPort, but nothing for settle.
std::string without_prefix(std::string_view name);
// Whether a file that writes this name spells the member exactly, but for a prefix such as `set_`.
bool is_spelled(const Action& action, std::string_view name);

using Overloads = std::vector<const Action*>;

// All that one folded name stands for.
struct MemberGroup {
  // Tried in turn: name, set_name, add_name, and a method `name` that may well be no setter.
  enum Tier : std::uint8_t { plain, set, add, doubtful };
  using Setters = std::array<Overloads, 4>;

  Setters setters;
  Overloads methods;
  const Action* only_setter = nullptr;  // where there is no choice
  std::array<Overloads, 2> readers;     // name, get_name
  // As a file would write it; empty where the name is not worth suggesting.
  std::string property_name;
  std::string method_name;
  std::string reader_name;

  bool has_unusable = false;  // a member that was registered, and that no file can use
  std::vector<const LeftOut*> left_out;

  [[nodiscard]] Overloads all_setters() const;
  [[nodiscard]] bool has_setters() const { return !all_setters().empty(); }
};

// What a map or a list can give to make an object of a class.
struct Fields {
  struct Entry {
    const Routine* routine;
    std::string folded_name;
    Parameter parameter;  // without a type if no file can give it
  };

  // The exact spelling, else the first that matches as a property name would. The number of entries if none does.
  [[nodiscard]] std::size_t find(std::string_view name) const;

  std::vector<Entry> entries;  // one for each part of the assembly
  std::size_t ordered = 0;     // the first ones, which are an aggregate's own
  Assembly assembly;
  const Action* assemble = nullptr;  // null if the class cannot be made so
};

// A class's own and inherited members, ready to be looked up.
struct Members {
  std::deque<Action> actions;
  std::deque<Function> functions;  // those that differ from what the compiler made
  std::deque<std::vector<Parameter>> parameters;
  std::unordered_map<std::string, MemberGroup> by_name;
  Overloads constructors;
  std::map<std::string, Overloads> factories;  // by folded name
  Fields fields;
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

// Defined in collect.cpp.
void collect_members(const Class& type, const Registrations& registry, Members& members);

// A registered class, or the class of one object that the program gave.
class Class {
 public:
  Class(const Type& type, const ClassDeclaration* declaration, const Registrations& registry)
      : type_(&type), declaration_(declaration), registry_(&registry) {}

  [[nodiscard]] const Type& type() const { return *type_; }
  [[nodiscard]] const ClassDeclaration* declaration() const { return declaration_; }
  [[nodiscard]] std::string name() const;

  [[nodiscard]] bool is_thread_safe() const { return declaration_ != nullptr && declaration_->is_thread_safe; }

  // Every base once, nearest first.
  [[nodiscard]] const std::vector<Ancestor>& ancestors() const { return ancestors_; }
  [[nodiscard]] const Ancestor* find_ancestor(const Type& type) const;
  // A type that comes twice is ambiguous.
  void add_ancestor(Ancestor ancestor);

  // Made on first use, as a file uses few of the classes in a large registry.
  [[nodiscard]] const Members& members() const {
    return members_.get([this](Members& members) { collect_members(*this, *registry_, members); });
  }

 private:
  const Type* type_;
  const ClassDeclaration* declaration_;
  const Registrations* registry_;
  std::vector<Ancestor> ancestors_;
  Lazy<Members> members_;
};

}  // namespace bootstrap::detail
