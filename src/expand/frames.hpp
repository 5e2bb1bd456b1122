#pragma once

#include <set>
#include <tuple>

#include "expand/files.hpp"
#include "expand/visible_names.hpp"

namespace bootstrap::detail {

// What one round or use of the block counts toward the limit on expansion, by the time and memory that it may take.
std::size_t steps_of(const CommandList& list, const Block& block);

// The blocks that are being expanded, each inside the one before. It gives each fault in them its way there, lets it
// through once, and keeps the count of steps.
class Frames final : private FaultContext {
 public:
  struct Frame {
    enum class Kind : std::uint8_t { branch, loop, use, import };

    Kind kind;
    Place place{};            // of the `for`, or the use
    std::string_view name{};  // of the loop's value or key, or the define
    const Operand* value{};   // that the name has in this round
    Place body{};             // of the define
    std::size_t count = 0;    // the round; or the open files, for an import
    bool is_decided = false;  // no further branch is to be taken
  };

  // While it exists, no fault is reported but that of a limit.
  class Silence {
   public:
    explicit Silence(Frames& frames) : frames_(frames) { frames.is_silent_ = true; }
    Silence(const Silence&) = delete;
    Silence& operator=(const Silence&) = delete;
    ~Silence() { frames_.is_silent_ = false; }

   private:
    Frames& frames_;
  };

  explicit Frames(Report& report) : report_(report) { report.set_context(this); }
  Frames(const Frames&) = delete;
  Frames& operator=(const Frames&) = delete;
  ~Frames() { report_.set_context(nullptr); }

  [[nodiscard]] bool is_empty() const { return frames_.empty(); }
  [[nodiscard]] Frame& top() { return frames_.back(); }
  // Whether only branches lie between here and a use.
  [[nodiscard]] bool is_directly_in_use() const;
  void push(const Frame& frame) { frames_.push_back(frame); }
  void pop();
  void clear() { frames_.clear(); }

  // For that many rounds or uses. False, with a fault, past the limit on steps or on depth.
  bool spend(std::size_t steps, std::size_t times, Place place);
  // One that needs its language counts as an expression, which the next `spend` sees.
  void count_template();
  [[nodiscard]] bool is_exhausted() const { return is_exhausted_; }

 private:
  bool admits(const Fault& fault) override;
  void annotate(Fault& fault) const override;
  [[nodiscard]] bool wants_advice() const override;

  Report& report_;
  std::vector<Frame> frames_;
  std::set<std::tuple<const Source*, std::uint32_t, Code>> reported_;
  std::size_t repeats_ = 0;  // of faults, since the outermost block began
  std::size_t steps_ = 0;
  bool is_exhausted_ = false;
  bool is_silent_ = false;
};

}  // namespace bootstrap::detail
