#include "formats/spring/property_files.hpp"

#include <algorithm>

#include "formats/settings/properties.hpp"
#include "formats/xml/parse.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {
namespace {

PropertyTable table_named(Name name, Model& model) {
  const std::uint32_t index = model.meaning_of(name.symbol).definition;
  if (index == none || model.definitions[index].value.kind != Node::Kind::map) {
    model.unsupported(name.span, "a properties-ref to anything but a <util:properties> or <util:map>",
                      "write one with this id, or name the file with 'location'");
    return {};
  }
  PropertyTable table;
  const std::span<const Node> items = model.definitions[index].value.items;
  for (std::size_t at = 0; at < items.size(); at += 2) {
    const Node& value = items[at + 1];
    if (value.kind != Node::Kind::text) continue;
    const std::string_view key = model.list.symbols[model.builder.intern_copy(items[at].text)];
    table[key] = value.table != nullptr
                     ? value.table->at(key)
                     : Property{value.text, model.list.text_store->copy(to_string(model.list.place_of(value.span)))};
  }
  return table;
}

}  // namespace

bool add_properties(const Location& file, std::string bytes, std::string_view encoding, Properties& properties,
                    Model& model) {
  const std::string name = model.list.secrets.hide_in(file.name);
  Report report;
  const Decoded decoded = encoding.empty() ? settings::decode_properties(name, std::move(bytes), report)
                                           : xml::decode_as(encoding, name, std::move(bytes), report);
  const Source& source = *decoded.source;
  for (const settings::Entry& entry : decoded.is_text ? settings::read_properties(source, settings::Rules::java, report)
                                                      : std::vector<settings::Entry>()) {
    Arena& text = *model.list.text_store;
    const std::string_view key = model.list.symbols[model.builder.intern_copy(entry.key)];
    const Property property{text.copy(entry.value),
                            text.copy(fmt::format("{} in {}", quote(key), to_string({&source, entry.span})))};
    if (properties.values.insert_or_assign(key, property).second) properties.keys.push_back(key);
  }
  if (!report.has_errors()) return true;
  model.source.annex(decoded.source);  // so that it lasts as long as its faults
  model.list.report.add_all(report);
  return false;
}

Presets presets_of(std::span<PlaceholderSource> sources, Model& model) {
  std::stable_sort(sources.begin(), sources.end(),
                   [](const auto& left, const auto& right) { return left.order < right.order; });
  Presets presets{{}, !sources.empty()};
  for (const PlaceholderSource& source : sources) {
    const PropertyTable referred =
        source.reference.symbol != no_symbol ? table_named(source.reference, model) : PropertyTable();
    for (const bool is_referred : {source.prefers_reference, !source.prefers_reference}) {
      for (const auto& [key, property] : is_referred ? referred : source.values)
        presets.values.emplace(key, Property{property.value, property.origin, source.beats_environment});
    }
    presets.keeps_unresolved &= source.keeps_unresolved;
  }
  return presets;
}

}  // namespace bootstrap::detail::spring
