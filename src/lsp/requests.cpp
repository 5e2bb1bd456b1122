#include "lsp/requests.hpp"

#include <algorithm>

#include "lsp/completion.hpp"
#include "lsp/edits.hpp"
#include "lsp/hover.hpp"
#include "lsp/navigation.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::lsp {
namespace {

constexpr const char* fix_command = "bootstrap.replace";

struct Question {
  const View& view;
  const Json& params;
  const Abilities& abilities;
  std::span<const Problem> problems;

  [[nodiscard]] std::uint32_t offset() const { return view.lines().offset_of(point_at(params, "position")); }
};

Json text_edit(Range range, const std::string& text) { return {{"range", json_of(range)}, {"newText", text}}; }

Json workspace_edit(const std::string& uri, Range range, const std::string& text) {
  Json edit;
  edit["changes"][uri].push_back(text_edit(range, text));
  return edit;
}

Json answer_completion(const Question& question) {
  const Completions completions = complete(question.view, question.offset());
  const Json range = json_of(completions.range);
  Json result;
  result["isIncomplete"] = false;
  Json& items = result["items"] = Json::array();
  for (const Completion& completion : completions.items) {
    Json& item = items.emplace_back();
    item["label"] = completion.label;
    item["kind"] = completion.kind;
    item["sortText"] = fmt::format("{:06}", items.size());
    item["textEdit"]["range"] = range;
    item["textEdit"]["newText"] = completion.text;
    if (completions.is_quoted) item["filterText"] = completion.text;
    if (!completion.detail.empty()) item["detail"] = completion.detail;
    if (!completion.doc.empty()) item["documentation"] = completion.doc;
  }
  return result;
}

Json answer_hover(const Question& question) {
  const std::optional<Hover> found = hover(question.view, question.offset());
  if (!found) return nullptr;
  const bool as_markdown = question.abilities.has_markdown_hover;
  return {{"contents", {{"kind", as_markdown ? "markdown" : "plaintext"}, {"value", to_text(*found, as_markdown)}}},
          {"range", json_of(found->range)}};
}

Json answer_definition(const Question& question) {
  const std::optional<Location> location = find_definition(question.view, question.offset());
  return location ? json_of(*location) : Json();
}

Json nested_symbols(const std::vector<OutlineEntry>& entries) {
  Json symbols = Json::array();
  // An entry's earlier siblings are complete by the time that it moves them.
  std::vector<Json*> made;
  for (const OutlineEntry& entry : entries) {
    Json& symbol = (entry.parent ? (*made[*entry.parent])["children"] : symbols).emplace_back();
    symbol = {{"name", entry.name},
              {"detail", entry.detail},
              {"kind", entry.kind},
              {"range", json_of(entry.range)},
              {"selectionRange", json_of(entry.name_range)}};
    made.push_back(&symbol);
  }
  return symbols;
}

Json answer_symbols(const Question& question) {
  const std::vector<OutlineEntry> entries = outline_of(question.view);
  if (question.abilities.has_nested_symbols) return nested_symbols(entries);
  Json symbols = Json::array();
  for (const OutlineEntry& entry : entries) {
    const Location location{question.view.document().uri, entry.range};
    symbols.push_back({{"name", entry.name}, {"kind", entry.kind}, {"location", json_of(location)}});
    if (entry.parent) symbols.back()["containerName"] = entries[*entry.parent].name;
  }
  return symbols;
}

Json answer_tokens(const Question& question) {
  Json result;
  result["data"] = semantic_tokens(question.view);
  return result;
}

Json answer_formatting(const Question& question) {
  Json edits = Json::array();
  if (const std::optional<Edit> edit = format_document(question.view))
    edits.push_back(text_edit(edit->range, edit->text));
  return edits;
}

Json fix_action(const Question& question, const Problem& problem, const std::string& text, bool is_only) {
  const std::string& uri = question.view.document().uri;
  Json action{{"title", "Change to " + quote(text)}};
  if (question.abilities.needs_fixes_as_commands) {
    action["command"] = fix_command;
    action["arguments"].push_back({{"uri", uri}, {"range", json_of(problem.range)}, {"newText", text}});
    return action;
  }
  action["kind"] = "quickfix";
  action["isPreferred"] = is_only;
  action["diagnostics"].push_back(json_of(problem, question.abilities));
  action["edit"] = workspace_edit(uri, problem.range, text);
  return action;
}

// Those at the range, or else those on its lines.
Json answer_actions(const Question& question) {
  const Range asked = range_at(question.params, "range");
  const Json& only = member(question.params, {"context", "only"});
  Json actions = Json::array();
  const auto covers_fixes = [](const Json& kind) { return kind == "quickfix" || kind == Json(""); };
  if (only.is_array() && std::none_of(only.begin(), only.end(), covers_fixes)) return actions;
  for (const Range range : {asked, Range{{asked.start.line, 0}, {asked.end.line, UINT32_MAX}}}) {
    for (const Problem& problem : question.problems) {
      if (problem.range.end < range.start || range.end < problem.range.start) continue;
      const std::vector<std::string> fixes = fixes_for(question.view, problem);
      for (const std::string& text : fixes) actions.push_back(fix_action(question, problem, text, fixes.size() == 1));
    }
    if (!actions.empty()) break;
  }
  return actions;
}

struct Feature {
  std::string_view method;
  Json (*answer)(const Question& question);
};

constexpr std::array features{
    Feature{"textDocument/completion", &answer_completion},
    Feature{"textDocument/hover", &answer_hover},
    Feature{"textDocument/definition", &answer_definition},
    Feature{"textDocument/documentSymbol", &answer_symbols},
    Feature{"textDocument/semanticTokens/full", &answer_tokens},
    Feature{"textDocument/formatting", &answer_formatting},
    Feature{"textDocument/codeAction", &answer_actions},
};

}  // namespace

Json request_capabilities(const Abilities& abilities) {
  Json capabilities;
  for (const char* name : {"hoverProvider", "definitionProvider", "documentSymbolProvider",
                           "documentFormattingProvider", "codeActionProvider"}) {
    capabilities[name] = true;
  }
  capabilities["completionProvider"]["triggerCharacters"] = Json::array({".", ":", "|", "[", "/", "<"});
  capabilities["semanticTokensProvider"] = {
      {"legend", {{"tokenTypes", token_types}, {"tokenModifiers", token_modifiers}}}, {"full", true}};
  if (abilities.needs_fixes_as_commands) capabilities["executeCommandProvider"]["commands"].push_back(fix_command);
  return capabilities;
}

Json answer(const std::string& method, const Json& params, Workspace& workspace, const Abilities& abilities) {
  const auto* feature =
      std::find_if(features.begin(), features.end(), [&](const Feature& one) { return one.method == method; });
  if (feature == features.end()) throw Refusal(Refusal::method_not_found, "there is no method " + quote(method));
  const Document* document = workspace.documents().find(text_at(params, {"textDocument", "uri"}));
  const Analysis* analysis = document != nullptr ? workspace.analysis_of(*document) : nullptr;
  const std::optional<View> view = analysis != nullptr ? View::of(*document, *analysis) : std::nullopt;
  if (!view) return nullptr;
  const auto problems = workspace.problems().find(document->uri);
  const bool has_problems = problems != workspace.problems().end();
  return feature->answer({*view, params, abilities, has_problems ? problems->second : std::span<const Problem>()});
}

Json edit_of_command(const Json& params) {
  const Json& arguments = member(params, {"arguments"});
  if (text_at(params, {"command"}) != fix_command || !arguments.is_array() || arguments.size() != 1) {
    throw Refusal(Refusal::invalid_params, fmt::format("the only command is '{}', with one argument", fix_command));
  }
  const Json& fix = arguments.front();
  return {{"edit", workspace_edit(text_at(fix, {"uri"}), range_at(fix, "range"), text_at(fix, {"newText"}))}};
}

}  // namespace bootstrap::detail::lsp
