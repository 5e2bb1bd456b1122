#pragma once

#include "catalog/declarations.hpp"

namespace bootstrap::detail {

inline ClassDeclaration& class_at(ClassHandle handle) { return handle.registry->change().classes[handle.index]; }

// The same types, however they are passed.
bool take_the_same(const Function& left, const Function& right);

// What `add<T>()` registers by itself. `function` may be null.
void add_automatic_constructor(ClassDeclaration& declaration, const Function* function, Author author);
void add_fields(ClassDeclaration& declaration, const ClassRecord& record, Author author);

}  // namespace bootstrap::detail
