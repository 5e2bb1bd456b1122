#pragma once

#include <bootstrap/detail/frame.hpp>
#include <string>
#include <vector>

#include "reflect/catalog.hpp"
#include "reflect/literals.hpp"
#include "reflect/operand.hpp"

namespace bootstrap::detail {

// How well a value suits a parameter. Lower is better.
using Rank = std::uint64_t;

struct Match {
  Argument argument;
  Rank rank = 0;
};

struct Mismatch {
  Misfit misfit;
  Operand operand;  // the innermost one that does not fit
  const Type* type;
  std::string detail;  // what a converter said
};

// Fits values to parameters. It runs no user code but converters, and changes nothing but its Store.
class Matcher {
 public:
  // How often each value will be taken. Only one that is taken once may be moved from where a copy would do.
  enum class Takes : std::uint8_t { once, many_times };

  Matcher(const Catalog& catalog, const std::vector<ObjectInfo>& objects, Store& store, Takes takes)
      : catalog_(catalog), objects_(objects), store_(store), takes_(takes) {}

  bool match(const Operand& operand, Parameter parameter, Match& result);

  // What the matches since the last `reset` have found.
  struct Findings {
    std::vector<Mismatch> mismatches;
    std::vector<std::uint32_t> given_away;  // slots that go to a unique_ptr
    bool has_late_values = false;
    bool has_invalid_values = false;  // they fit everything, so that one fault does not cause another
  };

  [[nodiscard]] const Findings& findings() const { return findings_; }

  void reset() {
    findings_.mismatches.clear();
    findings_.given_away.clear();
    findings_.has_late_values = findings_.has_invalid_values = false;
  }

 private:
  // What a parameter does with an object.
  enum class Use : std::uint8_t { read, change, share_const, share, own, copy, move };

  bool match_builtin(const Operand& literal, const Type& type, Match& result);
  bool match_converted(const Operand& literal, const Type& type, const Converter& converter, Use use, Match& result);
  bool match_handle(const Operand& operand, const Type& type, Match& result);
  bool match_wrapped(const Operand& operand, const Type& inner, Match& result);
  bool match_object(const Operand& operand, const Type& type, Use use, Match& result);
  bool match_late(const Operand& operand, const Type& type, Match& result);
  bool match_spelled(const Operand& literal, const Type& type, Match& result);
  bool match_bytes(const Operand& literal, const Type& type, Match& result);
  bool match_collection(const Operand& operand, const Type& type, Match& result);
  bool match_items(const Operand& parent, std::span<const Operand> items, const Type& type, Match& result);
  bool match_entries(const Operand& map, const Type& pair, Match& result);
  bool has_unique_keys(const Operand& operand, const Type& type, const Argument& entries);
  bool may_copy(const Operand& literal, const Type& type);
  void blame(const Operand& parent, std::size_t first_mismatch);

  [[nodiscard]] bool is_instance(const Operand& operand, const Type& type) const;
  [[nodiscard]] static Misfit judge_use(const ObjectInfo& object, const Type& type, Use use, bool is_base);
  [[nodiscard]] bool wants_mismatches() const;
  bool fail(Misfit misfit, const Operand& operand, const Type& type, std::string detail = {});

  const Catalog& catalog_;
  const std::vector<ObjectInfo>& objects_;
  Store& store_;
  Takes takes_;
  Findings findings_;
  std::size_t expanded_values_ = 0;
  std::size_t repeating_ = 0;  // how many of the lists being matched came through a `let`
};

}  // namespace bootstrap::detail
