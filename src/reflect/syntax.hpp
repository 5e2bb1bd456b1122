// Questions about declarations and types.
#pragma once

#include <string>
#include <vector>

#include "reflect/libclang.hpp"

namespace bootstrap::detail::reflect {

bool is_class(CXCursor declaration);
bool is_template(CXCursor declaration);
bool is_function(CXCursor declaration);
// A template of one too.
bool is_constructor(CXCursor declaration);
bool is_alias(CXCursor declaration);
// A namespace, or an `extern "C"` block.
bool is_scope(CXCursor declaration);
bool is_public(CXCursor declaration);
bool is_copy_or_move(CXCursor constructor);
bool is_operator(const std::string& name);
bool is_reference(CXType type);
// Of the C++ library, the C library or BootStrap, whose types the registry either knows or has no use for.
bool is_standard(CXCursor declaration);
// It and what it lies in, the outermost first.
std::vector<std::string> scope_names_of(CXCursor declaration);

// The definition of a class or an enum. Null for any other type, and for one that is only declared.
CXCursor definition_of(CXType type);
// The class of a template as the template writes it. Null unless the type is an instance whose body cannot be visited.
CXCursor pattern_of_class(CXCursor type);
// The member of a template from which this one was made, or else itself.
CXCursor pattern_of_member(CXCursor member);
// What a pointer, an array, a function type or a template instance is made of.
std::vector<CXType> parts_of(CXType type);

}  // namespace bootstrap::detail::reflect
