#pragma once

#include "bind/objects.hpp"
#include "fit/matcher.hpp"

namespace bootstrap::detail {

// Gives a constructor the earlier objects that a file has left out of its arguments.
class Autowirer {
 public:
  struct Outcome {
    const Action* constructor = nullptr;
    bool is_reported = false;
  };

  Autowirer(Schedule& schedule, ObjectResolver& objects, Roster& roster, Report& report)
      : schedule_(schedule),
        objects_(objects),
        roster_(roster),
        report_(report),
        matcher_(*schedule.catalog, schedule.objects, *schedule.storage, Matcher::Takes::once) {}

  // With a constructor, the item then has a value for each of its parameters, in their order. With neither that nor a
  // report, the values that are written fit none.
  Outcome wire(Definition& definition, Item& item, const Class& type, const Overloads& constructors);

 private:
  // What a parameter needs of an object.
  struct Want {
    const Type* type;
    bool may_be_const;
    bool is_sequence = false;
  };

  struct Wiring {
    const Action* constructor;
    std::vector<std::uint32_t> values;  // by parameter: which of the definition's it takes, or Edge::no_value
  };

  [[nodiscard]] std::optional<Want> want_of(Parameter parameter, bool may_be_sequence = true) const;
  bool place_values(Definition& definition, const Item& item, Wiring& wiring);
  bool fits(const Operand& value, Parameter parameter);
  // The first parameter that no object fits, or their number.
  std::size_t first_unmet(const Wiring& wiring);
  bool fill(Definition& definition, Item& item, const Wiring& wiring);
  void report_none(std::span<const Wiring> wirings, const Class& type, Place place);
  void report_several(const Wiring& wiring, std::size_t parameter, std::span<const Roster::Entry> found, Place place);

  Schedule& schedule_;
  ObjectResolver& objects_;
  Roster& roster_;
  Report& report_;
  Matcher matcher_;
};

}  // namespace bootstrap::detail
