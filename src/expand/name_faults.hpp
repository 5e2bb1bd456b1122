#pragma once

#include <set>
#include <unordered_map>

#include "expand/files.hpp"
#include "expand/visible_names.hpp"

namespace bootstrap::detail {

// Says why a name is not found.
class UnknownNames {
 public:
  UnknownNames(const VisibleNames& names, const FileStack& files, Report& report)
      : names_(names), files_(files), report_(report) {}

  // The file's cursor is just past the statement that holds the reference.
  void report(const OpenFile& file, const Value& reference);
  void report_computed(const Operand& name);

 private:
  using Definitions = std::unordered_map<Symbol, std::vector<const Command*>>;

  const Command* find_definition(const OpenFile& file, Symbol name);
  void explain(const OpenFile& file, const Command& definition, std::string_view name, Place place);

  const VisibleNames& names_;
  const FileStack& files_;
  Report& report_;
  std::unordered_map<const Source*, Definitions> definitions_;  // made for a file's first fault
  std::set<std::pair<const Source*, std::uint32_t>> used_early_;
};

void warn_of_redefinition(Place earlier, std::string_view name, Place place, Report& report);

}  // namespace bootstrap::detail
