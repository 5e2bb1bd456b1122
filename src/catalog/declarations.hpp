// What a Registry holds: plain records, in the order in which they were added.
#pragma once

#include <bootstrap/detail/records.hpp>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "erasure/cast.hpp"
#include "erasure/identity.hpp"
#include "erasure/stored.hpp"
#include "platform/shared_library.hpp"

namespace bootstrap::detail {

class Catalog;

// What a tool wrote yields to what is given by hand.
enum class Author : std::uint8_t { generator, hand };

struct Doc {
  std::string text;
  Author author = Author::generator;

  void set(std::string_view words, Author by) {
    if (by >= author) *this = {std::string(words), by};
  }
};

// A constructor, factory, method or field.
struct Routine {
  std::string name;  // empty for a constructor, and for a factory that acts as one
  const Function* function = nullptr;
  const Field* field = nullptr;  // in place of `function`
  Locate locate = nullptr;       // of the field
  Stored callable;
  std::vector<std::string> parameter_names;
  Doc doc;
  std::size_t turn = 0;  // counts up in its class, each time that one is added or added again
  Author author = Author::hand;
  bool is_from_compiler = false;  // the class's own constructor or member, which its name and signature identify
  bool is_automatic = false;      // registered by add<T>() itself
};

// From `leave_out`.
struct LeftOut {
  std::string name;  // empty for a constructor
  std::string declaration;
  std::string reason;

  bool operator==(const LeftOut&) const = default;
  [[nodiscard]] std::string note() const { return declaration + " is left out: " + reason; }
};

struct BaseLink {
  const Type* type;
  Locate locate;
  bool is_virtual;
};

// From `takes_ownership`.
struct OwnershipRule {
  std::string member;  // folded
  std::optional<std::size_t> position;

  [[nodiscard]] bool covers(const Routine& routine, std::size_t parameter) const;
};

struct ClassDeclaration {
  ClassRecord record;
  std::string name;
  Author name_author = Author::hand;
  Doc doc;
  std::size_t turns = 0;
  std::vector<BaseLink> bases;
  std::vector<Routine> constructors;
  std::vector<Routine> members;
  std::vector<Routine> fields;  // an aggregate's, in order
  std::vector<OwnershipRule> ownership;
  std::vector<LeftOut> left_out;
  std::vector<std::string> live;  // properties, folded
  bool is_thread_safe = false;
};

struct EnumDeclaration {
  struct Entry {
    std::string name;
    std::string folded_name;
    std::uint64_t value;
    Author author;
  };

  std::vector<Entry> entries;
  std::vector<std::string> aliased;  // names that were listed twice, the second time perhaps as another of their value
  bool is_flags = false;
};

struct Converter {
  const Type* type;
  const Function* function;
  Stored callable;
  Author author;
  bool is_last_resort = false;  // for a string-like class, which must not win text from a string
};

struct Status {
  ExplainStatus explain;
  Stored callable;
};

struct Registrations {
  std::vector<ClassDeclaration> classes;
  TypeMap<std::size_t> class_by_type;
  std::unordered_map<std::string, std::size_t> class_by_name;
  std::map<std::string, std::string> left_out_classes;  // with the reasons
  TypeMap<EnumDeclaration> enums;
  TypeMap<Converter> converters;
  TypeMap<Status> statuses;
  std::vector<platform::SharedLibrary> plugins;
  std::size_t classes_before_plugin = 0;  // while a plugin registers its own
  Author author = Author::hand;           // of what is added now
};

struct Declarations {
  Declarations() = default;
  explicit Declarations(Registrations registrations) : registrations_(std::move(registrations)) {}

  [[nodiscard]] const Registrations& read() const { return registrations_; }

  Registrations& change() {
    snapshot_.reset();
    return registrations_;
  }

  // Shared by all Contexts that are made before the next change.
  [[nodiscard]] std::shared_ptr<const Catalog> snapshot() const;

 private:
  Registrations registrations_;
  mutable std::shared_ptr<const Catalog> snapshot_;
  mutable std::mutex mutex_;
};

}  // namespace bootstrap::detail
