// What checking yields and running follows: the inside of a Plan.
#pragma once

#include <bootstrap/options.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "erasure/slot.hpp"
#include "program/command_list.hpp"
#include "reflect/catalog.hpp"
#include "reflect/operand.hpp"

namespace bootstrap::detail {

// Each step takes the next of the schedule's arguments, as many as its function has parameters.
struct Step {
  enum class Op : std::uint8_t {
    construct,
    with,
    call,
    finally,
    read,       // takes two: the slot that is read, and the slot for the result
    configure,  // takes none
  };

  Op op;
  bool has_late_values;
  ShortSpan span;
  const Action* action;
};

// An object, a `let` or an import, with the steps and slots up to the next one's. An object's own slot comes first,
// then that of its Configurable if it has one, then those of the members that it reads.
struct Definition {
  const Source* source;
  std::uint32_t first_step;
  std::uint32_t first_argument;
  std::uint32_t first_slot;
  bool has_factory = false;
  bool is_skipped = false;
};

struct Binding {
  enum class Kind : std::uint8_t { none, object, let };

  Kind kind = Kind::none;
  std::uint32_t index = 0;  // of the slot or the Let

  bool operator==(const Binding&) const = default;
};

struct Let {
  Operand value;
  Place place;  // of its name
  std::uint32_t definition;
};

// A `with` that goes to Configurable::configure.
struct RestProperty {
  std::string_view name;
  Operand value;
};

// A slot that is filled with an object from an earlier load or from the program.
struct Borrowed {
  std::uint32_t slot;
  const Slot* from;
};

// It points into the loads that it was checked against, so whoever holds it holds them too.
struct Schedule {
  struct Given {
    Slot slot;
    std::unique_ptr<Class> type;
  };

  // Fills `slot` with an object that the program made.
  void give(std::uint32_t slot, const GivenObject& object);
  // The same for a replacement, which an earlier load may have given away.
  void give(std::uint32_t slot, const GivenObject& object, Report& report, Place place);
  [[nodiscard]] Place place_of(Binding binding) const;
  [[nodiscard]] Operand operand_of(Binding binding) const;
  [[nodiscard]] Binding find(std::string_view name) const { return bindings[names.find(name)]; }

  std::shared_ptr<const Catalog> catalog;
  std::vector<std::shared_ptr<const Source>> sources;
  std::vector<std::shared_ptr<const Arena>> texts;
  Store store;

  std::vector<Definition> definitions;  // and one more that marks the end
  std::vector<Step> steps;
  std::vector<Argument> arguments;
  std::vector<ObjectInfo> objects;  // by slot
  std::vector<Borrowed> borrowed;
  std::vector<std::unique_ptr<Given>> given;
  std::unordered_map<std::uint32_t, std::vector<RestProperty>> rest;  // by definition
  std::size_t finally_count = 0;

  SharedSymbols names;
  std::vector<Binding> bindings{1};  // by symbol, as they stand after the last command
  std::vector<Let> lets;
  WarningHandler on_warning;
};

// A name of an earlier load.
struct Earlier {
  const Schedule* schedule;
  Slot* slots;
  Binding binding;
};

// The names that a file can see before it defines any.
class Scope {
 public:
  virtual ~Scope() = default;
  [[nodiscard]] virtual std::optional<Earlier> find(std::string_view name) const = 0;
  // Newest first.
  [[nodiscard]] virtual std::vector<const Schedule*> schedules() const = 0;
};

}  // namespace bootstrap::detail
