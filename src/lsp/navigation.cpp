#include "lsp/navigation.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace bootstrap::detail::lsp {
namespace {

std::optional<Location> find_imported_file(const View& view, Span statement) {
  for (const Analysis::Import& import : view.analysis().imports()) {
    const Span span = import.place.span;
    if (import.place.source != &view.source() || span.begin < statement.begin || span.begin >= statement.end) continue;
    if (view.analysis().has_file_at(import.path)) return Location{view.analysis().uri_of(import.path)};
  }
  return std::nullopt;
}

std::optional<OutlineEntry> entry_of(const View& view, NodeIndex node) {
  const Tree& tree = view.tree();
  const auto entry = [&](const Token* name, std::string detail, OutlineEntry::Kind kind) {
    // The protocol allows no blank name.
    if (name == nullptr || trim(tree.name_of(*name)).empty()) return std::optional<OutlineEntry>();
    return std::optional(OutlineEntry{tree.name_of(*name), std::move(detail), kind,
                                      view.lines().range_of(tree.span_of(node)), view.lines().range_of(name->span),
                                      std::nullopt});
  };
  if (tree.kind_of(node) == NodeKind::let)
    return entry(tree.token_in(node, Role::let_name), "let", OutlineEntry::Kind::let);
  if (tree.kind_of(node) == NodeKind::takes)
    return entry(tree.token_in(node, Role::let_name), "takes", OutlineEntry::Kind::let);
  if (tree.kind_of(node) == NodeKind::block)
    return entry(tree.token_in(node + 1, Role::define_name), "define", OutlineEntry::Kind::define);
  if (tree.kind_of(node) == NodeKind::import) {
    const bool has_value = node + 1 < tree.node_count() && tree.parent_of(node + 1) == node;
    return entry(has_value ? tree.token_at(tree.span_of(node).end - 1) : nullptr, "import", OutlineEntry::Kind::import);
  }
  if (tree.kind_of(node) != NodeKind::object) return std::nullopt;
  const Token* type = tree.token_in(node, Role::class_name);
  const Token* name = tree.token_in(node, Role::object_name);
  if (name == nullptr || type == nullptr) return entry(type, "", OutlineEntry::Kind::object);
  return entry(name, tree.name_of(*type), OutlineEntry::Kind::object);
}

// One of `token_types`, or nothing.
std::string_view type_of(const Token& token, std::string_view text) {
  if (token.role <= Role::value_keyword) return "keyword";
  if (is_punctuation(token.role) || token.role == Role::skipped) return {};
  switch (token.role) {
    case Role::class_name:
    case Role::define_name:
    case Role::all:
      return "class";
    case Role::property:
    case Role::member:
      return "property";
    case Role::method:
      return "method";
    case Role::label:
      return "parameter";
    case Role::comment:
      return "comment";
    case Role::bytes:
      return "number";
    case Role::word: {
      const std::size_t first = text.find_first_not_of("+-.");
      return first <= 2 && is_digit(text[first]) ? "number" : "string";
    }
    case Role::key:
    case Role::string:
      return "string";
    default:
      return "variable";
  }
}

}  // namespace

std::optional<Location> find_definition(const View& view, std::uint32_t offset) {
  const Token* token = view.tree().token_near(offset);
  if (token == nullptr) return std::nullopt;
  const std::optional<DefineName> define = view.define_at(view.tree(), *token);
  const std::optional<Named> named =
      token->role == Role::label ? parameter_at(view, *token) : view.name_at(*token, offset);
  if (define || named) {
    const Place place = define ? define->place : named->place;
    const Analysis::File* file = place.has_span() ? view.analysis().find_shown_file(*place.source) : nullptr;
    if (file == nullptr) return std::nullopt;
    return Location{file->uri, view.analysis().lines_of(*place.source).range_of(place.span)};
  }
  const NodeIndex import = view.tree().enclosing(token->node, {NodeKind::import});
  return import != 0 ? find_imported_file(view, view.tree().span_of(import)) : std::nullopt;
}

std::vector<OutlineEntry> outline_of(const View& view) {
  const Tree& tree = view.tree();
  std::vector<OutlineEntry> entries;
  std::vector<std::optional<std::size_t>> innermost(tree.node_count());
  for (NodeIndex node = 1; node < tree.node_count(); ++node) {
    innermost[node] = innermost[tree.parent_of(node)];
    if (std::optional<OutlineEntry> entry = entry_of(view, node)) {
      entry->parent = std::exchange(innermost[node], entries.size());
      entries.push_back(std::move(*entry));
    }
  }
  return entries;
}

std::vector<std::uint32_t> semantic_tokens(const View& view) {
  std::vector<std::uint32_t> data;
  const Lines& lines = view.lines();
  Point last;
  for (const Token& token : view.tree().tokens()) {
    const std::string_view text = view.tree().text_of(token);
    const auto* type = std::find(token_types.begin(), token_types.end(), type_of(token, text));
    if (type == token_types.end()) continue;
    const std::uint32_t type_number = narrow(std::span(token_types.begin(), type).size());
    const std::uint32_t modifiers = token.role >= Role::define_name && token.role <= Role::let_name ? 1 : 0;
    // Few clients take a token of several lines.
    for (const std::string_view part : split(text, '\n')) {
      if (part.empty()) continue;
      const auto [start, end] = lines.range_of(view.source().span_of(part, token.span));
      data.insert(data.end(), {start.line - last.line, start.column - (start.line == last.line ? last.column : 0),
                               end.column - start.column, type_number, modifiers});
      last = start;
    }
  }
  return data;
}

}  // namespace bootstrap::detail::lsp
