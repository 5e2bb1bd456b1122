#include <charconv>
#include <climits>

#include "formats/spring/reader.hpp"
#include "formats/spring/resolution.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {

// Nothing if a file is lacking, which a load has reported.
std::optional<Properties> Reader::read_locations(Text written, const Presets& presets, bool may_be_missing,
                                                 Text encoding) {
  Properties properties;
  if (trim(written.text).empty()) return properties;
  used_context_ = true;
  const Name filled = filled_name(written, presets);
  if (filled.symbol == no_symbol || !model_.may_read_files) return std::nullopt;
  const bool reports = !model_.context.is_for_writing;
  bool is_whole = true;
  for (const std::string_view path : split(model_.text_of(filled), ',')) {
    if (trim(path).empty()) continue;
    Resource found = locate(path, file_->location, model_);
    if (lower(trim(path)).ends_with(".xml")) found = {{}, "a file of properties in XML"};
    if (!found.refused.empty()) report_refused(found, written.span, model_);
    is_whole &= found.refused.empty();
    for (const Location& file : found.locations) {
      FileContent content = read_through(model_.context.reader, file.path, model_.list.place_of(written.span));
      if (content.failure.empty()) {
        is_whole &= add_properties(file, std::move(content.bytes), encoding.text, properties, model_);
      } else if (!may_be_missing || content.code == Code::limit) {
        is_whole = false;
        if (reports && found.is_missing) report_missing(path, written.span, model_);
        if (reports && !found.is_missing)
          suggest_file(
              model_.error(content.code, written.span, fmt::format("cannot read '{}': {}", file.name, content.failure)),
              file_->location.path, trim(path));
      }
    }
  }
  return is_whole ? std::optional(std::move(properties)) : std::nullopt;
}

void Reader::read_placeholder_source(const Element& element) {
  const auto [location, reference, encoding, order, may_be_missing, keeps_unresolved, overrides, mode, id] =
      elements().attributes(element,
                            names("location", "properties-ref", "file-encoding", "order", "ignore-resource-not-found",
                                  "ignore-unresolvable", "local-override", "system-properties-mode", "id"));
  elements().expect_no_children(element);
  PlaceholderSource source{{}, name_of(reference), INT_MAX};
  if (const char* const end = order.text.data() + order.text.size();
      std::from_chars(order.text.data(), end, source.order).ptr != end)
    model_.error(Code::syntax, order.span, "expected a number, found " + quote(order.text));
  source.prefers_reference = read_flag(overrides, false);
  source.beats_environment =
      mode.text == "FALLBACK" || mode.text == "NEVER" || (source.prefers_reference && mode.text != "OVERRIDE");
  source.keeps_unresolved = read_flag(keeps_unresolved, false);
  const std::size_t errors = model_.list.report.error_count();
  if (std::optional<Properties> properties = read_locations(location, {}, read_flag(may_be_missing, false), encoding)) {
    source.values = std::move(properties->values);
  } else if (model_.list.report.error_count() > errors) {
    model_.lacks_presets = model_.list.is_partial = true;
  } else {
    model_.left_out(location.span, "these values are left out, as a file of them cannot be read",
                    "name its folder with --classpath, or pass it to the load with --set-file");
  }
  sources_.push_back(std::move(source));
}

Node Reader::read_util_properties(const Element& element, Definition* definition) {
  const auto [id, scope, location, overrides, may_be_missing, value_type] = elements().attributes(
      element, names("id", "scope", "location", "local-override", "ignore-resource-not-found", "value-type"));
  read_heading(element, id, scope, definition);
  Node map = read_props(element, {});
  model_.has_filled_names |= contains(location.text, "${");
  const std::size_t errors = model_.list.report.error_count();
  std::optional<Properties> properties = read_locations(location, model_.presets, read_flag(may_be_missing, false));
  if (!properties && model_.context.is_for_writing && model_.list.report.error_count() == errors)
    model_.unsupported(location.span, "converting properties whose file cannot be read",
                       "name its folder with --classpath");
  if (!properties) return {.span = element.span};

  const PropertyTable& table = model_.tables.emplace_back(std::move(properties->values));
  std::vector<Node> items;
  for (const std::string_view key : properties->keys) {
    model_.dialect->keys.emplace(key);
    note_keys_in(table.at(key).value, model_);
    items.push_back({.kind = Node::Kind::text, .span = location.span, .text = key});
    items.push_back({.kind = Node::Kind::text,
                     .has_placeholders = true,
                     .name = model_.list.symbols.find(key),
                     .span = location.span,
                     .table = &table});
  }
  items.insert(read_flag(overrides, false) ? items.end() : items.begin(), map.items.begin(), map.items.end());
  map.items = model_.arena.copy<Node>(items);
  return map;
}

}  // namespace bootstrap::detail::spring
