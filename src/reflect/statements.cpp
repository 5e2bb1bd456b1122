#include "reflect/statements.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::reflect {
namespace {

using Role = Member::Role;

std::string lambda_parameters(const Member& member, std::size_t arity, std::vector<std::string> all) {
  for (std::size_t i = 0; i < arity; ++i) {
    const std::string& type = member.parameters[i].type;
    // The name of a function pointer would stand in the middle of its type.
    const bool wraps_name = type.ends_with(')') || type.ends_with(']');
    all.push_back(fmt::format("{} arg{}", wraps_name ? fmt::format("std::type_identity_t<{}>", type) : type, i + 1));
  }
  return join(all, ", ");
}

std::string lambda_arguments(const Member& member, std::size_t arity) {
  std::vector<std::string> all;
  for (std::size_t i = 0; i < arity; ++i) {
    const std::string& type = member.parameters[i].type;
    const bool is_light =
        (type.ends_with('&') && !type.ends_with("&&")) || type.ends_with('*') || type == "int" || type == "bool";
    all.push_back(is_light ? fmt::format("arg{}", i + 1) : fmt::format("std::move(arg{})", i + 1));
  }
  return join(all, ", ");
}

std::string function_lambda(const Class& owner, const Member& member, std::size_t arity) {
  const std::string call = fmt::format("{}({})", member.name, lambda_arguments(member, arity));
  if (member.role == Role::method) {
    const std::string self = fmt::format("{}{}& self", member.is_const ? "const " : "", owner.type);
    return fmt::format("[]({}) -> decltype(auto) {{ return self.{}; }}", lambda_parameters(member, arity, {self}),
                       call);
  }
  const std::string parameters = lambda_parameters(member, arity, {});
  if (member.role == Role::factory) return fmt::format("[]({}) {{ return {}::{}; }}", parameters, owner.type, call);
  const std::string object = fmt::format("{}::{}", owner.type, call);
  // A shared_ptr without an owner, as nothing says that the caller is to destroy the object.
  return fmt::format("[]({}) {{ return std::shared_ptr<{}{}>(std::shared_ptr<void>(), {}); }}", parameters,
                     member.result.starts_with("const ") ? "const " : "", owner.type,
                     member.result.ends_with('&') ? fmt::format("std::addressof({})", object) : object);
}

std::string parameter_names(const Member& member, std::size_t arity) {
  std::vector<std::string> names;
  bool has_name = false;
  for (std::size_t i = 0; i < arity; ++i) {
    has_name |= !member.parameters[i].name.empty();
    names.push_back(literal_of(member.parameters[i].name));
  }
  return has_name ? join(names, ", ") : "";
}

std::string statement_of(const Class& owner, const Member& member, std::size_t arity) {
  const std::string names = parameter_names(member, arity);
  if (member.role == Role::constructor)
    return fmt::format("  type.constructor<{}>({});", parameter_types(member, arity), names);
  if (member.role == Role::bit_field) {
    return fmt::format("  {}::add_bit_field(type, {}, {});", support_class, literal_of(member.name),
                       access_to(owner, member, arity));
  }
  const bool is_method = member.role == Role::method || member.role == Role::reference_field;
  const char* const verb = member.role == Role::field ? "field" : is_method ? "method" : "factory";
  return fmt::format("  type.{}({}, {}{}{});", verb, literal_of(member.name), access_to(owner, member, arity),
                     names.empty() ? "" : ", ", names);
}

void add_statements(Listing& lines, const Class& owner, Member& member) {
  const std::string name = literal_of(member.name);
  bool is_first = true;
  for (Form& form : member.forms) {
    if (!form.is_taken()) continue;
    lines.push_back(
        {statement_of(owner, member, form.arity), [&form](const std::string& reason) { form.reason = reason; }});
    if (is_first && !member.doc.empty())
      lines.push_back({fmt::format("  type.doc({}, {});", name, literal_of(member.doc))});
    is_first = false;
  }
  // A shorter form that fails is ambiguous in C++ too. A default constructor that C++ does not give is not missed.
  const std::string& reason = member.forms.front().reason;
  const bool is_missed = !member.is_implicit || (member.parameters.empty() && reason != no_default_constructor);
  if (!reason.empty() && is_missed) {
    lines.push_back({fmt::format("  {}::leave_out(type, {}, {}, {});", support_class, name,
                                 literal_of(member.declaration), literal_of(reason))});
  }
}

// `add<T>()` registers every field and the default constructor, whether they are left out or not.
bool finds_own_fields(const Class& type) {
  return type.is_plain_aggregate && std::all_of(type.members.begin(), type.members.end(), [](const Member& member) {
           const bool comes_along =
               member.is_field() || (member.role == Role::constructor && member.parameters.empty());
           return !comes_along || member.is_taken() || member.forms[0].reason == no_default_constructor;
         });
}

}  // namespace

std::string literal_of(std::string_view text) {
  std::string literal = "\"";
  while (!text.empty()) {
    const char c = text[0];
    const std::size_t size = first_character(text).size;
    const std::string_view character = text.substr(0, std::max<std::size_t>(size, 1));
    if (c == '\n') {
      literal += "\\n";
    } else if (c == '"' || c == '\\' || (c == '?' && literal.ends_with('?'))) {
      literal.append("\\").append(character);
    } else if (size == 0 || printable(character) != character) {
      for (const char byte : character) literal += fmt::format("\\{:03o}", byte_of(byte));
    } else {
      literal += character;
    }
    text.remove_prefix(character.size());
  }
  return literal + '"';
}

std::string parameter_types(const Member& member, std::size_t arity) {
  std::vector<std::string> types;
  for (std::size_t i = 0; i < arity; ++i) types.push_back(member.parameters[i].type);
  return join(types, ", ");
}

std::string access_to(const Class& owner, const Member& member, std::size_t arity) {
  std::string pointer = fmt::format("&{}::{}", owner.type, member.name);
  if (member.role == Role::field) return pointer;
  if (member.role == Role::reference_field) {
    return fmt::format("[](const {}& self) -> auto& {{ return self.{}; }}", owner.type, member.name);
  }
  if (member.role == Role::bit_field) {
    return fmt::format("[](const {0}& self) {{ return self.{1}; }}, []({0}& self, {2} value) {{ self.{1} = value; }}",
                       owner.type, member.name, member.result);
  }
  const bool can_point =
      arity == member.parameters.size() && !member.is_inherited && member.role != Role::borrowing_factory;
  if (can_point && !member.is_overloaded) return pointer;
  if (!can_point || member.result.empty() || member.result.ends_with(')') || member.result.ends_with(']')) {
    return function_lambda(owner, member, arity);
  }
  return fmt::format("static_cast<{} ({}*)({}){}>({})", member.result,
                     member.role == Role::method ? owner.type + "::" : "", parameter_types(member, arity),
                     member.qualifiers, pointer);
}

std::string move_only_trait(const std::string& type) {
  return fmt::format("template <> inline constexpr bool bootstrap::move_only<{}> = true;", type);
}

Listing statements_of(Class& type) {
  const bool has_own_fields = finds_own_fields(type);
  const auto add = [&](const std::string& name, bool with_members) {
    return with_members ? fmt::format("registry.add<{}>({});", type.type, literal_of(name))
                        : fmt::format("{}::add_bare<{}>(registry, {});", support_class, type.type, literal_of(name));
  };
  Listing lines{
      {"  const auto type = " + add(type.names[0], has_own_fields), [&type, has_own_fields](const std::string& reason) {
         type.is_plain_aggregate = false;
         if (!has_own_fields) type.reason = reason;
       }}};
  if (!type.doc.empty()) lines.push_back({fmt::format("  type.doc({});", literal_of(type.doc))});
  for (const std::string& base : type.bases) {
    lines.push_back(
        {fmt::format("  type.base<{}>();", base), [&type, base](const std::string&) { std::erase(type.bases, base); }});
  }
  for (Member& member : type.members) add_statements(lines, type, member);
  if (lines.size() == 1) lines[0].text = "  " + add(type.names[0], has_own_fields);
  for (std::size_t i = 1; i < type.names.size(); ++i) lines.push_back({"  " + add(type.names[i], false)});
  return lines;
}

Line statement_of(Enum& type) {
  std::vector<std::string> pairs;
  pairs.reserve(type.enumerators.size());
  for (const std::string& name : type.enumerators) {
    // libstdc++ has std::ios::app as _S_app.
    const std::string word = type.type.starts_with("std::") && name.starts_with("_S_") ? name.substr(3) : name;
    pairs.push_back(fmt::format("{{{}, {}::{}}}", literal_of(word), type.type, name));
  }
  return {fmt::format("  registry.add_{}<{}>({{{}}});", type.is_flags ? "flags" : "enum", type.type, join(pairs, ", ")),
          [&type](const std::string&) { type.enumerators.clear(); }};
}

}  // namespace bootstrap::detail::reflect
