
#include "cli/describe.hpp"
#include "formats/boot/write_tokens.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::cli {
namespace {

using Overload = ClassManual::Overload;

// `takes_it` says that the receiver keeps the object for itself, so that it has to be defined in place.
std::string placeholder(const Type& type, bool takes_it, const TypeGuide& types);

std::string placeholder_of_collection(const Type& type, const TypeGuide& types) {
  if (type.kind != Kind::tuple && type.parts[0]->is_byte) return "@x[<hex>]";
  const Type& whole = type.kind == Kind::map ? *type.parts[0] : type;  // a map is made of pairs
  std::vector<std::string> items;
  for (const Type* part : std::span(whole.parts, whole.part_count)) {
    items.push_back(placeholder(*part, !part->copyable, types));
  }
  if (type.kind == Kind::map) return fmt::format("{{ {} }}", join(items, ": "));
  constexpr std::size_t most_written_out = 16;
  if (type.kind == Kind::array && type.size > most_written_out) return fmt::format("[ <{} values> ]", type.size);
  if (type.kind == Kind::array) items.assign(type.size, std::string(items[0]));
  return fmt::format("[ {} ]", join(items, ", "));
}

std::string placeholder_of_form(const Type& type, const TypeGuide& types) {
  switch (type.form) {
    case Form::wide_text:
      return "<text>";
    case Form::regex:
      return "<pattern>";
    case Form::bitset:
      return "<bits>";
    case Form::time_point:
      return "<date and time>";
    case Form::callback:
      return "reference <object.method>";
    default:
      break;
  }
  for (const Function& maker : std::span(type.makers, type.maker_count)) {
    if (maker.arity > 0) return placeholder(*maker.parameters[0].type, !maker.parameters[0].type->copyable, types);
  }
  return "null";
}

std::string placeholder(const Type& type, bool takes_it, const TypeGuide& types) {
  std::string named = fmt::format("<{}>", types.name_of(type));
  if (type.kind == Kind::enumeration || types.catalog().find_converter(type) != nullptr) return named;
  if (type.kind == Kind::optional) return placeholder(*type.parts[0], takes_it, types);
  if (is_handle(type.kind)) return placeholder(*type.parts[0], type.kind == Kind::unique, types);
  switch (type.kind) {
    case Kind::boolean:
      return "<true or false>";
    case Kind::character:
      return "<character>";
    case Kind::integer:
      return "<integer>";
    case Kind::floating:
      return "<number>";
    case Kind::duration:
      return "<duration>";
    case Kind::path:
      return "<path>";
    case Kind::object:
      if (type.maker_count > 0) return placeholder_of_form(type, types);
      [[fallthrough]];
    case Kind::opaque:
      return takes_it ? fmt::format("configure {} end", named) : "reference " + named;
    default:
      return is_text(type.kind) ? "<text>" : placeholder_of_collection(type, types);
  }
}

std::string placeholder(Parameter parameter, const TypeGuide& types) {
  const bool is_moved = parameter.passing == Passing::rvalue_reference ||
                        (parameter.passing == Passing::by_value && !parameter.type->copyable);
  const bool is_owned = parameter.takes_ownership && parameter.type->kind == Kind::pointer;
  return placeholder(is_owned ? *parameter.type->parts[0] : *parameter.type, is_moved || is_owned, types);
}

// "file_sink" for spdlog::FileSink, and "http_server" for HTTPServer.
std::string object_name_for(std::string_view class_name) {
  std::string_view word = last_part(class_name);
  word = word.substr(0, word.find('<'));
  std::string name;
  for (std::size_t i = 0; i < word.size(); ++i) {
    const bool precedes_lower = i + 1 < word.size() && is_letter(word[i + 1]) && !is_upper(word[i + 1]);
    if (i > 0 && is_upper(word[i]) && word[i - 1] != '_' && (!is_upper(word[i - 1]) || precedes_lower)) name += '_';
    name += lower(word[i]);
  }
  return boot::is_bare_object_name(name) ? name : "object";
}

std::string member_name(const std::string& name) { return boot::is_bare_member_name(name) ? name : boot::quoted(name); }

// The constructor that asks least of the reader: a named factory only if there is no other.
const Overload* simplest_constructor(const ClassManual& manual) {
  const Overload* simplest = nullptr;
  const auto consider = [&simplest](const std::vector<Overload>& forms) {
    for (const Overload& form : forms) {
      if (simplest == nullptr || form.inputs.size() < simplest->inputs.size()) simplest = &form;
    }
  };
  consider(manual.constructors);
  if (simplest != nullptr) return simplest;
  for (const ClassManual::Entry& factory : manual.factories) consider(factory.forms);
  return simplest;
}

}  // namespace

std::string example_of(const Class& type, const ClassManual& manual, const TypeGuide& types) {
  const Overload* constructor = simplest_constructor(manual);
  if (constructor == nullptr) return {};
  const std::string& factory = constructor->action->routine->name;
  const std::string name = factory.empty() ? type.name() : type.name() + "::" + factory;
  std::string text = fmt::format("configure {} {}\n", boot::is_bare_class_name(name) ? name : boot::quoted(name),
                                 object_name_for(type.name()));
  for (const ClassManual::Input& input : constructor->inputs) {
    const std::string label = input.name.empty() ? "" : member_name(input.name) + ": ";
    text += fmt::format("  construct {}{}\n", label, placeholder(input.parameter, types));
  }
  for (const ClassManual::Entry& property : manual.properties) {
    if (is_plain_method(property)) continue;
    text += fmt::format("  # with {} {}\n", member_name(property.name),
                        placeholder(property.forms[0].inputs[0].parameter, types));
  }
  return text + "end\n";
}

}  // namespace bootstrap::detail::cli
