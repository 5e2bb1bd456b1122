#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source/report.hpp"

namespace bootstrap::detail {

// The files that are being read, each imported by the one before.
class ImportChain {
 public:
  // `name` is what reports call it. The identity may be left empty until the file imports another.
  void push(std::string name, std::string identity) { links_.push_back({std::move(name), std::move(identity)}); }
  void pop() { links_.pop_back(); }

  [[nodiscard]] std::string& innermost_identity() { return links_.back().identity; }
  [[nodiscard]] bool is_full() const { return links_.size() > limits::import_depth; }
  // The fault, if importing that file at this place would close a cycle.
  [[nodiscard]] std::optional<Fault> find_cycle(const std::string& name, const std::string& identity,
                                                Place place) const;

 private:
  struct Link {
    std::string name;
    std::string identity;
  };

  std::vector<Link> links_;
};

}  // namespace bootstrap::detail
