#include "source/source.hpp"

#include <functional>

#include "support/format.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

constexpr std::size_t milestone_bytes = 1024;

Position advance(Position position, std::string_view text) {
  for (const char byte : text) {
    if (byte == '\n') {
      position = {position.line + 1, 1};
    } else if (!is_continuation(byte)) {
      ++position.column;
    }
  }
  return position;
}

std::string padded(std::string text) {
  if (text.capacity() < text.size() + Source::padding) {
    // Growing in place would double the room of a large text.
    std::string roomy;
    roomy.reserve(text.size() + Source::padding);
    text.swap(roomy.append(text));
  }
  text.append(Source::padding, '\0');
  return text;
}

}  // namespace

Source::Source(std::string name, std::string text) : name_(std::move(name)), padded_(padded(std::move(text))) {}

Position Source::position(std::size_t offset) const {
  const std::lock_guard lock(mutex_);
  const std::size_t wanted = offset / milestone_bytes;
  if (milestones_.empty()) milestones_.emplace_back();
  while (milestones_.size() <= wanted) {
    const std::string_view stretch = text().substr((milestones_.size() - 1) * milestone_bytes, milestone_bytes);
    milestones_.push_back(advance(milestones_.back(), stretch));
  }
  return advance(milestones_[wanted], text().substr(wanted * milestone_bytes, offset % milestone_bytes));
}

Span Source::span_of(std::string_view part, Span fallback) const {
  const std::less<> before;
  const std::string_view whole = text();
  if (before(part.data(), whole.data()) || before(whole.data() + whole.size(), part.data())) return fallback;
  const auto begin = static_cast<std::size_t>(part.data() - whole.data());
  return {narrow(begin), narrow(begin + part.size())};
}

std::uint32_t Source::annex(std::shared_ptr<const Source> other) {
  annexes_.push_back({narrow(extent()), std::move(other)});
  return annexes_.back().first_offset;
}

std::size_t Source::extent() const {
  return annexes_.empty() ? padded_.size() : annexes_.back().first_offset + annexes_.back().source->padded_.size();
}

Place Place::located() const {
  if (!has_span()) return *this;
  const auto after = std::partition_point(source->annexes_.begin(), source->annexes_.end(),
                                          [this](const auto& annex) { return annex.first_offset <= span.begin; });
  if (after == source->annexes_.begin()) return *this;
  const Source::Annex& annex = *std::prev(after);
  return {annex.source.get(), {span.begin - annex.first_offset, span.end - annex.first_offset}};
}

std::string to_string(const Place& given) {
  const Place place = given.located();
  if (!place.has_span()) return place.source != nullptr ? place.source->name() : std::string();
  const Position position = place.source->position(place.span.begin);
  return fmt::format("{}:{}:{}", place.source->name(), position.line, position.column);
}

}  // namespace bootstrap::detail
