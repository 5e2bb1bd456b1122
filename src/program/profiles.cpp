#include "program/profiles.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

void KnownProfiles::report_unknown(std::span<const std::string> wanted, Report& report) const {
  for (const std::string& profile : wanted) {
    if (profile == "default" || std::find(known_.begin(), known_.end(), profile) != known_.end()) continue;
    Nearest nearest(profile);
    for (const std::string& candidate : known_) nearest.consider(candidate);
    report.error(Code::bad_option, {}, fmt::format("no file has the profile {}", quote(profile)))
        .suggest(nearest.best());
  }
}

}  // namespace bootstrap::detail
