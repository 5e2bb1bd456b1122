// The parser is given the text up to the cursor with some more letters, and the role of that word says what may be
// written there. So what follows the cursor, finished or not, cannot mislead it.
#include "lsp/completion.hpp"

#include <algorithm>
#include <unordered_set>

#include "catalog/manual.hpp"
#include "catalog/spelling.hpp"
#include "fit/matcher.hpp"
#include "formats/boot/write_tokens.hpp"
#include "lsp/expectation.hpp"
#include "lsp/hover.hpp"
#include "lsp/import_paths.hpp"
#include "lsp/scopes.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::lsp {
namespace {

using ItemKind = Completion::Kind;

// The second word keeps the first from standing alone, where `[zzzz` would open no list.
constexpr std::string_view continuation = "zzzz\n_";

std::string signatures_of(const std::vector<ClassManual::Overload>& forms) {
  std::vector<std::string> signatures;
  signatures.reserve(forms.size());
  for (const ClassManual::Overload& form : forms) signatures.push_back(form.signature);
  return join(signatures, "; ");
}

// A Spring placeholder may have taken the name from the environment.
bool is_filled_in(const Named& named) {
  return named.place.has_span() && contains(named.place.source->text(named.place.span), "${");
}

// Asks the matcher, without a trace in the schedule.
class Judge {
 public:
  Judge(const View& view, Expectation expectation)
      : expectation_(std::move(expectation)),
        objects_(view.schedule().objects),
        matcher_(*view.vocabulary().catalog, objects_, storage_, Matcher::Takes::once) {}

  [[nodiscard]] const Expectation& expectation() const { return expectation_; }

  [[nodiscard]] bool wants_callback() const {
    return std::any_of(expectation_.parameters.begin(), expectation_.parameters.end(),
                       [](Parameter parameter) { return core_of(*parameter.type).form == Form::callback; });
  }

  bool accepts(const Operand& operand) {
    const auto fits = [&](Parameter parameter) {
      Match match;
      return matcher_.match_alone(operand, parameter, match);
    };
    return !expectation_.is_known || std::any_of(expectation_.parameters.begin(), expectation_.parameters.end(), fits);
  }

  bool accepts_object(const Type& type, const Class* registered, bool is_private) {
    Operand operand;
    operand.kind = Operand::Kind::object;
    operand.slot = narrow(objects_.size());
    ObjectInfo& object = objects_.emplace_back();
    object.type = &type;
    object.registered = registered;
    object.is_private = is_private;
    return accepts(operand);
  }

  // As a callback.
  bool accepts_method(const Class& type, std::string_view name) {
    objects_.push_back({&type.type(), &type});
    return expectation_.is_known &&
           accepts({.kind = Operand::Kind::method, .slot = narrow(objects_.size() - 1), .text = name});
  }

 private:
  Expectation expectation_;
  std::vector<ObjectInfo> objects_;
  Storage storage_;
  Matcher matcher_;
};

class Completer {
 public:
  Completer(const View& view, const Tree& tree, const Token& word, std::uint32_t cursor)
      : view_(view),
        catalog_(*view.vocabulary().catalog),
        tree_(tree),
        word_(word),
        typed_(view.source().text({word.span.begin, cursor})),
        replaced_{word.span.begin, cursor} {
    const Token* whole = view.tree().token_at(cursor);
    if (whole != nullptr && whole->span.begin == word.span.begin && !typed_.empty()) replaced_.end = whole->span.end;
  }

  Completions complete() {
    // The protocol has a completion replace a part of one line.
    if (!contains(view_.source().text(replaced_), "\n")) add_by_role();
    return {view_.lines().range_of(replaced_), is_quoted(), std::move(items_)};
  }

 private:
  [[nodiscard]] bool is_quoted() const { return typed_.starts_with('"'); }

  void add_by_role() {
    switch (word_.role) {
      case Role::class_name:
        return add_classes();
      case Role::property:
      case Role::method:
        return add_items_of_class();
      case Role::all:
      case Role::reference: {
        if (tree_.target_of(tree_.parent_of(word_.node)) == word_.node) return add_objects();
        Judge judge = judge_here();
        return add_references(judge, "");
      }
      case Role::member:
        return role_in_class(tree_, word_) == Role::method ? add_makers() : add_members();
      case Role::word:
      case Role::key:
      case Role::string:
        if (tree_.kind_of(tree_.parent_of(word_.node)) == NodeKind::import) add_paths();
        return add_values();
      case Role::statement_keyword:
      case Role::item_keyword:
      case Role::end:
      case Role::object_name:
      case Role::skipped:
        return add_next_keywords();
      default:
        return;
    }
  }

  void add(Completion item) {
    if (labels_.insert(item.label).second) items_.push_back(std::move(item));
  }

  void add_name(std::string_view name, ItemKind kind, std::string detail, std::string doc = {}) {
    add({std::string(name), is_quoted() ? boot::quoted(name) : written_as(word_.role, name), kind, std::move(detail),
         std::move(doc)});
  }

  void add_keywords(std::initializer_list<const char*> keywords) {
    if (is_quoted()) return;
    for (const char* keyword : keywords) add({keyword, keyword, ItemKind::keyword});
  }

  [[nodiscard]] Judge judge_here() const { return {view_, expectation_at(view_, tree_, word_.node)}; }

  void add_next_keywords() {
    if (&word_ != tree_.tokens().data() && (&word_ - 1)->role == Role::variable) add_keywords({"or"});
    // Only a dot makes a maker of `configure reference`.
    if (word_.role == Role::object_name && tree_.text_of(*(&word_ - 1)) == "reference") return add_objects();
    const NodeIndex object = tree_.enclosing(word_.node, {NodeKind::object, NodeKind::extend});
    if (object == 0) return add_statement_keywords();
    if (tree_.kind_of(object) == NodeKind::extend) return add_keywords({"with", "call", "finally", "end"});
    if (view_.class_at(tree_, word_.node).is_configurable) return add_keywords({"with", "end"});
    add_keywords({"with", "construct", "call", "finally", "end"});
  }

  void add_statement_keywords() {
    add_keywords({"configure", "let"});
    if (outermost_define(tree_, word_.node) == 0) add_keywords({"import"});
    add_keywords({"define", "for", "if", "extend", "autowire", "barrier"});
    const NodeIndex block = tree_.enclosing(word_.node, {NodeKind::block});
    if (block == 0) return;
    const std::string_view opening = tree_.text_of(*tree_.token_at(tree_.span_of(block).begin));
    if (opening == "define") add_keywords({"takes"});
    if (opening == "if") add_keywords({"elif", "else"});
    add_keywords({"end"});
  }

  void add_paths() {
    for (const std::string& path : import_paths(view_.document().path, typed_.substr(is_quoted() ? 1 : 0)))
      add_name(path, ItemKind::file, {});
  }

  void add_objects() {
    for (const Named& named : view_.names_before(tree_, word_)) {
      const bool may_be_object = named.is_object || named.type != nullptr || named.binding.kind == Binding::Kind::none;
      if (may_be_object && !is_filled_in(named))
        add({named.name, is_quoted() ? boot::quoted(named.name) : written_as(Role::reference, named.name),
             ItemKind::variable, summary_of(view_, named)});
    }
  }

  void add_makers() {
    const Class* type = view_.class_before(tree_, word_);
    if (type == nullptr) return;
    const ClassManual manual = manual_of(*type);
    const auto gives_object = [](const ClassManual::Overload& form) {
      return form.action->function->result != nullptr && form.action->function->result->kind == Kind::object;
    };
    for (const std::vector<ClassManual::Entry>* entries : {&manual.methods, &manual.members}) {
      for (const ClassManual::Entry& entry : *entries) {
        if (std::any_of(entry.forms.begin(), entry.forms.end(), gives_object))
          add_name(entry.name, ItemKind::method, signatures_of(entry.forms),
                   std::string(doc_of(*entry.forms.front().action)));
      }
    }
  }

  bool accepts_class(Judge& judge, const Class& type) const {
    const Action* configure = type.members().configure;
    const Type& made = configure != nullptr ? *configure->function->result : type.type();
    return judge.accepts_object(made, catalog_.find_class(*made.id), true);
  }

  // The endings of the name that stand for this class: the shortest, and the one that goes on from a typed `a::`.
  [[nodiscard]] std::vector<std::string> names_of(const Catalog::NamedClass& named) const {
    const std::string_view typed = typed_.substr(is_quoted() ? 1 : 0);
    const std::string qualifier = lower(typed.substr(0, typed.size() - last_part(typed).size()));
    std::vector<std::string> names;
    for (std::string_view scope = named.name; !scope.empty();) {
      scope.remove_suffix(last_part(scope).size());
      const std::string ending(named.name.substr(scope.size()));
      const bool is_wanted = names.empty() || (!qualifier.empty() && lower(ending + "::").starts_with(qualifier));
      if (is_wanted && view_.vocabulary().find(ending) == std::vector{named.type}) names.push_back(ending);
      scope.remove_suffix(std::min<std::size_t>(scope.size(), 2));
    }
    return names;
  }

  void add_classes() {
    for (const DefineName& define : view_.defines_before(tree_, word_))
      add_name(define.name, ItemKind::class_name, "define");
    Judge judge = judge_here();
    std::vector<Catalog::NamedClass> classes = catalog_.all_names();
    std::sort(classes.begin(), classes.end(), [](const auto& a, const auto& b) { return a.name < b.name; });
    const auto misfits = [&](const Catalog::NamedClass& named) { return !accepts_class(judge, *named.type); };
    if (!std::all_of(classes.begin(), classes.end(), misfits)) std::erase_if(classes, misfits);
    for (const Catalog::NamedClass& named : classes) {
      const Members& members = named.type->members();
      const std::string& doc = named.type->declaration()->doc.text;
      for (const std::string& name : names_of(named)) {
        if (!members.constructors.empty()) add_name(name, ItemKind::class_name, named.type->name(), doc);
        for (const auto& factory : members.factories) {
          const Action& first = *factory.second.front();
          add_name(name + "::" + first.routine->name, ItemKind::factory, signature_of(first), doc);
        }
      }
    }
  }

  void add_items_of_class() {
    const Class* type = view_.class_before(tree_, word_);
    if (type == nullptr) return;
    const ClassManual manual = manual_of(*type);
    const bool is_property = word_.role == Role::property;
    for (const ClassManual::Entry& entry : is_property ? manual.properties : manual.methods) {
      add_name(entry.name, is_property ? ItemKind::property : ItemKind::method, signatures_of(entry.forms),
               std::string(doc_of(*entry.forms.front().action)));
    }
  }

  // One that does not fit comes last, as it may yet lead to one that does.
  void add_members() {
    const Class* type = view_.class_before(tree_, word_);
    if (type == nullptr) return;
    Judge judge = judge_here();
    ClassManual manual = manual_of(*type);
    for (const ClassManual::Entry& method : manual.methods) {
      if (judge.accepts_method(*type, method.name))
        add_name(method.name, ItemKind::method, signatures_of(method.forms));
    }
    std::vector<ClassManual::Entry>& members = manual.members;
    std::stable_partition(members.begin(), members.end(), [&](const ClassManual::Entry& member) {
      const Type& result = *member.forms.front().action->function->result;
      return judge.accepts_object(result, catalog_.find_class(*result.id), false);
    });
    for (const ClassManual::Entry& member : members) {
      add_name(member.name, ItemKind::field, spelled(*member.forms.front().action->function->result));
    }
  }

  void add_references(Judge& judge, const std::string& prefix) {
    for (const Named& named : view_.names_before(tree_, word_)) {
      const bool is_bound = named.binding.kind != Binding::Kind::none;
      const Operand value = is_bound ? view_.schedule().operand_of(named.binding) : Operand();
      const bool may_have_method =
          prefix.empty() && (named.is_object || value.kind == Operand::Kind::object) && judge.wants_callback();
      const bool fits = !is_bound && named.type != nullptr ? judge.accepts_object(named.type->type(), named.type, false)
                                                           : judge.accepts(value);
      if (is_filled_in(named) || !(may_have_method || fits)) continue;
      if (prefix.empty()) {
        add_name(named.name, ItemKind::variable, summary_of(view_, named));
      } else {
        const std::string text = prefix + written_as(Role::reference, named.name);
        add({text, text, ItemKind::variable, summary_of(view_, named)});
      }
    }
    if (!is_quoted()) add_lists_of_all(judge.expectation(), prefix);
  }

  void add_lists_of_all(const Expectation& expectation, const std::string& prefix) {
    const auto is_wanted = [&](const Class& type) {
      return std::any_of(expectation.parameters.begin(), expectation.parameters.end(), [&](Parameter parameter) {
        const Type& list = core_of(*parameter.type);
        return (list.kind == Kind::sequence || list.kind == Kind::set || list.kind == Kind::span) &&
               same_type(core_of(*list.parts[0]), type.type());
      });
    };
    for (const Class& type : catalog_.classes()) {
      if (!typed_.starts_with("all<") && !is_wanted(type)) continue;
      const std::string name = type.name();
      for (const std::string& ending : names_of({name, &type})) {
        const std::string text = fmt::format("{}all<{}>", prefix, ending);
        add({text, text, ItemKind::variable, fmt::format("every {} so far", name)});
      }
    }
  }

  void add_constants(const Type& wanted) {
    const Type& type = core_of(wanted);
    if (const EnumDeclaration* names = catalog_.find_enum(type)) {
      if (names->is_flags && !is_quoted()) {
        replaced_.begin = word_.span.begin + narrow(typed_.rfind('|') + 1);
        replaced_.end = narrow(std::min<std::size_t>(replaced_.end, view_.source().text().find('|', replaced_.begin)));
      }
      for (const EnumDeclaration::Entry& entry : names->entries) add_name(entry.name, ItemKind::value, spelled(type));
    } else if (type.form == Form::variant || type.form == Form::atomic) {
      for (const Type* part : std::span(type.parts, type.part_count)) add_constants(*part);
    } else if (type.kind == Kind::boolean) {
      for (const char* word : {"true", "false"}) add_name(word, ItemKind::value, "bool");
    }
  }

  void add_values() {
    Judge judge = judge_here();
    const Expectation& expectation = judge.expectation();
    for (const Parameter parameter : expectation.parameters) add_constants(*parameter.type);
    if (word_.role == Role::string || is_quoted() || contains(typed_, "|")) return;
    for (const Expectation::Label& label : expectation.labels) {
      add({label.name + ":", written_as(Role::label, label.name) + ":", ItemKind::field,
           label.parameter.type != nullptr ? spelled(label.parameter) : ""});
    }
    // Arguments run to the next item.
    const NodeKind parent = tree_.kind_of(tree_.parent_of(word_.node));
    if (parent == NodeKind::call || parent == NodeKind::finally) add_next_keywords();
    if (expectation.is_known && expectation.parameters.empty()) return;

    if (expectation.is_known) add_references(judge, "reference ");
    add_keywords({"reference"});
    const auto fits = [&](const Class& type) { return accepts_class(judge, type); };
    const bool may_nest = parent != NodeKind::import && parent != NodeKind::env;
    if (may_nest && std::any_of(catalog_.classes().begin(), catalog_.classes().end(), fits))
      add_keywords({"configure"});
    add_keywords({"env", "text", "eval", "escaped"});
    for (const Parameter parameter : expectation.parameters) {
      const Kind kind = parameter.type->kind;
      if (kind == Kind::optional || parameter.type->form == Form::callback ||
          (is_handle(kind) && kind != Kind::reference_wrapper))
        add_keywords({"null"});
    }
  }

  const View& view_;
  const Catalog& catalog_;
  const Tree& tree_;
  const Token& word_;
  std::string_view typed_;
  Span replaced_;
  std::vector<Completion> items_;
  std::unordered_set<std::string> labels_;
};

}  // namespace

Completions complete(const View& view, std::uint32_t offset) {
  // Cut short, a comment or a raw string would not close, and the parser would give up on it.
  const Token* around = offset > 0 ? view.tree().token_at(offset - 1) : nullptr;
  if (around != nullptr && offset < around->span.end &&
      (around->role == Role::comment || (around->role == Role::string && view.tree().text_of(*around)[0] == '@'))) {
    return {};
  }
  const Source source({}, std::string(view.source().text().substr(0, offset)).append(continuation));
  const Tree tree(source);
  const Token* word = tree.token_at(offset);
  return word != nullptr ? Completer(view, tree, *word, offset).complete() : Completions();
}

}  // namespace bootstrap::detail::lsp
