#pragma once

#include <bootstrap/detail/frame.hpp>
#include <string>
#include <vector>

#include "catalog/catalog.hpp"
#include "fit/object_info.hpp"
#include "values/literals.hpp"
#include "values/operand.hpp"
#include "values/storage.hpp"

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
  std::string detail;              // what a converter said, or a line for each candidate
  const Routine* field = nullptr;  // of the aggregate that the value was for
};

// What a parameter does with an object.
enum class Use : std::uint8_t { read, change, share_const, share, own_const, own, copy, move };

// What follows for a value, if the match is the one that is taken.
struct Claim {
  enum class Kind : std::uint8_t {
    object,  // it is passed, for that use
    bound,   // the method that would give the object is not called
    text,    // the bare word, written right here, is taken as text
  };

  Claim(Kind what, const Operand& operand, Use how = Use::read)
      : kind(what), use(how), slot(operand.slot), text(operand.text), place(operand.place) {}

  Kind kind;
  Use use;
  bool is_weak = false;
  std::uint32_t slot;
  std::uint32_t value = 0;  // which of the call's it is, or is a part of
  std::string_view text;
  Place place;
};

// Stored files keep their meaning, so each is tried only where nothing fits without it. The loose ones take one value
// for a list, and only some formats have them.
enum class Conversions : std::uint8_t { basic, extended, loose };

// Fits values to parameters. It runs no user code but converters, and changes nothing but its Storage.
// Each kind of compound value has its function in compounds.hpp, which comes back here for the parts.
class Matcher {
 public:
  // How often each value will be taken. Only one that is taken once may be moved from where a copy would do.
  enum class Takes : std::uint8_t { once, many_times };

  Matcher(const Catalog& catalog, const std::vector<ObjectInfo>& objects, Storage& storage, Takes takes)
      : catalog_(catalog), objects_(objects), storage_(storage), takes_(takes) {}

  bool match(const Operand& operand, Parameter parameter, Match& result);
  // On its own, with whichever conversions it needs, up to `most`.
  bool match_alone(const Operand& operand, Parameter parameter, Match& result,
                   Conversions most = Conversions::extended);

  // What the matches since the last `reset` have found.
  struct Findings {
    std::vector<Mismatch> mismatches;
    std::vector<Claim> claims;
    bool has_late_values = false;
    bool has_invalid_values = false;  // they fit everything, so that one fault does not cause another
    bool lends = false;               // the value may point into the Storage, or into what its call keeps
    bool has_spelled_lists = false;
    bool lacks_extended = false;  // an extended conversion might have fitted
    bool lacks_loose = false;
  };

  [[nodiscard]] const Findings& findings() const { return findings_; }
  [[nodiscard]] Findings& findings() { return findings_; }
  [[nodiscard]] Conversions conversions() const { return conversions_; }

  // To be asked where an extended conversion is what is left to try.
  bool may_extend() {
    findings_.lacks_extended = conversions_ == Conversions::basic;
    return !findings_.lacks_extended;
  }

  void reset(Conversions conversions) {
    conversions_ = conversions;
    findings_.mismatches.clear();
    findings_.claims.clear();
    findings_.has_late_values = findings_.has_invalid_values = findings_.lacks_extended = false;
    findings_.lends = findings_.has_spelled_lists = findings_.lacks_loose = false;
  }

  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  [[nodiscard]] const ObjectInfo& object_in(std::uint32_t slot) const { return objects_[slot]; }
  [[nodiscard]] Storage& storage() const { return storage_; }

  // The claims from `first` on are for that value of the call. The outermost caller has the last word.
  void stamp_claims(std::size_t first, std::size_t value) {
    for (Claim& claim : std::span(findings_.claims).subspan(first)) claim.value = narrow(value);
  }

  // Returns false.
  bool fail(Misfit misfit, const Operand& operand, const Type& type, std::string detail = {});
  [[nodiscard]] bool wants_mismatches() const;
  // A fault inside a value that came from elsewhere is reported where that value is used.
  void blame(const Operand& parent, std::size_t first_mismatch);
  // Runs the function on the text now, so that a refusal comes before anything is built.
  bool match_converted(const Operand& literal, const Type& type, const Function& function, ConstAddress callable,
                       Use use, Match& result);
  // The function runs for each call. It is given `argument`, unless it takes none.
  bool match_made(const Operand& operand, const Type& type, const Function& function, ConstAddress callable,
                  Argument argument, Use use, Match& result);

  // Values that are written out are bounded by the size of the file. Those that a `let` repeats are not, so the items
  // of each are counted while one of these exists.
  class Expansion {
   public:
    Expansion(Matcher& matcher, const Operand& collection);
    Expansion(const Expansion&) = delete;
    Expansion& operator=(const Expansion&) = delete;
    ~Expansion() { matcher_.repeating_ -= is_repeated_ ? 1 : 0; }

    [[nodiscard]] bool is_within_limit() const;

   private:
    Matcher& matcher_;
    bool is_repeated_;
  };

  // Text that is decoded or copied for each use counts as expanded too.
  bool may_copy(const Operand& literal, const Type& type);

 private:
  bool match_builtin(const Operand& literal, const Type& type, Match& result);
  bool match_member(const Operand& operand, const Type& type, Use use, Match& result);
  bool match_handle(const Operand& operand, const Type& type, bool takes_ownership, Match& result);
  bool match_class(const Operand& operand, const Type& type, Use use, Match& result);
  bool match_wrapped(const Operand& operand, Parameter inner, Match& result);
  bool match_object(const Operand& operand, const Type& type, Use use, Match& result);
  bool match_late(const Operand& operand, const Type& type, Match& result);
  bool match_referent(const Operand& operand, const Type& type, Use use, Match& result);
  bool may_make(const Operand& operand, const Type& type, const Function& function, Use use);

  [[nodiscard]] bool is_instance(const Operand& operand, const Type& type) const;
  Misfit judge_use(const Operand& operand, const Type& type, Use use, bool is_base);

  const Catalog& catalog_;
  const std::vector<ObjectInfo>& objects_;
  Storage& storage_;
  Takes takes_;
  Conversions conversions_ = Conversions::basic;
  Findings findings_;
  std::size_t expanded_values_ = 0;
  std::size_t repeating_ = 0;  // how many of the lists being matched came through a `let`
};

}  // namespace bootstrap::detail
