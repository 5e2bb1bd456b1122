// Follows what the output would make the linker look for, through inline functions and implicit members.
#pragma once

#include <functional>
#include <string>
#include <unordered_map>

#include "reflect/definitions.hpp"
#include "reflect/libclang.hpp"

namespace bootstrap::detail::reflect {

// Each function gives the name of something that is not defined, or nothing. It serves one parse.
class Linkage {
 public:
  explicit Linkage(Definitions& definitions) : definitions_(definitions) {}

  std::string to_call(CXCursor function);
  // A default argument, or the initializer of a field.
  std::string to_evaluate(CXCursor code);
  // A parameter, a result or a field: the type information of its parts, and to copy and destroy it.
  std::string to_pass(CXType type);
  std::string to_identify(CXType type);
  // `constructor` is null for the implicit one. It includes the destructor.
  std::string to_construct(CXCursor type, CXCursor constructor);

 private:
  std::string to_define(CXCursor function);
  std::string to_use(CXCursor variable);
  std::string to_hold(CXType type);
  std::string to_destroy(CXCursor type);
  std::string to_initialize(CXCursor type);
  std::string type_info_of(CXCursor type);
  std::string once(const char* question, CXCursor subject, const std::function<std::string()>& find);

  Definitions& definitions_;
  std::unordered_map<std::string, std::string> answers_;
};

}  // namespace bootstrap::detail::reflect
