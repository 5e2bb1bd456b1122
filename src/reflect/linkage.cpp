#include "reflect/linkage.hpp"

#include <algorithm>

#include "reflect/syntax.hpp"

namespace bootstrap::detail::reflect {
namespace {

template <class Items, class Find>
std::string first_missing(const Items& items, Find find) {
  for (const auto& item : items) {
    if (std::string missing = find(item); !missing.empty()) return missing;
  }
  return {};
}

std::string name_with_owner(CXCursor declaration) {
  const std::string name = text_of(clang_getCursorDisplayName(declaration));
  const CXCursor owner = parent_of(declaration);
  return is_class(owner) || owner.kind == CXCursor_Namespace ? name_of(owner) + "::" + name : name;
}

// It has no symbol before the template is instantiated.
bool is_in_template(CXCursor declaration) {
  for (CXCursor at = declaration; !is_null(at); at = parent_of(at)) {
    if (is_template(at)) return true;
  }
  return false;
}

bool is_final(CXCursor declaration) {
  const std::vector<CXCursor> children = children_of(declaration);
  return std::any_of(children.begin(), children.end(),
                     [](CXCursor child) { return child.kind == CXCursor_CXXFinalAttr; });
}

bool is_implemented_virtual(CXCursor member) {
  return clang_CXXMethod_isVirtual(member) != 0 && clang_CXXMethod_isPureVirtual(member) == 0 &&
         clang_CXXMethod_isDeleted(member) == 0;
}

// The table of virtual functions and the type information lie where the first one that is not inline is defined.
CXCursor key_function_of(CXCursor type) {
  for (const CXCursor member : children_of(type)) {
    const bool is_key = is_implemented_virtual(member) && clang_CXXMethod_isDefaulted(member) == 0 &&
                        is_null(clang_getCursorDefinition(member));
    if (is_key) return member;
  }
  return clang_getNullCursor();
}

// The definitions of the bases, and with `fields` those of the fields that are classes.
std::vector<CXCursor> subobjects_of(CXCursor type, bool with_fields) {
  std::vector<CXCursor> parts;
  for (const CXCursor child : children_of(type)) {
    if (child.kind == CXCursor_CXXBaseSpecifier) parts.push_back(definition_of(clang_getCursorType(child)));
  }
  for (const CXCursor field : with_fields ? fields_of(clang_getCursorType(type)) : std::vector<CXCursor>()) {
    parts.push_back(definition_of(clang_getCursorType(field)));
  }
  std::erase_if(parts, [](CXCursor part) { return !is_class(part) || is_standard(part); });
  return parts;
}

bool is_transfer(CXCursor member) {
  return is_copy_or_move(member) || clang_CXXMethod_isCopyAssignmentOperator(member) != 0 ||
         clang_CXXMethod_isMoveAssignmentOperator(member) != 0;
}

}  // namespace

std::string Linkage::once(const char* question, CXCursor subject, const std::function<std::string()>& find) {
  const std::string key = question + usr_of(subject);
  // The empty answer ends a recursion.
  if (const auto [known, is_new] = answers_.try_emplace(key); !is_new) return known->second;
  std::string missing = find();
  return answers_[key] = std::move(missing);
}

std::string Linkage::to_call(CXCursor function) {
  const bool goes_through_table = clang_CXXMethod_isVirtual(function) != 0 && function.kind != CXCursor_Destructor &&
                                  !is_final(function) && !is_final(parent_of(function));
  return goes_through_table ? "" : to_define(function);
}

std::string Linkage::to_define(CXCursor function) {
  return once("define", function, [&]() -> std::string {
    if (is_standard(function) || clang_CXXMethod_isDeleted(function) != 0) return {};
    CXCursor body = clang_getCursorDefinition(function);
    if (is_null(body)) body = clang_getCursorDefinition(pattern_of_member(function));
    if (is_null(body) && clang_CXXMethod_isDefaulted(function) == 0) {
      // A template's body is not there while it is unused, or not yet parsed.
      const CXCursor pattern = pattern_of_member(function);
      const bool may_come_later = is_in_template(function) || is_template(pattern) ||
                                  (is_in_template(pattern) && clang_Cursor_isFunctionInlined(pattern) != 0);
      return may_come_later || definitions_.has(function) ? "" : name_with_owner(function);
    }
    if (std::string missing = to_evaluate(body); !missing.empty()) return missing;
    if (function.kind == CXCursor_Constructor) return to_initialize(parent_of(function));
    if (function.kind != CXCursor_Destructor) return {};
    return first_missing(subobjects_of(parent_of(function), true), [&](CXCursor part) { return to_destroy(part); });
  });
}

std::string Linkage::to_use(CXCursor variable) {
  const bool needs_symbol = clang_getCursorLinkage(variable) == CXLinkage_External && !is_standard(variable) &&
                            is_null(clang_getCursorDefinition(pattern_of_member(variable))) &&
                            !is_in_template(variable) &&
                            is_null(clang_Cursor_getVarDeclInitializer(pattern_of_member(variable)));
  return needs_symbol && !definitions_.has(variable) ? name_with_owner(variable) : "";
}

std::string Linkage::to_evaluate(CXCursor code) {
  std::string missing;
  if (is_null(code)) return missing;
  visit(code, [&](CXCursor node) {
    if (node.kind == CXCursor_ParmDecl || node.kind == CXCursor_UnaryExpr) return CXChildVisit_Continue;
    if (node.kind == CXCursor_DeclRefExpr || node.kind == CXCursor_MemberRefExpr || node.kind == CXCursor_CallExpr) {
      const CXCursor used = clang_getCursorReferenced(node);
      if (used.kind == CXCursor_Constructor) {
        missing = to_construct(parent_of(used), used);
      } else if (is_function(used)) {
        missing = to_call(used);
      } else if (used.kind == CXCursor_VarDecl) {
        missing = to_use(used);
      }
    }
    return missing.empty() ? CXChildVisit_Recurse : CXChildVisit_Break;
  });
  return missing;
}

std::string Linkage::to_construct(CXCursor type, CXCursor constructor) {
  const bool is_own = !is_null(constructor) && clang_equalCursors(parent_of(constructor), type) != 0;
  std::string missing = is_null(constructor) ? "" : to_define(constructor);
  if (missing.empty() && !is_own) missing = to_initialize(type);
  return missing.empty() ? to_destroy(type) : missing;
}

// What an inline constructor does besides its body. It may name other constructors than the default ones.
std::string Linkage::to_initialize(CXCursor type) {
  return once("initialize", type, [&] {
    const bool has_own_table = is_null(key_function_of(type));
    std::string missing = first_missing(children_of(type), [&](CXCursor member) {
      if (member.kind == CXCursor_FieldDecl) return to_evaluate(member);
      return has_own_table && is_implemented_virtual(member) ? to_define(member) : "";
    });
    if (missing.empty()) missing = type_info_of(type);
    if (!missing.empty()) return missing;
    return first_missing(subobjects_of(type, true), [&](CXCursor part) {
      for (const CXCursor member : children_of(part)) {
        if (clang_CXXConstructor_isDefaultConstructor(member) == 0) continue;
        return clang_getCXXAccessSpecifier(member) != CX_CXXPrivate ? to_define(member) : "";
      }
      return to_initialize(part);
    });
  });
}

std::string Linkage::to_destroy(CXCursor type) {
  return once("destroy", type, [&] {
    for (const CXCursor member : children_of(type)) {
      if (member.kind != CXCursor_Destructor) continue;
      return clang_getCXXAccessSpecifier(member) != CX_CXXPrivate ? to_define(member) : "";
    }
    return first_missing(subobjects_of(type, true), [&](CXCursor part) { return to_destroy(part); });
  });
}

std::string Linkage::type_info_of(CXCursor type) {
  return once("identify", type, [&] {
    if (const CXCursor key = key_function_of(type); !is_null(key) && !is_in_template(key)) {
      return definitions_.has_type_info(key) ? "" : "the type information of " + name_of(type);
    }
    return first_missing(subobjects_of(type, false), [&](CXCursor base) { return type_info_of(base); });
  });
}

std::string Linkage::to_identify(CXType type) {
  const CXCursor definition = definition_of(type);
  std::string missing = is_class(definition) && !is_standard(definition) ? type_info_of(definition) : "";
  return missing.empty() ? first_missing(parts_of(type), [&](CXType part) { return to_identify(part); }) : missing;
}

std::string Linkage::to_hold(CXType type) {
  const CXCursor definition = definition_of(type);
  if (!is_class(definition)) return {};
  if (is_standard(definition)) {
    const std::string name = name_of(definition);
    const bool only_refers = name == "shared_ptr" || name == "weak_ptr" || name == "reference_wrapper";
    return only_refers ? "" : first_missing(parts_of(type), [&](CXType part) { return to_hold(part); });
  }
  return once("hold", definition, [&] {
    const std::string missing = first_missing(children_of(definition), [&](CXCursor member) {
      return is_transfer(member) && is_public(member) ? to_call(member) : "";
    });
    return missing.empty() ? to_destroy(definition) : missing;
  });
}

std::string Linkage::to_pass(CXType type) {
  // A container is made for a reference to it.
  const CXType value = is_reference(canonical(type)) ? clang_getPointeeType(canonical(type)) : type;
  const bool is_made = !is_reference(canonical(type)) || is_standard(definition_of(value));
  const std::string missing = to_identify(type);
  return missing.empty() && is_made ? to_hold(value) : missing;
}

}  // namespace bootstrap::detail::reflect
