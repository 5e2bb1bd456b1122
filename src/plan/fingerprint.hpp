// What makes a node the same as one of another check, whatever its place and layout.
#pragma once

#include <cstdint>
#include <vector>

#include "plan/schedule.hpp"

namespace bootstrap::detail {

struct Fingerprint {
  std::uint64_t name = 0;   // 0 unless the whole load knows it by one
  std::uint64_t shape = 0;  // its steps and needs, without live values; 0 for a node that holds nothing
  std::uint64_t live = 0;   // those values
  bool lends = false;       // its object may point into the schedule's storage
  bool reads_live = false;  // it is given the value of another's live property
};

struct StepPrint {
  const Step* step;
  const Argument* arguments;
  std::uint64_t shape;
  std::uint64_t live;  // 0 unless it gives a plain value to a live property
  bool lends;
};

// A schedule with its fingerprints.
class PrintedSchedule {
 public:
  explicit PrintedSchedule(std::shared_ptr<const Schedule> checked);

  [[nodiscard]] const Fingerprint& operator[](NodeId node) const { return nodes_[node]; }
  [[nodiscard]] NodeId size() const { return narrow(nodes_.size()); }
  [[nodiscard]] std::vector<StepPrint> steps_of(NodeId node) const;

  // Whether the user must be built again with what the edge leads to. A plain `let` shows in the user's own values.
  [[nodiscard]] bool counts(NodeId user, const Edge& edge) const {
    return !edge.is_overridden && nodes_[edge.to].shape != 0 && !schedule->graph[user].is_replaced;
  }

  const std::shared_ptr<const Schedule> schedule;

 private:
  std::vector<Fingerprint> nodes_;
};

}  // namespace bootstrap::detail
