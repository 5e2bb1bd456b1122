// Other tools rely on this shape, which docs/command-line.md gives. Keys may be added, but none may change its meaning.
#include <nlohmann/json.hpp>

#include "cli/describe.hpp"

namespace bootstrap::detail::cli {
namespace {

using Json = nlohmann::ordered_json;
using Overload = ClassManual::Overload;

Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

const char* name_of(TypeNote::Kind kind) {
  switch (kind) {
    case TypeNote::Kind::enumeration:
      return "enum";
    case TypeNote::Kind::flags:
      return "flags";
    case TypeNote::Kind::converted:
      return "converted";
    case TypeNote::Kind::object:
      break;
  }
  return "object";
}

Json parameters(const std::vector<ClassManual::Input>& inputs, const TypeGuide& types) {
  Json list = Json::array();
  for (const ClassManual::Input& input : inputs) {
    Json& entry = list.emplace_back();
    entry["name"] = text_or_null(input.name);
    entry["type"] = types.name_of(*input.parameter.type);
    entry["takes_list"] = takes_list(*input.parameter.type);
  }
  return list;
}

Json overloads(const std::vector<Overload>& forms, const TypeGuide& types) {
  Json list = Json::array();
  for (const Overload& form : forms) {
    Json& entry = list.emplace_back();
    entry["signature"] = form.signature;
    entry["parameters"] = parameters(form.inputs, types);
    entry["appends"] = form.appends;
    entry["inherited_from"] = text_or_null(form.inherited_from);
    entry["doc"] = text_or_null(doc_of(*form.action));
  }
  return list;
}

Json named_overloads(const std::vector<ClassManual::Entry>& entries, const TypeGuide& types) {
  Json list = Json::array();
  for (const ClassManual::Entry& named : entries) {
    Json& entry = list.emplace_back();
    entry["name"] = named.name;
    entry["overloads"] = overloads(named.forms, types);
  }
  return list;
}

Json class_entry(const Page& page, const TypeGuide& types) {
  const ClassManual& manual = page.manual;
  Json entry;
  entry["name"] = page.type->name();
  entry["other_names"] = types.other_names_of(*page.type);
  entry["doc"] = text_or_null(page.type->declaration()->doc.text);
  entry["bases"] = page.bases;
  entry["classes_that_fit"] = types.classes_that_fit(page.type->type());
  entry["makes"] = manual.product != nullptr ? Json(types.name_of(*manual.product)) : Json();
  entry["constructors"] = overloads(manual.constructors, types);
  entry["fields"] = parameters(manual.fields, types);
  entry["factories"] = named_overloads(manual.factories, types);
  entry["properties"] = named_overloads(manual.properties, types);
  entry["methods"] = named_overloads(manual.methods, types);
  entry["members"] = Json::array();
  for (const ClassManual::Entry& named : manual.members) {
    Json& member = entry["members"].emplace_back();
    member["name"] = named.name;
    member["type"] = types.name_of(*named.forms[0].action->function->result);
    member["inherited_from"] = text_or_null(named.forms[0].inherited_from);
    member["doc"] = text_or_null(doc_of(*named.forms[0].action));
  }
  entry["left_out"] = Json::array();
  for (const LeftOut& missing : manual.left_out) {
    Json& member = entry["left_out"].emplace_back();
    member["declaration"] = missing.declaration;
    member["reason"] = missing.reason;
  }
  entry["example"] = text_or_null(page.example);
  return entry;
}

}  // namespace

std::string to_json(const Description& description, const TypeGuide& types) {
  Json manual;
  manual["classes"] = Json::array();
  for (const Page& page : description.pages) manual["classes"].push_back(class_entry(page, types));
  manual["types"] = Json::array();
  for (const TypeNote& note : description.notes) {
    Json& entry = manual["types"].emplace_back();
    entry["name"] = note.name;
    entry["kind"] = name_of(note.kind);
    entry["values"] = note.values;
  }
  // As ASCII, so that no control character reaches a terminal.
  return manual.dump(2, ' ', true, Json::error_handler_t::replace) + "\n";
}

}  // namespace bootstrap::detail::cli
