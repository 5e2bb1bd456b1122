#pragma once

#include <unordered_map>

#include "expand/files.hpp"

namespace bootstrap::detail {

// Says why a name is not found.
class UnknownNames {
 public:
  UnknownNames(const VisibleNames& names, const FileStack& files, Report& report)
      : names_(names), files_(files), report_(report) {}

  void report(const OpenFile& file, const Value& reference);

 private:
  // Where a file first defines a name, and whether a use before that has been reported.
  struct Later {
    Span span;
    bool is_reported = false;
  };

  Later* find_in(const CommandList& list, Symbol name);

  const VisibleNames& names_;
  const FileStack& files_;
  Report& report_;
  std::unordered_map<const Source*, std::unordered_map<Symbol, Later>> definitions_;  // made for a file's first fault
};

// For a name that hides this one.
void warn_of_redefinition(const FoundName& earlier, std::string_view name, Place place, Report& report);

}  // namespace bootstrap::detail
