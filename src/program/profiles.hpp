#pragma once

#include <span>
#include <string>
#include <vector>

#include "program/dialect.hpp"

namespace bootstrap::detail {

// The profiles that files name.
class KnownProfiles final : public LoadNotes {
 public:
  void note_profile(const std::string& name) override { known_.push_back(name); }

  // A profile that no file names is an error, as is any other option that matches nothing.
  void report_unknown(std::span<const std::string> wanted, Report& report) const;

 private:
  std::vector<std::string> known_;
};

}  // namespace bootstrap::detail
