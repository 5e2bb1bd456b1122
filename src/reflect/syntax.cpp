#include "reflect/syntax.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace bootstrap::detail::reflect {

bool is_class(CXCursor declaration) {
  const CXCursorKind kind = declaration.kind;
  return kind == CXCursor_ClassDecl || kind == CXCursor_StructDecl || kind == CXCursor_UnionDecl;
}

bool is_template(CXCursor declaration) {
  const CXCursorKind kind = declaration.kind;
  return kind == CXCursor_ClassTemplate || kind == CXCursor_ClassTemplatePartialSpecialization ||
         kind == CXCursor_FunctionTemplate;
}

bool is_function(CXCursor declaration) {
  const CXCursorKind kind = declaration.kind;
  return kind == CXCursor_FunctionDecl || kind == CXCursor_CXXMethod || kind == CXCursor_Constructor ||
         kind == CXCursor_Destructor || kind == CXCursor_ConversionFunction;
}

bool is_constructor(CXCursor declaration) {
  return declaration.kind == CXCursor_Constructor || clang_getTemplateCursorKind(declaration) == CXCursor_Constructor;
}

bool is_alias(CXCursor declaration) {
  return declaration.kind == CXCursor_TypeAliasDecl || declaration.kind == CXCursor_TypedefDecl;
}

bool is_scope(CXCursor declaration) {
  const CXCursorKind kind = declaration.kind;
  return kind == CXCursor_Namespace || kind == CXCursor_LinkageSpec || kind == CXCursor_UnexposedDecl;
}

bool is_public(CXCursor declaration) {
  const CX_CXXAccessSpecifier access = clang_getCXXAccessSpecifier(declaration);
  return access != CX_CXXPrivate && access != CX_CXXProtected;
}

bool is_copy_or_move(CXCursor constructor) {
  return clang_CXXConstructor_isCopyConstructor(constructor) != 0 ||
         clang_CXXConstructor_isMoveConstructor(constructor) != 0;
}

bool is_operator(const std::string& name) {
  constexpr std::string_view word = "operator";
  if (!name.starts_with(word) || name.size() == word.size()) return false;
  const char next = name[word.size()];
  return !is_letter(next) && !is_digit(next) && next != '_';
}

bool is_reference(CXType type) { return type.kind == CXType_LValueReference || type.kind == CXType_RValueReference; }

bool is_standard(CXCursor declaration) {
  const std::vector<std::string> names = scope_names_of(declaration);
  const std::string outermost = names.empty() ? "" : names.front();
  const bool is_reserved =
      outermost.size() > 1 && outermost[0] == '_' && (outermost[1] == '_' || is_upper(outermost[1]));
  return outermost == "std" || outermost == "bootstrap" || outermost.starts_with("__") ||
         (is_reserved && clang_Location_isInSystemHeader(clang_getCursorLocation(declaration)) != 0);
}

std::vector<std::string> scope_names_of(CXCursor declaration) {
  std::vector<std::string> names;
  for (CXCursor at = declaration; !is_null(at) && at.kind != CXCursor_TranslationUnit; at = parent_of(at)) {
    if (!is_scope(at) || at.kind == CXCursor_Namespace) names.insert(names.begin(), name_of(at));
  }
  return names;
}

CXCursor definition_of(CXType type) {
  type = canonical(type);
  if (type.kind != CXType_Record && type.kind != CXType_Enum) return clang_getNullCursor();
  return clang_getCursorDefinition(clang_getTypeDeclaration(type));
}

CXCursor pattern_of_class(CXCursor type) {
  if (clang_Type_getNumTemplateArguments(clang_getCursorType(type)) < 0) return clang_getNullCursor();
  const std::vector<CXCursor> children = children_of(type);
  const auto is_of_body = [](CXCursor child) {
    return child.kind == CXCursor_CXXBaseSpecifier || clang_isDeclaration(child.kind) != 0;
  };
  if (std::any_of(children.begin(), children.end(), is_of_body)) return clang_getNullCursor();
  const CXCursor pattern = clang_getSpecializedCursorTemplate(type);
  CXCursor definition = clang_getCursorDefinition(pattern);
  // A template inside another is defined only there.
  if (is_null(definition)) definition = clang_getCursorDefinition(clang_getSpecializedCursorTemplate(pattern));
  return definition;
}

CXCursor pattern_of_member(CXCursor member) {
  const CXCursor pattern = clang_getSpecializedCursorTemplate(member);
  return is_null(pattern) ? member : pattern;
}

std::vector<CXType> parts_of(CXType type) {
  type = canonical(type);
  std::vector<CXType> parts{clang_getPointeeType(type), clang_getArrayElementType(type), clang_getResultType(type)};
  for (int i = 0; i < clang_getNumArgTypes(type); ++i)
    parts.push_back(clang_getArgType(type, static_cast<unsigned>(i)));
  for (int i = 0; i < clang_Type_getNumTemplateArguments(type); ++i) {
    parts.push_back(clang_Type_getTemplateArgumentAsType(type, static_cast<unsigned>(i)));
  }
  std::erase_if(parts, [](CXType part) { return part.kind == CXType_Invalid; });
  for (CXType& part : parts) part = canonical(part);
  return parts;
}

}  // namespace bootstrap::detail::reflect
