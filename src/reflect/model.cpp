#include "reflect/model.hpp"

#include <algorithm>

#include "support/format.hpp"

namespace bootstrap::detail::reflect {

bool Member::is_taken() const {
  return std::any_of(forms.begin(), forms.end(), [](const Form& form) { return form.is_taken(); });
}

void Member::leave_out(const std::string& reason, std::size_t from_arity) {
  for (Form& form : forms) {
    if (form.arity >= from_arity && form.is_taken()) form.reason = reason;
  }
}

std::string summary_of(const Model& model) {
  struct Share {
    std::size_t taken = 0;
    std::size_t all = 0;
  };
  Share classes;
  Share ordinary;
  Share others;
  const auto count = [](Share& share, bool is_taken) {
    ++share.all;
    share.taken += is_taken ? 1 : 0;
  };
  for (const Class& type : model.classes) {
    count(classes, type.reason.empty());
    for (const Member& member : type.members) {
      if (member.is_implicit || member.is_excluded) continue;
      count(member.is_ordinary ? ordinary : others, type.reason.empty() && member.is_taken());
    }
  }
  return fmt::format("{} of {} classes, {} of {} members, and {} of {} static members, operators and templates",
                     classes.taken, classes.all, ordinary.taken, ordinary.all, others.taken, others.all);
}

}  // namespace bootstrap::detail::reflect
