#include "reflect/members.hpp"

#include <algorithm>

#include "reflect/comments.hpp"
#include "reflect/spelling.hpp"
#include "reflect/syntax.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

using Role = Member::Role;

std::vector<CXCursor> parameters_of(CXCursor function) {
  std::vector<CXCursor> parameters(static_cast<std::size_t>(std::max(clang_Cursor_getNumArguments(function), 0)));
  for (unsigned i = 0; i < parameters.size(); ++i) parameters[i] = clang_Cursor_getArgument(function, i);
  return parameters;
}

std::string with_name(CXType type, const std::string& name) {
  const std::string text = written(type);
  const std::size_t bounds = text.ends_with(']') ? text.find('[') : text.size();
  return name.empty() ? text : fmt::format("{} {}{}", trim(text.substr(0, bounds)), name, text.substr(bounds));
}

std::string declaration_of(CXCursor member) {
  if (member.kind == CXCursor_FunctionTemplate) return text_of(clang_getCursorDisplayName(member));
  if (!is_function(member)) return with_name(clang_getCursorType(member), name_of(member));
  std::vector<std::string> parameters;
  for (const CXCursor one : parameters_of(member))
    parameters.push_back(with_name(clang_getCursorType(one), name_of(one)));
  if (clang_Cursor_isVariadic(member) != 0) parameters.emplace_back("...");
  return fmt::format("{}({}){}", name_of(member), join(parameters, ", "),
                     clang_CXXMethod_isConst(member) != 0 ? " const" : "");
}

void require_linked(Member& member, const std::string& missing, std::size_t from_arity = 0) {
  if (!missing.empty()) member.leave_out(not_linked(missing), from_arity);
}

void read_field(Member& member, CXCursor field, Linkage* linkage) {
  const CXType type = clang_getCursorType(field);
  member.role = clang_Cursor_isBitField(field) != 0 ? Role::bit_field
                : is_reference(canonical(type))     ? Role::reference_field
                                                    : Role::field;
  member.result = spelled(type);
  member.is_const = clang_isConstQualifiedType(canonical(type)) != 0;
  if (member.result.empty()) member.leave_out("its type has no public name");
  if (linkage != nullptr) require_linked(member, linkage->to_pass(type));
}

// A function that returns the class, a pointer or a reference to it, or what may be a smart pointer.
std::optional<Role> role_of_static(CXCursor function, CXCursor owner) {
  const auto is_owner = [&](CXType type) { return clang_equalCursors(definition_of(type), owner) != 0; };
  const CXType result = canonical(clang_getCursorResultType(function));
  const std::vector<CXType> parts = parts_of(result);
  if (is_owner(result)) return Role::factory;
  if (parts.empty() || !is_owner(parts[0]) || result.kind == CXType_RValueReference) return std::nullopt;
  return result.kind == CXType_Record ? Role::factory : Role::borrowing_factory;
}

void read_parameters(Member& member, CXCursor function, Linkage* linkage) {
  const CXType signature = canonical(clang_getCursorType(function));
  const std::vector<CXCursor> declared = parameters_of(function);
  // The defaults of an instance are not made before they are used, and a later definition may have the only names.
  const std::vector<CXCursor> written_first = parameters_of(pattern_of_member(function));
  const std::vector<CXCursor> defined = parameters_of(clang_getCursorDefinition(function));
  const auto has_default = [&](std::size_t i) {
    return written_first.size() == declared.size() && !is_null(clang_Cursor_getVarDeclInitializer(written_first[i]));
  };
  member.forms = {{declared.size(), {}}};
  for (std::size_t arity = declared.size(); arity > 0 && has_default(arity - 1); --arity)
    member.forms.push_back({arity - 1, {}});

  for (std::size_t i = 0; i < declared.size(); ++i) {
    const CXType type = clang_getArgType(signature, static_cast<unsigned>(i));
    Parameter& parameter = member.parameters.emplace_back(Parameter{name_of(declared[i]), spelled(type)});
    if (parameter.name.empty() && i < defined.size()) parameter.name = name_of(defined[i]);
    if (parameter.type.empty()) parameter.type = spelled(clang_getCursorType(declared[i]));
    if (parameter.type.empty()) member.leave_out(written(type) + " has no public name", i + 1);
    if (linkage == nullptr) continue;
    require_linked(member, linkage->to_pass(type), i + 1);
    const std::string missing = has_default(i) ? linkage->to_evaluate(written_first[i]) : "";
    for (Form& form : member.forms) {
      if (!missing.empty() && form.arity <= i && form.is_taken()) form.reason = not_linked(missing);
    }
  }
}

void read_function(Member& member, CXCursor function, CXCursor owner, Linkage* linkage) {
  read_parameters(member, function, linkage);
  if (clang_Cursor_isVariadic(function) != 0) member.leave_out("it takes ..., whose types cannot be checked");
  if (member.role == Role::constructor) {
    // Of those that `using` finds, this one may be implicit.
    member.is_implicit = member.parameters.empty() &&
                         (member.is_inherited ||
                          clang_equalLocations(clang_getCursorLocation(function), clang_getCursorLocation(owner)) != 0);
    if (linkage != nullptr) require_linked(member, linkage->to_construct(owner, function));
    return;
  }
  const CXType result = clang_getCursorResultType(function);
  const CXRefQualifierKind reference = clang_Type_getCXXRefQualifier(canonical(clang_getCursorType(function)));
  member.result = spelled(result);
  member.is_const = clang_CXXMethod_isConst(function) != 0;
  member.qualifiers = std::string(member.is_const ? " const" : "") + (reference == CXRefQualifier_LValue ? "&" : "");
  if (reference == CXRefQualifier_RValue) {
    member.declaration += " &&";
    member.leave_out("it can only be called on a temporary object");
  }
  if (linkage == nullptr) return;
  require_linked(member, linkage->to_call(function));
  require_linked(member, linkage->to_pass(result));
}

Member implicit_constructor(CXCursor owner, Linkage* linkage, std::vector<Form> forms) {
  Member member;
  member.role = Role::constructor;
  member.name = "construct";
  member.declaration = name_of(owner) + "()";
  member.is_implicit = true;
  member.forms = std::move(forms);
  if (linkage != nullptr) require_linked(member, linkage->to_construct(owner, clang_getNullCursor()));
  return member;
}

}  // namespace

std::string not_linked(const std::string& missing) { return "nothing that is linked defines " + missing; }

std::optional<Member> read_member(const Body::Entry& entry, CXCursor owner, Linkage* linkage) {
  const CXCursor declaration = entry.declaration;
  const bool constructs = is_constructor(declaration);
  if (clang_CXXMethod_isDeleted(declaration) != 0 || (constructs && clang_CXXRecord_isAbstract(owner) != 0))
    return std::nullopt;

  Member member;
  member.role = constructs ? Role::constructor : Role::method;
  member.name = constructs ? "construct" : name_of(declaration);
  member.declaration = declaration_of(declaration);
  member.forms = {{}};
  member.is_overloaded = entry.is_overloaded;
  member.is_inherited = entry.is_inherited;
  const bool is_static = declaration.kind == CXCursor_VarDecl || clang_CXXMethod_isStatic(declaration) != 0;
  member.is_ordinary = !is_static && !is_template(declaration) && !is_operator(member.name);
  const std::optional<Role> factory =
      is_static && is_function(declaration) ? role_of_static(declaration, owner) : std::nullopt;

  if (is_template(declaration)) {
    member.leave_out("it is a template");
  } else if (is_operator(member.name) && (is_static || member.name != "operator()")) {
    member.leave_out("a file cannot call an operator");
  } else if (is_static && !factory) {
    member.leave_out(is_function(declaration) ? "it is static, and does not return the class" : "it is static");
  } else if (is_function(declaration)) {
    member.role = factory.value_or(member.role);
    read_function(member, declaration, owner, linkage);
  } else {
    read_field(member, declaration, linkage);
  }
  if (linkage != nullptr && member.is_taken()) member.doc = doc_of(declaration);
  return member;
}

std::vector<Member> implicit_constructors(const Body& body, CXCursor owner, Linkage* linkage) {
  if (body.has_constructors || clang_CXXRecord_isAbstract(owner) != 0) return {};
  std::vector<Member> constructors{implicit_constructor(owner, linkage, {{}})};
  if (!body.is_aggregate || !body.bases.empty() || owner.kind == CXCursor_UnionDecl) return constructors;

  // Only braces can fill a reference or a const field, and only a header tells the name of a reference.
  const std::vector<CXCursor> fields = fields_of(clang_getCursorType(owner));
  std::vector<Parameter> parameters;
  std::vector<Form> forms;
  bool needs_braces = false;
  for (const CXCursor field : fields) {
    const CXType type = canonical(clang_getCursorType(field));
    if (spelled(type).empty() || (linkage != nullptr && !linkage->to_pass(type).empty())) break;
    needs_braces |= is_reference(type) || clang_isConstQualifiedType(type) != 0;
    parameters.push_back({name_of(field), spelled(clang_getUnqualifiedType(type))});
    forms.insert(forms.begin(), {parameters.size(), {}});
  }
  if (needs_braces) constructors.emplace_back(implicit_constructor(owner, linkage, forms)).parameters = parameters;
  return constructors;
}

std::vector<CXType> types_in(CXCursor member) {
  const CXType type = canonical(clang_getCursorType(member));
  return is_function(member) ? parts_of(type) : std::vector{type};
}

}  // namespace bootstrap::detail::reflect
