#include "reflect/probes.hpp"

#include <set>
#include <utility>

#include "reflect/spelling.hpp"
#include "reflect/syntax.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

constexpr std::string_view probe_namespace = "bootstrap_probes";

bool is_member(CXCursor child) {
  return (is_function(child) && child.kind != CXCursor_Destructor) || child.kind == CXCursor_FunctionTemplate ||
         child.kind == CXCursor_VarDecl;
}

// Its types must be those of the instance.
bool needs_probe(CXCursor child) {
  return child.kind == CXCursor_CXXMethod && (!is_operator(name_of(child)) || name_of(child) == "operator()");
}

// What a class shows whether it is a template or not.
Body outline_of(CXType type, const std::vector<CXCursor>& children) {
  Body body;
  for (const CXCursor child : children) {
    body.has_constructors |= is_constructor(child);
    const bool is_hidden_base =
        child.kind == CXCursor_CXXBaseSpecifier && (!is_public(child) || clang_isVirtualBase(child) != 0);
    body.is_aggregate &= !is_constructor(child) && !is_hidden_base && clang_CXXMethod_isVirtual(child) == 0;
  }
  std::vector<CXCursor> fields = fields_of(type);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const CXCursor field = fields[i];
    const CXType field_type = clang_getCursorType(field);
    body.is_aggregate &= is_public(field);
    if (!is_public(field)) continue;
    if (clang_Cursor_isAnonymousRecordDecl(clang_getTypeDeclaration(field_type)) != 0) {
      const std::vector<CXCursor> inner = fields_of(field_type);
      fields.insert(fields.begin() + static_cast<std::ptrdiff_t>(i) + 1, inner.begin(), inner.end());
    } else if (!name_of(field).empty()) {
      body.members.push_back({field});
    }
  }
  return body;
}

// The copy and move constructors of a base are not inherited, and those of an instance may be implicit.
void add_targets(Body& body, CXCursor declaration, CXCursor owner, bool takes_protected) {
  const std::vector<CXCursor> targets = targets_of(declaration);
  for (const CXCursor target : targets) {
    const bool is_inherited = clang_equalCursors(parent_of(target), owner) == 0;
    const bool is_visible = is_public(target) || (takes_protected && is_inherited && !is_constructor(target));
    const bool is_data = target.kind == CXCursor_FieldDecl;
    if (!(is_member(target) || is_data) || !is_visible || is_copy_or_move(target)) continue;
    // Those of the class itself are known without a probe.
    if (!is_inherited && !needs_probe(target) && target.kind != CXCursor_Constructor) continue;
    body.members.push_back({target, is_inherited, targets.size() > 1});
  }
}

Body body_of_plain(CXType type, CXCursor definition) {
  const std::vector<CXCursor> children = children_of(definition);
  Body body = outline_of(type, children);
  std::multiset<std::string> names;
  for (const CXCursor child : children) {
    if (is_member(child) || child.kind == CXCursor_UsingDeclaration) names.insert(name_of(child));
  }
  for (const CXCursor child : children) {
    if (child.kind == CXCursor_CXXBaseSpecifier && is_public(child))
      body.bases.push_back(canonical(clang_getCursorType(child)));
    if (is_member(child) && is_public(child)) body.members.push_back({child, false, names.count(name_of(child)) > 1});
  }
  for (const CXCursor child : children) {
    // Constructors keep their access, wherever the `using` stands.
    const bool names_constructors = name_of(child) == name_of(definition);
    if (child.kind != CXCursor_UsingDeclaration || !(is_public(child) || names_constructors)) continue;
    body.is_aggregate &= !names_constructors;
    add_targets(body, child, definition, true);
  }
  return body;
}

// For `template <class Base> class Mixin : public Base`.
CXType argument_for(CXType parameter, CXType instance, CXCursor pattern) {
  unsigned position = 0;
  for (const CXCursor child : pattern.kind == CXCursor_ClassTemplate ? children_of(pattern) : std::vector<CXCursor>()) {
    if (child.kind < CXCursor_TemplateTypeParameter || child.kind > CXCursor_TemplateTemplateParameter) continue;
    if (clang_equalTypes(canonical(clang_getCursorType(child)), parameter) != 0) {
      return canonical(clang_Type_getTemplateArgumentAsType(instance, position));
    }
    ++position;
  }
  return parameter;
}

}  // namespace

Probes::Probe& Probes::ask(const std::string& type) {
  const auto [probe, is_new] = probes_.try_emplace(type);
  if (is_new) probe->second.number = probes_.size();
  has_questions_ |= is_new;
  return probe->second;
}

std::optional<CXType> Probes::type_named(const std::string& name) {
  const std::optional<CXCursor> alias = ask(name).alias;
  if (!alias || clang_isInvalidDeclaration(*alias) != 0) return std::nullopt;
  return clang_getTypedefDeclUnderlyingType(*alias);
}

std::optional<Body> Probes::body_of(CXType type) {
  const CXCursor definition = definition_of(type);
  if (is_null(definition) || clang_isInvalidDeclaration(definition) != 0) {
    // An instance that nothing has used yet.
    if (!spelled(type).empty() && contains(spelled(type), "<")) ask(spelled(type));
    return std::nullopt;
  }
  const CXCursor pattern = pattern_of_class(definition);
  return is_null(pattern) ? body_of_plain(type, definition) : body_of_instance(type, pattern);
}

std::optional<Body> Probes::body_of_instance(CXType type, CXCursor pattern) {
  if (spelled(type).empty()) return std::nullopt;
  const std::vector<CXCursor> children = children_of(pattern);
  const bool wants_members = !is_standard(pattern);
  Body body = outline_of(type, children);
  std::string members = wants_members ? "using Type::Type;\n" : "";
  std::set<std::string> named{name_of(pattern)};
  std::set<std::string> made_public;
  for (const CXCursor child : children) {
    if (!is_public(child)) continue;
    const std::string name = name_of(child);
    if (child.kind == CXCursor_CXXBaseSpecifier) {
      const CXType base = argument_for(canonical(clang_getCursorType(child)), type, pattern);
      if (base.kind == CXType_Record) {
        body.bases.push_back(base);
      } else {
        // Inside a class, the name of a template that is its base stands for that base.
        members += fmt::format("using base_{} = Type::{};\n", members.size(), name_of(clang_getTypeDeclaration(base)));
      }
    } else if (!wants_members) {
      continue;
    } else if (needs_probe(child) || child.kind == CXCursor_UsingDeclaration) {
      if (child.kind == CXCursor_UsingDeclaration) made_public.insert(name);
      const bool is_name = !name.empty() && (!contains(name, "<") || is_operator(name));
      if (is_name && named.insert(name).second) members += fmt::format("using Type::{};\n", name);
    } else if (is_member(child) && child.kind != CXCursor_Constructor) {
      body.members.push_back({child});
    }
  }
  if (members.empty()) return body;

  Probe& probe = ask(spelled(type));
  if (std::exchange(probe.members, members) != members) {
    has_questions_ = true;
    probe.alias.reset();
  }
  if (!probe.alias) return std::nullopt;
  for (const CXCursor answer : probe.answers) {
    if (answer.kind == CXCursor_UsingDeclaration) {
      add_targets(body, answer, definition_of(type), made_public.contains(name_of(answer)));
    } else if (is_alias(answer) && name_of(answer).starts_with("base_")) {
      const CXType base = canonical(clang_getTypedefDeclUnderlyingType(answer));
      if (base.kind == CXType_Record && clang_equalTypes(base, type) == 0) body.bases.push_back(base);
    }
  }
  return body;
}

bool Probes::answer() {
  if (!std::exchange(has_questions_, false)) return false;
  // With a base that is not known yet, a class may name the members of any other, even of a final one.
  std::string text = fmt::format("namespace {} {{\n", probe_namespace);
  for (const auto& [type, probe] : probes_) {
    text += fmt::format(
        "using type_{0} = ::{1};\nstatic_assert(sizeof(type_{0}) > 0);\n"
        "template <class Unknown> struct members_{0} : Unknown {{\nusing Type = type_{0};\n{2}}};\n",
        probe.number, type, probe.members);
  }
  unit_.parse(text + "}\n");

  std::map<std::string, CXCursor> declared;
  for (const CXCursor scope : children_of(unit_.root())) {
    if (scope.kind != CXCursor_Namespace || name_of(scope) != probe_namespace) continue;
    for (const CXCursor child : children_of(scope)) declared.emplace(name_of(child), child);
  }
  for (auto& [type, probe] : probes_) {
    const auto alias = declared.find(fmt::format("type_{}", probe.number));
    const auto members = declared.find(fmt::format("members_{}", probe.number));
    const bool is_there = alias != declared.end() && members != declared.end();
    probe.alias = is_there ? std::optional(alias->second) : std::nullopt;
    probe.answers = is_there ? children_of(members->second) : std::vector<CXCursor>();
  }
  return true;
}

}  // namespace bootstrap::detail::reflect
