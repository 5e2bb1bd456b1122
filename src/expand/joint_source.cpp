#include "expand/joint_source.hpp"

namespace bootstrap::detail {

Place JointSource::move(Place place) {
  if (!source_) storage_.sources.push_back(source_ = std::make_shared<Source>("", ""));
  const Place own = place.located();
  if (!own.has_span() || own.source == source_.get()) return place;
  const auto [offset, is_new] = offsets_.try_emplace(own.source, 0);
  if (is_new && source_->extent() + own.source->extent() < Place::no_offset)
    offset->second = source_->annex(borrowed(*own.source));
  if (offset->second == 0) return {source_.get(), {}};
  return {source_.get(), {own.span.begin + offset->second, own.span.end + offset->second}};
}

void JointSource::move(Definition& definition) {
  if (definition.source == source_.get()) return;
  const auto moved = [&](Span span) { return move(definition.place_of(span)).span; };
  definition.head.span = moved(definition.head.span);
  if (definition.name != no_symbol) definition.name_span = moved(definition.name_span);
  for (Item& item : definition.items) item.span = moved(item.span);
  for (NameUse& use : definition.uses) use.span = moved(use.span);
  for (Operand& value : definition.values) value.place = move(value.place);
  definition.source = source_.get();
}

}  // namespace bootstrap::detail
