#pragma once

#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "compute/syllad/compiler.hpp"

namespace bootstrap::detail::syllad {

// Compiles one statement that defines a class, or declares a class or a member ahead of that.
class ClassCompiler {
 public:
  explicit ClassCompiler(Compiler& compiler) : compiler_(compiler), tokens_(compiler), runtime_(compiler.runtime_) {}

  static bool is_keyword(std::string_view word);
  // Reports each class from this index on that was only declared.
  static void require_definitions(Compiler& compiler, std::size_t first_class);

  void statement();

 private:
  // The head of a class
  const Class* parse_class_name();
  const Class* parse_base();
  void add_class(std::string_view name);
  void set_base(const Class* base);
  void declare_value(std::string_view name);

  // Forward declarations
  void forward_class();
  void forward_member(bool is_static, bool is_method);
  Member forward_method(const Type& result, std::string_view name);
  void require_forwarded(const Members& forwarded, const Members& defined);

  // The definition
  void definition();
  void begin_definition(std::string_view name);
  void inherit();
  // Between members, as the static ones belong to the code around the class.
  void set_aside_initializer();
  void resume_initializer();
  void member();
  void field(const Type& type, std::string_view name, bool is_constant);
  void method(const Type& result, std::string_view name);
  void static_member(bool is_constant);
  Member& add_member(Members& members, Member member);
  Symbol& add_receiver();
  void write_create();

  Compiler& compiler_;
  TokenReader& tokens_;
  Runtime& runtime_;
  Class* class_ = nullptr;
  std::string_view name_;                                      // as the definition has it
  std::size_t scope_ = 0;                                      // the index of its body's
  std::unordered_map<const Symbol*, std::uint32_t> captures_;  // the initializer's, while that is set aside
  std::unordered_set<const Member*> defined_;                  // in this body
  Symbol* initialized_ = nullptr;                              // the initializer's `this`
  std::uint32_t static_count_ = 0;
};

}  // namespace bootstrap::detail::syllad
