#pragma once

#include "expand/defines.hpp"
#include "expand/drafts.hpp"
#include "expand/frames.hpp"

namespace bootstrap::detail {

// Leads a file's cursor through branches and loops. Each function takes the command that the cursor has just passed,
// and returns the definition that it needs bound before it can go on, if any.
class Control {
 public:
  Control(Drafts& drafts, Frames& frames, VisibleNames& names, Defines& defines, FileStack& files,
          const std::vector<Operand>& bound_lets, Arena& arena, Report& report)
      : drafts_(drafts),
        frames_(frames),
        names_(names),
        defines_(defines),
        files_(files),
        bound_lets_(bound_lets),
        arena_(arena),
        report_(report) {}

  Definition* branch(OpenFile& file, const Command& command);
  Definition* loop(OpenFile& file, const Command& command);
  // At the `end` of a loop.
  void next_round(OpenFile& file);

  // Whether the statements from the cursor up to that command will configure an object, other than in a loop.
  bool configures_more(const OpenFile& file, const Command& end);

 private:
  struct Loop {
    const Block* block;
    std::size_t outer_defines;
    std::optional<FoundName> source{};  // the `let` that the items come from
    bool awaits_list = false;           // which is that `let`, once it has been bound
    std::span<const Operand> items{};   // that are left
    const Origin* origin = nullptr;
  };

  std::optional<bool> test(const OpenFile& file, const Command& command);
  void start(OpenFile& file, Operand list);

  Drafts& drafts_;
  Frames& frames_;
  VisibleNames& names_;
  Defines& defines_;
  FileStack& files_;
  const std::vector<Operand>& bound_lets_;
  Arena& arena_;
  Report& report_;
  std::vector<Loop> loops_;
};

}  // namespace bootstrap::detail
