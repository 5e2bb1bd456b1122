#include "expand/frames.hpp"

#include <algorithm>

#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

namespace {

constexpr std::size_t steps_per_statement = 8;
constexpr std::size_t steps_per_expression = 32;
constexpr std::size_t steps_per_repeated_fault = 30;
constexpr std::size_t bytes_per_step = 32;

std::size_t steps_of(const CommandList& list, std::span<const Value> values) {
  std::size_t steps = 0;
  for (const Value& value : values) {
    steps += value.kind == Value::Kind::eval ? steps_per_expression : 2;
    steps += value.has_items() ? steps_of(list, list.items_of(value)) : value.size / bytes_per_step;
  }
  return steps;
}

bool lies_in(Place place, Place whole) {
  return place.source == whole.source && place.span.begin >= whole.span.begin && place.span.begin <= whole.span.end;
}

}  // namespace

std::size_t steps_of(const CommandList& list, const Block& block) {
  std::size_t steps = 0;
  for (const Command& command : std::span(list.commands).subspan(block.begin + 1, block.end - block.begin))
    steps += (continues_object(command.op)        ? 1
              : command.op == Command::Op::import ? steps_per_expression
                                                  : steps_per_statement) +
             steps_of(list, list.values_of(command));
  return steps;
}

bool Frames::is_directly_in_use() const {
  const auto inner = std::find_if(frames_.rbegin(), frames_.rend(),
                                  [](const Frame& frame) { return frame.kind != Frame::Kind::branch; });
  return inner != frames_.rend() && inner->kind == Frame::Kind::use;
}

void Frames::pop() {
  frames_.pop_back();
  if (frames_.empty()) repeats_ = 0;
}

bool Frames::spend(std::size_t steps, std::size_t times, Place place) {
  const bool has_steps = steps_ <= limits::expansion_steps && times <= (limits::expansion_steps - steps_) / steps;
  if (has_steps && frames_.size() <= limits::nesting) {
    steps_ += steps * times;
    return true;
  }
  is_exhausted_ = true;
  report_.error(Code::limit, place,
                has_steps ? too_deep_message()
                          : fmt::format("loops and defines expand past the limit of {} million steps",
                                        limits::expansion_steps / 1'000'000));
  return false;
}

void Frames::count_template() { steps_ += steps_per_expression; }

bool Frames::admits(const Fault& fault) {
  if (is_silent_ && fault.code != Code::limit) return false;
  const auto repeats = [](const Frame& frame) {
    return frame.kind == Frame::Kind::loop || frame.kind == Frame::Kind::use;
  };
  if (std::none_of(frames_.begin(), frames_.end(), repeats)) return true;
  const Place place = fault.place.located();
  // Two options may be wrong for one object, and both are reported at its name.
  const bool is_own = fault.code == Code::unknown_property && contains(fault.message, ", which ");
  if (reported_.emplace(place.source, place.span.begin, fault.code).second || is_own) return true;
  ++repeats_;
  steps_ += steps_per_repeated_fault;
  return false;
}

bool Frames::wants_advice() const { return !is_silent_ && repeats_ <= limits::faults_shown; }

void Frames::annotate(Fault& fault) const {
  constexpr std::size_t most_notes = 5;
  const Place place = fault.place.located();
  // An item at the place of use is bound along with the body, but is no part of that.
  bool is_in_body = false;
  for (auto frame = frames_.rbegin(); frame != frames_.rend() && fault.context.size() < most_notes; ++frame) {
    is_in_body |= frame->kind == Frame::Kind::use && lies_in(place, frame->body);
    if (frame->kind == Frame::Kind::use && is_in_body) {
      fault.context.push_back(fmt::format("in the use of {} at {}", quote(frame->name), to_string(frame->place)));
    } else if (frame->kind == Frame::Kind::loop && frame->value != nullptr) {
      const bool is_shown = frame->value->is_literal() && !frame->value->is_secret;
      fault.context.push_back(
          fmt::format("in iteration {} of the loop at {}{}", frame->count, to_string(frame->place),
                      is_shown ? fmt::format(", where {} is {}", frame->name, quote(frame->value->text)) : ""));
    }
  }
}

}  // namespace bootstrap::detail
