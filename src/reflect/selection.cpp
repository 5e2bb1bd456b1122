#include "reflect/selection.hpp"

#include <algorithm>

#include "reflect/comments.hpp"
#include "reflect/spelling.hpp"
#include "reflect/syntax.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

bool matches(std::string_view pattern, std::string_view name) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == name;
  if (!name.starts_with(pattern.substr(0, star))) return false;
  for (std::size_t at = star; at <= name.size(); ++at) {
    if (matches(pattern.substr(star + 1), name.substr(at))) return true;
  }
  return false;
}

// "Pool::size" for "Pool<net::Server>::size".
std::string without_arguments(std::string_view name) {
  std::string result;
  int depth = 0;
  for (const char c : name) {
    depth += c == '<' ? 1 : 0;
    if (depth == 0) result += c;
    depth -= c == '>' && depth > 0 ? 1 : 0;
  }
  return result;
}

// In `Box<char*>` the star is C++.
bool is_pattern(std::string_view name) { return contains(name, "*") && !contains(name, "<"); }

bool is_class_or_enum(CXType type) {
  return canonical(type).kind == CXType_Record || canonical(type).kind == CXType_Enum;
}

// The names of a scope as files write them, and as C++ may.
struct Scope {
  std::string prefix;
  std::string full_prefix;
};

class Chooser {
 public:
  Chooser(const Request& request, std::vector<CXFile> files) : request_(request), files_(std::move(files)) {}

  void walk(CXCursor parent, const Scope& scope) {
    for (const CXCursor child : children_of(parent)) {
      if (child.kind == CXCursor_Namespace) {
        walk_namespace(child, scope);
      } else if (is_scope(child)) {
        walk(child, scope);
      } else if (is_public(child) && clang_isCursorDefinition(child) != 0) {
        consider(child, scope, is_class(parent));
      }
    }
  }

  Choices finish(Probes& probes) {
    for (const std::string& name : request_.classes) {
      if (!is_pattern(name)) choose_named(name, probes);
      if (is_pattern(name) && !used_.contains(name)) choices_.errors.push_back("no class matches " + quote(name));
    }
    for (const std::string& name : request_.namespaces) {
      if (!used_.contains(name))
        choices_.errors.push_back(fmt::format("the headers declare no class in the namespace '{}'", name));
    }
    if (choices_.types.empty() && choices_.errors.empty()) {
      choices_.errors.emplace_back(
          "the headers declare no class themselves; for those of the headers that they include, name a namespace or "
          "the classes");
    }
    return std::move(choices_);
  }

 private:
  void walk_namespace(CXCursor space, const Scope& outer) {
    const std::string part = name_of(space) + "::";
    const auto is_asked = [&](const std::string& name) { return (name + "::").starts_with(part); };
    const bool is_wanted =
        !is_standard(space) || std::any_of(request_.namespaces.begin(), request_.namespaces.end(), is_asked);
    if (clang_Cursor_isAnonymous(space) != 0 || !is_wanted) return;
    walk(space, {outer.prefix + (clang_Cursor_isInlineNamespace(space) != 0 ? "" : part), outer.full_prefix + part});
  }

  void consider(CXCursor declaration, const Scope& scope, bool is_member) {
    const CXType type = canonical(clang_getCursorType(declaration));
    if (declaration.kind == CXCursor_ClassTemplate) {
      const std::string name = scope.prefix + name_of(declaration);
      templates_.insert(name);
      if (is_chosen(declaration, name, scope)) choices_.templates.push_back(name);
    } else if (is_alias(declaration)) {
      // An alias in a class is its iterator or its pointer, and one of a standard type is a value.
      const std::string name = scope.prefix + name_of(declaration);
      if (is_member || type.kind != CXType_Record || is_standard(clang_getTypeDeclaration(type))) return;
      names_.push_back(name);
      if (is_chosen(declaration, name, scope)) choices_.types.push_back({type, name, doc_of(declaration)});
    } else if (is_class(declaration) || declaration.kind == CXCursor_EnumDecl) {
      const std::string name = spelled(type);
      if (name.empty() || contains(name, "<")) return;
      names_.push_back(name);
      if (is_chosen(declaration, name, scope)) choices_.types.push_back({type, name, {}});
      if (is_class(declaration)) walk(declaration, {name + "::", scope.full_prefix + name_of(declaration) + "::"});
    }
  }

  bool is_chosen(CXCursor declaration, const std::string& name, const Scope& scope) {
    if (request_.namespaces.empty() && request_.classes.empty()) {
      CXFile file = file_of(declaration);
      return std::any_of(files_.begin(), files_.end(), [&](CXFile one) { return clang_File_isEqual(one, file) != 0; });
    }
    std::vector<std::string> matching;
    for (const std::string& space : request_.namespaces) {
      if (name.starts_with(space + "::") || scope.full_prefix.starts_with(space + "::")) matching.push_back(space);
    }
    for (const std::string& pattern : request_.classes) {
      if (is_pattern(pattern) && matches(pattern, name)) matching.push_back(pattern);
    }
    used_.insert(matching.begin(), matching.end());
    return !matching.empty();
  }

  void choose_named(const std::string& name, Probes& probes) {
    const std::optional<CXType> type = templates_.contains(name) ? std::nullopt : probes.type_named(name);
    if (type && is_class_or_enum(*type)) {
      const CXCursor declaration = clang_getTypeDeclaration(*type);
      const bool by_alias = is_alias(declaration);
      choices_.types.push_back(
          {canonical(*type), by_alias ? name : spelled(*type), by_alias ? doc_of(declaration) : "", true});
    } else if (templates_.contains(name)) {
      choices_.errors.push_back(
          fmt::format("{0} is a template; name an instance, as in {0}<int>, or an alias of one", name));
    } else {
      Nearest nearest(last_part(name));
      for (const std::string& known : names_) nearest.consider(last_part(known), known);
      const std::string advice = nearest.best().empty() ? "" : fmt::format("; did you mean '{}'?", nearest.best());
      choices_.errors.push_back(fmt::format("the headers declare no class '{}'{}", name, advice));
    }
  }

  static std::string_view last_part(std::string_view name) { return name.substr(name.rfind(':') + 1); }

  const Request& request_;
  std::vector<CXFile> files_;
  Choices choices_;
  std::set<std::string> used_;
  std::set<std::string> templates_;
  std::vector<std::string> names_;
};

}  // namespace

Choices Selection::choose(const Unit& unit, Probes& probes) const {
  std::vector<CXFile> files;
  files.reserve(headers_.size());
  for (const Header& header : headers_) files.push_back(unit.file(header.path));
  Chooser chooser(request_, std::move(files));
  chooser.walk(unit.root(), {});
  return chooser.finish(probes);
}

bool Selection::excludes(const std::string& name) {
  bool is_excluded = false;
  for (const std::string& pattern : request_.excluded) {
    const std::string whole = fmt::format("::{}::", contains(pattern, "<") ? name : without_arguments(name));
    if (!matches(fmt::format("*::{}::*", pattern), whole)) continue;
    used_exclusions_.insert(pattern);
    is_excluded = true;
  }
  return is_excluded;
}

std::vector<std::string> Selection::unused_exclusions() const {
  std::vector<std::string> unused = request_.excluded;
  std::erase_if(unused, [&](const std::string& pattern) { return used_exclusions_.contains(pattern); });
  return unused;
}

}  // namespace bootstrap::detail::reflect
