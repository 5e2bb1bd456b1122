#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/report.hpp"
#include "support/symbols.hpp"

namespace bootstrap::detail {

// What a file may tell its load beside its commands.
class LoadNotes {
 public:
  // The commands of this other file are among its own.
  virtual void note_file(const std::string& /*identity*/) {}
  // It has a use for these options, though perhaps not in this load.
  virtual void note_profile(const std::string& /*name*/) {}
  virtual void note_setting(const std::string& /*key*/) {}
  // The name has no object, though the file has it. `what` is a constant that says what it is.
  virtual void note_undefined(Symbol /*name*/, std::string_view /*what*/) {}

 protected:
  ~LoadNotes() = default;
};

// All that the later stages ask of a file's format.
class Dialect {
 public:
  virtual ~Dialect() = default;

  // What makes a word a reference, where a prefix does.
  [[nodiscard]] virtual std::string_view reference_prefix() const { return {}; }
  // Whether a word alone is text, where its writer may have meant a name.
  [[nodiscard]] virtual bool has_bare_words() const { return false; }
  // Whether one value may stand for a list, and a property that is a list is set whole.
  [[nodiscard]] virtual bool has_loose_lists() const { return false; }
  // Whether it is read as one with the later files of the load that say the same.
  [[nodiscard]] virtual bool joins_files() const { return false; }
  // How well the object of that name suits a parameter that is autowired. The highest wins, and 0 is not at all.
  [[nodiscard]] virtual int preference_for(std::string_view /*object*/, std::string_view /*parameter*/) const {
    return 1;
  }
  // Whether an override of this name is for a `setting` value, and so for no `let` of the file.
  [[nodiscard]] virtual bool is_key(std::string_view /*name*/) const { return false; }
  // The environment variables behind the key of a `setting` value. The first that is set counts.
  [[nodiscard]] virtual std::vector<std::string> variables_for(std::string_view key) const {
    return {std::string(key)};
  }
  // For a `setting` without a value. There is no key if that may not be shown.
  [[nodiscard]] virtual Fault unset_setting(std::optional<std::string_view> /*key*/, Place place) const {
    return {Code::unset_variable, place, "this setting has no value"};
  }
  virtual void tell(LoadNotes& /*load*/) const {}
};

}  // namespace bootstrap::detail
