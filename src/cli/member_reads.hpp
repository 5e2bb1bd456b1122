#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "plan/schedule.hpp"

namespace bootstrap::detail::cli {

// How a file would name the object in each slot: as members of another.
class MemberReads {
 public:
  struct Path {
    std::uint32_t slot;  // that it starts at
    std::vector<std::string_view> members;
  };

  explicit MemberReads(const Schedule& schedule) {
    const Argument* arguments = schedule.arguments.data();
    for (const Step& step : schedule.steps) {
      if (step.op == Step::Op::read)
        reads_.emplace(arguments[1].size, Read{arguments[0].size, step.action->routine->name});
      arguments += step.argument_count;
    }
  }

  // Back to the first slot that is not read, or that `is_start`.
  template <class IsStart>
  [[nodiscard]] Path path_to(std::uint32_t slot, IsStart is_start) const {
    Path path{slot, {}};
    for (auto read = reads_.find(slot); read != reads_.end() && !is_start(path.slot); read = reads_.find(path.slot)) {
      path.members.push_back(read->second.member);
      path.slot = read->second.from;
    }
    std::reverse(path.members.begin(), path.members.end());
    return path;
  }

 private:
  struct Read {
    std::uint32_t from;
    std::string_view member;
  };

  std::unordered_map<std::uint32_t, Read> reads_;
};

}  // namespace bootstrap::detail::cli
