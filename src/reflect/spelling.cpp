#include "reflect/spelling.hpp"

#include <algorithm>

#include "reflect/syntax.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

bool is_nameable(CXCursor declaration) {
  for (CXCursor at = declaration; !is_null(at) && at.kind != CXCursor_TranslationUnit; at = parent_of(at)) {
    const bool is_member = is_class(parent_of(at));
    if (is_function(at) || clang_Cursor_isAnonymous(at) != 0 || (is_member && !is_public(at))) return false;
  }
  return true;
}

bool is_nameable(CXType type) {
  if (type.kind == CXType_Invalid || type.kind == CXType_Auto) return false;
  if ((type.kind == CXType_Record || type.kind == CXType_Enum) && !is_nameable(clang_getTypeDeclaration(type))) {
    return false;
  }
  std::vector<CXType> parts = parts_of(type);
  const CXCursor outer = parent_of(clang_getTypeDeclaration(type));
  if (is_class(outer)) parts.push_back(canonical(clang_getCursorType(outer)));
  return std::all_of(parts.begin(), parts.end(), [](CXType part) { return is_nameable(part); });
}

// The arguments between the last pair of angle brackets, and what is before them.
std::vector<std::string> split_instance(const std::string& text) {
  std::vector<std::string> parts;
  std::size_t end = text.size() - 1;
  int depth = 0;
  for (std::size_t at = text.size(); at-- > 0;) {
    depth += text[at] == '>' || text[at] == ')' ? 1 : text[at] == '<' || text[at] == '(' ? -1 : 0;
    if (depth > 1 || (depth == 1 && text[at] != ',')) continue;
    parts.emplace(parts.begin(), trim(std::string_view(text).substr(at + 1, end - at - 1)));
    end = at;
    if (depth == 0) break;
  }
  parts.insert(parts.begin(), text.substr(0, end));
  return parts;
}

// Clang writes the arguments of an explicit specialization as its header does, which may be without their namespace.
std::string full_name(CXType type) {
  const std::string constness = clang_isConstQualifiedType(type) != 0 ? "const" : "";
  std::string text = text_of(clang_getTypeSpelling(type));
  if (!contains(text, "<") || clang_isVolatileQualifiedType(type) != 0) return text;
  if ((type.kind == CXType_Pointer || is_reference(type)) && !text.ends_with(')') && !text.ends_with(']')) {
    const char* const mark = type.kind == CXType_Pointer ? "*" : type.kind == CXType_LValueReference ? "&" : "&&";
    return full_name(parts_of(type)[0]) + mark + constness;
  }
  if (type.kind != CXType_Record && type.kind != CXType_Enum) return text;

  const CXCursor declaration = clang_getTypeDeclaration(type);
  std::vector<std::string> parts = text.ends_with('>') ? split_instance(text) : std::vector{text};
  if (is_class(parent_of(declaration))) {
    parts[0] = fmt::format("{}{}{}::{}", constness, constness.empty() ? "" : " ",
                           full_name(canonical(clang_getCursorType(parent_of(declaration)))),
                           parts[0].substr(parts[0].rfind(':') + 1));
  }
  for (unsigned i = 0; i + 1 < parts.size(); ++i) {
    const CXType argument = clang_Type_getTemplateArgumentAsType(type, i);
    if (argument.kind != CXType_Invalid) parts[i + 1] = full_name(canonical(argument));
  }
  return parts.size() == 1 ? parts[0] : fmt::format("{}<{}>", parts[0], join(std::span(parts).subspan(1), ", "));
}

std::string tidied(std::string text) {
  for (const auto& [from, to] : {std::pair<std::string_view, std::string_view>{" *", "*"},
                                 {" &", "&"},
                                 {"*const", "* const"},
                                 {"std::basic_string<char>", "std::string"},
                                 {"std::basic_string_view<char>", "std::string_view"}}) {
    text = replace_all(text, from, to);
  }
  return text;
}

std::string name_of_alias(CXCursor alias) {
  if (!is_class(parent_of(alias))) return join(scope_names_of(alias), "::");
  const std::string owner = spelled(clang_getCursorType(parent_of(alias)));
  return owner.empty() ? owner : owner + "::" + name_of(alias);
}

// Through a public alias, for a type whose own name is private.
std::string spelled_as_written(CXType type) {
  const auto with = [](std::string_view before, const std::string& core, std::string_view after) {
    return core.empty() ? core : std::string(before).append(core).append(after);
  };
  const std::string_view constness = clang_isConstQualifiedType(type) != 0 ? "const " : "";
  switch (type.kind) {
    case CXType_Elaborated:
      return with(constness, spelled(clang_Type_getNamedType(type)), "");
    case CXType_Typedef: {
      const CXCursor alias = clang_getTypeDeclaration(type);
      return with(constness, is_nameable(alias) ? name_of_alias(alias) : "", "");
    }
    case CXType_Pointer:
      return with("", spelled(clang_getPointeeType(type)), "*");
    case CXType_LValueReference:
      return with("", spelled(clang_getPointeeType(type)), "&");
    case CXType_RValueReference:
      return with("", spelled(clang_getPointeeType(type)), "&&");
    default:
      return {};
  }
}

}  // namespace

std::string written(CXType type) { return tidied(text_of(clang_getTypeSpelling(type))); }

std::string spelled(CXType type) {
  return is_nameable(canonical(type)) ? tidied(full_name(canonical(type))) : spelled_as_written(type);
}

}  // namespace bootstrap::detail::reflect
