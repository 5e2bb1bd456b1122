// run: a Schedule in, a Load out, which is the inside of a Context.
//
// It follows each node's procedure, and at shutdown the graph. It converts nothing and looks nothing up, but for the
// values whose type only the running program knows. Names and text serve it only to word a failure.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "run/instances.hpp"
#include "run/jobs.hpp"

namespace bootstrap::detail {

// The objects of one run of a Schedule. Its destructor is the shutdown.
class Load {
 public:
  // Throws Error if user code throws, and has then shut down.
  static std::shared_ptr<const Load> start(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule,
                                           Trace trace = {});

  // A view builds and releases nothing. Its slots are to be filled with the objects of another load.
  Load(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule, Trace trace, bool is_view = false);
  Load(const Load&) = delete;
  Load& operator=(const Load&) = delete;
  ~Load();

  [[nodiscard]] const Scope& scope() const { return scope_; }
  // Keeps it until the shutdown. Any thread may call this.
  void retain(Owner value) const;

 private:
  // A reload hands instances from one load to the next.
  friend class Generation;

  // What it was built from. Through the program's objects, a schedule may hold other loads too.
  struct Foundation {
    std::shared_ptr<const Load> parent;
    std::shared_ptr<const Schedule> schedule;
    std::unique_ptr<Foundation> next_in_turn{};
  };

  // The absent nodes. Throws Error if user code throws, and leaves what was made.
  void build();
  [[noreturn]] void report(const std::vector<FailedTask>& failures) const;
  // Newest first, but for the nodes that `stay`, which may be empty.
  void finalize(Releaser& releaser, const std::vector<bool>& stay) noexcept;
  void shut_down() noexcept;

  std::unique_ptr<Foundation> foundation_;
  std::vector<Home> homes_;  // by node; empty unless it has had a part in a reload
  std::unique_ptr<Slot[]> slots_;
  std::vector<NodeState> states_;
  std::vector<bool> is_foreign_;      // by node: its instance has gone on to another load; may be empty
  std::shared_ptr<Storage> storage_;  // null after the shutdown, and in a view
  Scope scope_;
  Trace trace_;
  bool has_failed_ = false;
  mutable std::mutex mutex_;
  mutable std::vector<Owner> retained_;
};

}  // namespace bootstrap::detail
