#include "reflect/enums.hpp"

#include <algorithm>
#include <bit>

#include "reflect/syntax.hpp"

namespace bootstrap::detail::reflect {
namespace {

// Most are single bits, with gaps between them that a list of plain choices does not have.
bool looks_like_flags(const std::set<unsigned long long>& values) {
  const auto bits =
      static_cast<std::size_t>(std::count_if(values.begin(), values.end(), std::has_single_bit<unsigned long long>));
  return bits >= 3 && 2 * bits >= values.size() && *values.rbegin() - *values.begin() >= values.size();
}

bool has_or_operator(CXCursor declaration) {
  CXCursor scope = clang_getCursorLexicalParent(declaration);
  while (is_class(scope)) scope = clang_getCursorLexicalParent(scope);
  const std::vector<CXCursor> neighbours = children_of(scope);
  return std::any_of(neighbours.begin(), neighbours.end(), [&](CXCursor other) {
    if (other.kind != CXCursor_FunctionDecl || name_of(other) != "operator|") return false;
    return clang_equalCursors(definition_of(clang_getArgType(clang_getCursorType(other), 0)), declaration) != 0;
  });
}

}  // namespace

Enum read_enum(CXCursor declaration, const std::string& name) {
  // In an instance, its enumerators are made only once they are used. The template's lie at the same place.
  if (children_of(declaration).empty()) {
    declaration = clang_getCursor(clang_Cursor_getTranslationUnit(declaration), clang_getCursorLocation(declaration));
  }
  Enum result{name, {}};
  std::set<unsigned long long> values;
  for (const CXCursor child : children_of(declaration)) {
    if (child.kind != CXCursor_EnumConstantDecl) continue;
    result.enumerators.push_back(name_of(child));
    values.insert(clang_getEnumConstantDeclUnsignedValue(child));
  }
  result.is_flags = looks_like_flags(values) || has_or_operator(declaration);
  return result;
}

}  // namespace bootstrap::detail::reflect
