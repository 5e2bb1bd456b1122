#include "lsp/hover.hpp"

#include <algorithm>

#include "catalog/manual.hpp"
#include "catalog/spelling.hpp"
#include "lsp/expectation.hpp"
#include "lsp/scopes.hpp"
#include "source/paths.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::lsp {
namespace {

void add_doc(Hover& hover, const Class* type) {
  const ClassDeclaration* declaration = type != nullptr ? type->declaration() : nullptr;
  if (declaration != nullptr && !declaration->doc.text.empty()) hover.paragraphs.push_back(declaration->doc.text);
}

// The one that the check chose comes first, and its doc follows.
void add_signatures(Hover& hover, const View& view, const Token& token, Overloads overloads) {
  const Schedule& schedule = view.schedule();
  const std::size_t definition = view.definition_at(view.tree(), token.node);
  if (definition + 1 < schedule.procedures.size()) {
    for (std::size_t at = schedule.procedures[definition].first_step;
         at < schedule.procedures[definition + 1].first_step; ++at) {
      const Step& step = schedule.steps[at];
      if (Span(step.span).begin != token.span.begin) continue;
      std::stable_partition(overloads.begin(), overloads.end(), [&](const Action* one) { return one == step.action; });
    }
  }
  for (const Action* action : overloads) {
    std::string line = signature_of(*action);
    if (token.role == Role::member && action->role == Action::Role::method && action->function->result != nullptr) {
      line.insert(0, spelled(*action->function->result) + " ");
    }
    if (std::find(hover.code.begin(), hover.code.end(), line) == hover.code.end()) hover.code.push_back(line);
  }
  if (const std::string_view doc = overloads.empty() ? "" : doc_of(*overloads.front()); !doc.empty()) {
    hover.paragraphs.emplace_back(doc);
  }
}

void describe_class(Hover& hover, const View& view, const Token& token) {
  const Vocabulary::Choice choice = view.class_at(view.tree(), token.node);
  if (choice.type == nullptr) return;
  std::vector<std::string> bases;
  for (const BaseLink& base : choice.type->declaration()->bases) {
    const Class* registered = view.vocabulary().catalog->find_class(*base.type->id);
    bases.push_back(registered != nullptr ? registered->name() : spelled(*base.type));
  }
  hover.code.push_back("class " + choice.type->name() + (bases.empty() ? "" : " : ") + join(bases, ", "));
  add_doc(hover, choice.type);
  add_signatures(hover, view, token, *choice.constructors);
  const ClassManual manual = manual_of(*choice.type);
  for (const ClassManual::Input& field : manual.fields) {
    hover.code.push_back(spelled(*field.parameter.type) + " " + field.name);
  }
  if (manual.product != nullptr) hover.paragraphs.push_back("Makes a " + spelled(*manual.product) + ".");
}

void describe_member(Hover& hover, const View& view, const Token& token) {
  const Tree& tree = view.tree();
  const Class* type = view.class_before(tree, token);
  const Role role = role_in_class(tree, token);
  const Overloads overloads = type != nullptr ? overloads_of(*type, role, tree.name_of(token)) : Overloads();
  if (overloads.empty()) return;
  add_signatures(hover, view, token, overloads);
  const Class* owner = overloads.front()->owner;
  const char* what = role == Role::property ? "property" : role == Role::method ? "method" : "member";
  hover.paragraphs.push_back(fmt::format("A {} of {}.", what, owner->name()));
  if (hover.paragraphs.size() == 1) add_doc(hover, owner);
}

void describe_label(Hover& hover, const View& view, const Token& token) {
  for (const Parameter parameter : expectation_at(view, view.tree(), token.node).parameters) {
    const std::string line = spelled(parameter) + " " + view.tree().name_of(token);
    if (std::find(hover.code.begin(), hover.code.end(), line) == hover.code.end()) hover.code.push_back(line);
  }
}

void add_place(Hover& hover, Place place) {
  if (!place.has_span()) return;
  hover.paragraphs.push_back(fmt::format("Defined in {}, line {}.", file_name_of(place.source->name()),
                                         place.source->position(place.span.begin).line));
}

void describe_name(Hover& hover, const View& view, const Named& named) {
  hover.is_cpp = named.is_object;
  hover.code.emplace_back(trim(fmt::format("{} {}", summary_of(view, named), hover.is_cpp ? named.name : "")));
  add_doc(hover, named.type);
  add_place(hover, named.place);
}

void describe_define(Hover& hover, const View& view, const DefineName& define) {
  hover.is_cpp = false;
  hover.code.push_back("define " + define.name);
  if (define.tree != nullptr) {
    for (const NodeIndex takes : parameters_in(*define.tree, define.block))
      hover.code.push_back(fmt::format("  {}", define.tree->source().text(define.tree->span_of(takes))));
    const Class* const type = view.class_at(*define.tree, result_in(*define.tree, define.block)).type;
    if (type != nullptr) hover.paragraphs.push_back("Makes a " + type->name() + ".");
  }
  add_place(hover, define.place);
}

// A doc is plain text, in which `Pool<T>` is no tag.
std::string escaped_for_markdown(std::string_view text) {
  std::string result;
  bool is_in_code = false;
  for (const char& c : text) {
    if (c == '`') is_in_code = !is_in_code;
    if (!is_in_code && contains("\\<*_[&", {&c, 1})) result += '\\';
    result += c;
  }
  return result;
}

}  // namespace

std::string summary_of(const View& view, const Named& named) {
  const Schedule& schedule = view.schedule();
  if (named.binding.kind == Binding::Kind::object) {
    const ObjectInfo& object = schedule.objects[schedule.slot_of(named.binding.index)];
    return object.registered != nullptr ? object.registered->name()
           : object.type != nullptr     ? spelled(*object.type)
                                        : "";
  }
  if (named.is_object) return named.type != nullptr ? named.type->name() : "";
  constexpr std::size_t most_shown = 100;
  const Place place = named.place;
  if (!place.has_span()) return {};
  const std::string_view text = place.source->text();
  const std::size_t earliest = place.span.begin - std::min<std::size_t>(place.span.begin, most_shown);
  const std::size_t line_end = text.substr(earliest, place.span.begin - earliest).rfind('\n');
  const std::size_t begin = line_end != std::string_view::npos ? earliest + line_end + 1
                            : earliest == 0                    ? 0
                                                               : place.span.begin;
  const std::string_view shown = first_characters(text.substr(begin), most_shown);
  return std::string(trim(shown.substr(0, shown.find('\n'))));
}

std::optional<Hover> hover(const View& view, std::uint32_t offset) {
  const Token* token = view.tree().token_near(offset);
  if (token == nullptr) return std::nullopt;
  Hover result{view.lines().range_of(token->span)};
  if (const std::optional<DefineName> define = view.define_at(view.tree(), *token)) {
    describe_define(result, view, *define);
  } else if (const std::optional<Named> parameter = parameter_at(view, *token)) {
    describe_name(result, view, *parameter);
  } else if (token->role == Role::class_name) {
    describe_class(result, view, *token);
  } else if (token->role == Role::property || token->role == Role::method || token->role == Role::member) {
    describe_member(result, view, *token);
  } else if (token->role == Role::label) {
    describe_label(result, view, *token);
  } else if (const std::optional<Named> named = view.name_at(*token, offset)) {
    describe_name(result, view, *named);
  }
  return result.code.empty() ? std::nullopt : std::optional(std::move(result));
}

std::string to_text(const Hover& hover, bool as_markdown) {
  std::string text = join(hover.code, "\n");
  if (as_markdown) {
    std::string fence = "```";
    while (contains(text, fence)) fence += '`';
    text = fmt::format("{0}{1}\n{2}\n{0}", fence, hover.is_cpp ? "cpp" : "", text);
  }
  for (const std::string& paragraph : hover.paragraphs) {
    text += "\n\n" + (as_markdown ? escaped_for_markdown(paragraph) : paragraph);
  }
  return text;
}

}  // namespace bootstrap::detail::lsp
