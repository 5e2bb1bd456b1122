#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <unordered_map>
#include <vector>

#include "check/schedule.hpp"
#include "support/lazy.hpp"

namespace bootstrap::detail {

// Told of each command after it has run. The text names the member, never a value.
using Trace = std::function<void(Place place, const std::string& command, std::chrono::nanoseconds time)>;

// The objects of one run of a Schedule. Its destructor is the shutdown.
class Load final : public Scope {
 public:
  Load(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule, Trace trace);
  Load(const Load&) = delete;
  Load& operator=(const Load&) = delete;
  ~Load() override;

  // Throws Error if user code throws, and has then shut down.
  void run();

  [[nodiscard]] std::optional<Earlier> find(std::string_view name) const override;
  [[nodiscard]] std::vector<const Schedule*> schedules() const override;

  [[nodiscard]] const Load* parent() const { return parent_.get(); }
  [[nodiscard]] const Schedule& schedule() const { return *schedule_; }
  [[nodiscard]] const Slot& slot(std::size_t index) const { return slots_[index]; }

 private:
  // A step with what it needs to run.
  struct Task {
    const Definition* definition;
    const Step* step;
    const Argument* arguments;
  };

  // The names of this load and of many before it, so that a look-up in a long chain of loads stays quick.
  struct Summary {
    std::unordered_map<std::string_view, Earlier> names;
    const Load* before = nullptr;
  };

  template <bool Traced>
  void build(Task& task, Frame& frame);
  void perform(Task& task, Frame& frame);
  void configure(const Task& task, Frame& frame);
  [[noreturn]] void fail_at(const Task& task);
  void shut_down() noexcept;
  void finalize(const Task& task) noexcept;
  void release(const Definition& definition) noexcept;
  [[nodiscard]] std::string describe(const Task& task) const;
  [[nodiscard]] std::string hide_secrets(std::string_view message) const;
  void summarize(Summary& summary) const;

  std::shared_ptr<const Load> parent_;
  std::shared_ptr<const Schedule> schedule_;
  Trace trace_;
  std::size_t depth_;
  Store store_;
  std::unique_ptr<Slot[]> slots_;
  std::vector<Task> finalizers_;  // the last runs first
  Lazy<Summary> summary_;
};

std::shared_ptr<const Load> start(std::shared_ptr<const Load> parent, std::shared_ptr<const Schedule> schedule,
                                  Trace trace = {});

void warn(const WarningHandler& handler, std::span<const Diagnostic> warnings);

}  // namespace bootstrap::detail
