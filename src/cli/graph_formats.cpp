#include "cli/graph_formats.hpp"

#include <algorithm>
#include <array>

#include "source/report.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

// The picture has a ground of its own, so that it can be read on a dark page too.
constexpr std::string_view dot_preamble = R"(digraph wiring {
  graph [rankdir=LR, bgcolor=white, pad=0.15, nodesep=0.25, ranksep=0.3, fontname=Helvetica, fontsize=12]
  graph [style="rounded,filled", fillcolor="#eef2f6", color="#eef2f6", fontcolor="#44546a", labeljust=r]
  node [shape=box, style="rounded,filled", fillcolor=white, color="#3b6ea5", fontname=Helvetica, fontsize=12]
  edge [color="#768390", arrowsize=0.7, fontname=Helvetica, fontsize=10]
)";

// For an HTML-like label. Graphviz expands `\N` and the like even there, and its lexer stumbles over a lone `]`.
std::string dot_text(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (contains("&<>\"[]", {&c, 1})) {
      result += fmt::format("&#{};", unsigned{byte_of(c)});
    } else {
      result.append(c == '\\' ? 2 : 1, c);
    }
  }
  return result;
}

std::string dot_label(const Wiring::Node& node) {
  std::string rows;
  // To the left, as a browser whose font is narrower than Graphviz's would show centred text off centre.
  const auto add_row = [&rows](const std::string& cell) {
    rows += fmt::format(R"(<tr><td align="left">{}</td></tr>)", cell);
  };
  if (!node.name.empty()) add_row(fmt::format("<b>{}</b>", dot_text(node.name)));
  add_row(fmt::format("<font color=\"#24548a\">{}</font>", dot_text(node.class_name)));
  for (const std::string& value : node.values) {
    add_row(fmt::format(R"(<font point-size="10" color="#4b5563">{}</font>)", dot_text(value)));
  }
  return fmt::format(R"(<table border="0" cellspacing="0" cellpadding="1">{}</table>)", rows);
}

// Even in quotes, Mermaid reads HTML, Markdown, formulas, icons and some statements. So only what is known to be plain
// stays as it is, and the rest becomes entity codes such as #34;.
bool is_plain_in_mermaid(std::string_view text, std::size_t at, char32_t code) {
  const auto is_alphanumeric = [text](std::size_t i) {
    return i < text.size() && (is_letter(text[i]) || is_digit(text[i]));
  };
  const std::string_view before = text.substr(0, at);
  switch (code) {
    case '_':
    case '-':
      return is_alphanumeric(at - 1) && is_alphanumeric(at + 1);
    case ' ':
      return at > 0 && at + 1 < text.size() && !before.ends_with("direction");
    case '.':
    case ')':
      return !before.ends_with("www") && !std::all_of(before.begin(), before.end(), is_digit);
    case ':':
      return before.ends_with(':') ? is_alphanumeric(at + 1) : text.substr(at).starts_with("::");
    case '(':
    case ',':
    case '/':
    case '=':
      return true;
    default:
      return is_alphanumeric(at) || (code > 0x7F && !is_unusual_space(code));
  }
}

// Mermaid finds these even in entity codes: a formula, a line break, an icon, and its own marks for those codes.
bool needs_a_break_after_first(std::string_view text) {
  constexpr std::array<std::string_view, 5> sequences{"$$", "\\n", ":fa-", "\uFB02\u00B0", "\u00B6\u00DF"};
  return std::any_of(sequences.begin(), sequences.end(),
                     [text](std::string_view start) { return text.starts_with(start); });
}

std::string mermaid_text(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const Character next = first_character(text.substr(at));
    if (is_plain_in_mermaid(text, at, next.code)) {
      result += text.substr(at, next.size);
    } else {
      result += fmt::format("#{};", std::uint32_t{next.code});
    }
    if (needs_a_break_after_first(text.substr(at))) result += "<wbr>";
    at += next.size;
  }
  return result;
}

// Mermaid takes a line with one of these words, a colon and a `#` for a style with a colour, and drops its last `;`.
std::string mermaid_string(const std::string& label) {
  const bool is_like_a_style = contains(label, "style") || contains(label, "classDef");
  return '"' + (is_like_a_style ? replace_all(label, ":", "#58;") : label) + '"';
}

std::string mermaid_label(const Wiring::Node& node) {
  std::string label = node.name.empty() ? "" : fmt::format("<b>{}</b><br>", mermaid_text(node.name));
  label += mermaid_text(node.class_name);
  for (const std::string& value : node.values) label += "<br>" + mermaid_text(value);
  return mermaid_string(label);
}

void add_cluster(const Wiring& wiring, std::size_t index, const std::string& indent, std::string& text) {
  const Wiring::Group& group = wiring.groups[index];
  text += fmt::format("{0}subgraph cluster_{1} {{\n{0}  label=<{2}>\n", indent, index, dot_text(group.name));
  if (indent.size() > 2) text += indent + "  graph [style=\"rounded,dashed\", color=\"#768390\"]\n";
  for (const std::size_t node : group.nodes)
    text += fmt::format("{}  n{} [label=<{}>]\n", indent, node, dot_label(wiring.nodes[node]));
  for (const std::size_t inner : group.groups) add_cluster(wiring, inner, indent + "  ", text);
  text += indent + "}\n";
}

void add_subgraph(const Wiring& wiring, std::size_t index, const std::string& indent, std::string& text) {
  const Wiring::Group& group = wiring.groups[index];
  text += fmt::format("{}subgraph f{} [{}]\n", indent, index, mermaid_string(mermaid_text(group.name)));
  for (const std::size_t node : group.nodes)
    text += fmt::format("{}  n{}({})\n", indent, node, mermaid_label(wiring.nodes[node]));
  for (const std::size_t inner : group.groups) add_subgraph(wiring, inner, indent + "  ", text);
  text += indent + "end\n";
}

// The length as JavaScript has it.
std::size_t count_utf16_units(std::string_view text) {
  std::size_t units = 0;
  while (!text.empty()) {
    const Character next = first_character(text);
    units += next.code > 0xFFFF ? 2 : 1;
    text.remove_prefix(next.size);
  }
  return units;
}

}  // namespace

std::string to_dot(const Wiring& wiring) {
  std::string text(dot_preamble);
  for (const std::size_t file : wiring.files) add_cluster(wiring, file, "  ", text);
  for (const Wiring::Edge& edge : wiring.edges) {
    text += fmt::format("  n{} -> n{} [label=<{}>{}]\n", edge.from, edge.to, dot_text(edge.label),
                        edge.passes_object ? "" : ", style=dashed");
  }
  return text + "}\n";
}

std::string to_mermaid(const Wiring& wiring) {
  std::string text = "flowchart LR\n";
  for (const std::size_t file : wiring.files) add_subgraph(wiring, file, "  ", text);
  for (const Wiring::Edge& edge : wiring.edges) {
    text += fmt::format("  n{} {}|{}| n{}\n", edge.from, edge.passes_object ? "-->" : "-.->",
                        mermaid_string(mermaid_text(edge.label)), edge.to);
  }
  return text;
}

std::vector<Diagnostic> mermaid_size_warnings(const Wiring& wiring, std::string_view text) {
  std::vector<Diagnostic> warnings;
  const auto compare = [&warnings](std::size_t size, std::size_t limit, const char* unit, const char* setting) {
    if (size <= limit) return;
    Fault fault(Code::limit, {}, fmt::format("the graph has {} {}, and Mermaid draws at most {}", size, unit, limit));
    fault.severity = Severity::warning;
    fault.note(fmt::format("draw a part with --only, use --format svg, or raise {} where Mermaid is set up", setting));
    warnings.push_back(to_diagnostic(fault));
  };
  compare(wiring.edges.size(), 500, "edges", "maxEdges");
  compare(count_utf16_units(text), 50'000, "characters", "maxTextSize");
  return warnings;
}

}  // namespace bootstrap::detail::cli
