#pragma once

#include <map>
#include <memory>

#include "api/check.hpp"

namespace bootstrap::detail::cli {

// A load as one file without blocks, imports or computed values.
class FlatFile {
 public:
  // One that has just been bound.
  void add(const Definition& definition);
  // The check must have found no error. The list points into this and into the schedule.
  [[nodiscard]] std::unique_ptr<CommandList> finish(const Checked& checked, Report& report) const;

 private:
  std::map<NodeId, Definition> definitions_;
  Arena lists_;
};

}  // namespace bootstrap::detail::cli
