#include "run/jobs.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "plan/labels.hpp"
#include "plan/start_order.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

using JobClock = std::chrono::steady_clock;

// What a job has to tell of one node.
struct JobRecord {
  struct Line {
    Place place;
    std::string command;
    std::chrono::nanoseconds time;
  };

  std::vector<Line> lines;
  FailedTask failure{};
  std::chrono::nanoseconds time{};
};

// Hands out the nodes whose turn has come, the first in the file first.
class JobQueue {
 public:
  JobQueue(const Links& followers, const std::vector<bool>& wanted, std::span<const NodeId> barriers)
      : followers_(followers), wanted_(wanted), barriers_(barriers), waits_(followers.size()) {
    for (NodeId node = 0; node < followers.size(); ++node) {
      for (const NodeId follower : followers.from(node)) ++waits_[follower];
    }
    // Nothing may fail once jobs are under way.
    ready_.reserve(followers.size());
    open_section();
  }

  // Waits for one. no_node at the end.
  NodeId take() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return !ready_.empty() || unfinished_ == 0 || has_failed_; });
    if (ready_.empty() || has_failed_) return no_node;
    std::pop_heap(ready_.begin(), ready_.end(), std::greater<>());
    const NodeId node = ready_.back();
    ready_.pop_back();
    return node;
  }

  void finish(NodeId node, bool has_failed) {
    const std::lock_guard lock(mutex_);
    has_failed_ |= has_failed;
    for (const NodeId follower : followers_.from(node)) {
      if (--waits_[follower] == 0 && follower < section_end_) make_ready(follower);
    }
    --unfinished_;
    open_section();
    if (unfinished_ == 0 || has_failed_) changed_.notify_all();
  }

 private:
  void make_ready(NodeId node) {
    ready_.push_back(node);
    std::push_heap(ready_.begin(), ready_.end(), std::greater<>());
    changed_.notify_one();
  }

  // The nodes up to the next barrier, once all before them are finished.
  void open_section() {
    while (unfinished_ == 0 && section_end_ < followers_.size()) {
      const NodeId first = section_end_;
      const auto barrier = std::upper_bound(barriers_.begin(), barriers_.end(), first);
      section_end_ = barrier != barriers_.end() ? *barrier : followers_.size();
      for (NodeId node = first; node < section_end_; ++node) {
        unfinished_ += wanted_[node] ? 1U : 0U;
        if (wanted_[node] && waits_[node] == 0) make_ready(node);
      }
    }
  }

  const Links& followers_;
  const std::vector<bool>& wanted_;
  std::span<const NodeId> barriers_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::uint32_t> waits_;  // by node: for how many others
  std::vector<NodeId> ready_;         // a heap
  NodeId section_end_ = 0;
  std::size_t unfinished_ = 0;  // in this section
  bool has_failed_ = false;
};

struct Crew {
  Crew() = default;
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew() {
    for (std::thread& thread : threads) thread.join();
  }

  std::vector<std::thread> threads;
};

void work(JobQueue& queue, const Scope& scope, Storage& storage, bool is_traced, std::span<NodeState> states,
          std::span<JobRecord> records) {
  for (NodeId node = queue.take(); node != no_node; node = queue.take()) {
    JobRecord& record = records[node];
    record.failure.task.node = node;
    const auto note = [&record](Place place, const std::string& command, std::chrono::nanoseconds time) {
      record.lines.push_back({place, command, time});
    };
    const Trace trace = is_traced ? Trace(note) : Trace();
    const JobClock::time_point begin = JobClock::now();
    try {
      Runner(scope, storage, trace).build_node(record.failure.task);
      states[node] = NodeState::built;
    } catch (...) {
      states[node] = NodeState::failed;
      record.failure.exception = std::current_exception();
      if (!record.failure.exception) {  // a cancelled thread must go on unwinding
        queue.finish(node, true);
        throw;
      }
    }
    record.time = JobClock::now() - begin;
    queue.finish(node, states[node] == NodeState::failed);
  }
}

// The nodes that no number of jobs could start together, and whose times add up to the most.
void trace_longest_chain(const Schedule& schedule, const Links& followers, std::span<const JobRecord> records,
                         const Trace& trace) {
  struct Chain {
    std::chrono::nanoseconds time{};
    NodeId last = no_node;
  };
  std::vector<Chain> before(records.size());
  Chain longest;
  Chain before_barrier;
  for (NodeId node = 0; node < records.size(); ++node) {
    if (std::binary_search(schedule.names.barriers.begin(), schedule.names.barriers.end(), node))
      before_barrier = longest;
    if (before_barrier.time > before[node].time) before[node] = before_barrier;
    const Chain own{before[node].time + records[node].time, node};
    for (const NodeId follower : followers.from(node)) {
      if (own.time > before[follower].time) before[follower] = own;
    }
    if (own.time > longest.time) longest = own;
  }
  std::vector<std::string> labels;
  for (NodeId node = longest.last; node != no_node; node = before[node].last) {
    if (!records[node].lines.empty()) labels.push_back(label_of(schedule, node));
  }
  std::reverse(labels.begin(), labels.end());
  if (!labels.empty()) trace({}, "the longest chain: " + join(labels, ", then "), longest.time);
}

}  // namespace

std::vector<FailedTask> build_in_parallel(const Scope& scope, Storage& storage, const Trace& trace,
                                          std::span<NodeState> states) {
  const Schedule& schedule = *scope.load().schedule;
  std::vector<bool> wanted(states.size());
  std::size_t busy = 0;
  for (NodeId node = 0; node < states.size(); ++node) {
    wanted[node] = states[node] == NodeState::absent && !schedule.procedures[node].is_skipped;
    busy += wanted[node] && !schedule.steps_of(node).empty() ? 1U : 0U;
  }
  const Links followers(schedule.graph.size(), start_order_of(schedule, wanted));
  std::vector<JobRecord> records(states.size());
  JobQueue queue(followers, wanted, schedule.names.barriers);
  // Each job keeps what it lends in an arena of its own.
  std::vector<Storage*> storages;
  for (std::size_t job = 1; job < std::min(schedule.jobs, busy); ++job) {
    const auto own = std::make_shared<Storage>();
    storage.others.push_back(own);
    storages.push_back(own.get());
  }
  {
    Crew crew;
    crew.threads.reserve(storages.size());
    try {
      for (Storage* own : storages)
        crew.threads.emplace_back([&, own] { work(queue, scope, *own, bool(trace), states, records); });
    } catch (const std::exception&) {
      // With fewer threads it only takes longer.
    }
    work(queue, scope, storage, bool(trace), states, records);
  }

  std::vector<FailedTask> failures;
  for (const JobRecord& record : records) {
    for (const JobRecord::Line& line : record.lines) trace(line.place, line.command, line.time);
    if (record.failure.exception) failures.push_back(record.failure);
  }
  if (trace && failures.empty()) trace_longest_chain(schedule, followers, records, trace);
  return failures;
}

}  // namespace bootstrap::detail
