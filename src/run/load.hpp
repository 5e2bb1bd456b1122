// run: a Schedule in, a Load out, which is the inside of a Context.
//
// It follows each node's procedure, and at shutdown the graph. It converts nothing and looks nothing up, but for the
// values whose type only the running program knows. Names and text serve it only to word a failure.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "run/runner.hpp"

namespace bootstrap::detail {

// The objects of one run of a Schedule. Its destructor is the shutdown.
class Load {
 public:
  // Throws Error if user code throws, and has then shut down.
  static std::shared_ptr<const Load> start(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule,
                                           Trace trace = {});

  Load(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule, Trace trace);
  Load(const Load&) = delete;
  Load& operator=(const Load&) = delete;
  ~Load();

  [[nodiscard]] const Scope& scope() const { return scope_; }
  // Keeps it until the shutdown. Any thread may call this.
  void retain(Owner value) const;

 private:
  // What it was built from. Through the program's objects, a schedule may hold other loads too.
  struct Foundation {
    std::shared_ptr<const Load> parent;
    std::shared_ptr<const Schedule> schedule;
    std::unique_ptr<Foundation> next_in_turn{};
  };

  void build();
  void shut_down(std::optional<NodeId> failed) noexcept;

  std::unique_ptr<Foundation> foundation_;
  std::unique_ptr<Slot[]> slots_;
  std::shared_ptr<Storage> storage_;  // null after the shutdown
  Scope scope_;
  Runner runner_;
  mutable std::mutex mutex_;
  mutable std::vector<Owner> retained_;
};

}  // namespace bootstrap::detail
