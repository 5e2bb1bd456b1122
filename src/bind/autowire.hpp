#pragma once

#include "bind/objects.hpp"
#include "fit/matcher.hpp"

namespace bootstrap::detail {

// What a parameter needs of an object.
struct Want {
  const Type* type;
  bool may_be_const;
  bool is_sequence = false;
};

// Nothing for a parameter that is never autowired.
std::optional<Want> want_of(const Catalog& catalog, Parameter parameter, bool may_be_sequence = true);

// Gives a constructor the earlier objects that a file has left out of its arguments.
class Autowirer {
 public:
  struct Outcome {
    const Action* constructor = nullptr;
    bool is_reported = false;

    [[nodiscard]] bool is_open() const { return constructor == nullptr && !is_reported; }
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
  // The same for the longest constructor that has objects for all its parameters. To find none is no fault.
  Outcome wire_longest(Definition& definition, Item& item, const Class& type, const Overloads& constructors);

 private:
  struct Wiring {
    const Action* constructor;
    std::vector<std::uint32_t> values;  // by parameter: which of the definition's it takes, or Edge::no_value
  };

  std::vector<Wiring> wirings_of(const Item& item, const Overloads& constructors);
  bool place_values(const Item& item, Wiring& wiring);
  // Nothing for a parameter that has a value.
  [[nodiscard]] std::optional<Want> want_at(const Wiring& wiring, std::size_t parameter) const;
  // Where several may not do, only so many as a report shows.
  std::vector<Roster::Entry> candidates(const Wiring& wiring, std::size_t parameter, const Want& want);
  // The first parameter that no object fits, or their number.
  std::size_t first_unmet(const Wiring& wiring, bool may_be_empty = true);
  Outcome take_one(Item& item, const Class& type, std::span<const Wiring> wirings);
  bool fill(Item& item, const Wiring& wiring);
  void report_none(std::span<const Wiring> wirings, const Class& type, Place place);
  void report_several(const Wiring& wiring, std::size_t parameter, std::span<const Roster::Entry> found, Place place);

  Schedule& schedule_;
  ObjectResolver& objects_;
  Roster& roster_;
  Report& report_;
  Matcher matcher_;
  Definition* definition_ = nullptr;  // the one that is being wired
};

}  // namespace bootstrap::detail
