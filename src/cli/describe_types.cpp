#include "cli/describe_types.hpp"

#include "catalog/spelling.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::cli {
namespace {

// Only where `from` is a whole type, and no part of a longer name.
std::string replace_type(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at)) {
    const std::size_t end = at + from.size();
    const bool is_whole = (at == 0 || contains("< ", text.substr(at - 1, 1))) && contains(">,*", text.substr(end, 1));
    if (is_whole) text.replace(at, from.size(), to);
    at += is_whole ? to.size() : 1;
  }
  return text;
}

TypeNote note_on_enum(std::string name, const EnumDeclaration& declaration) {
  TypeNote note{std::move(name), declaration.is_flags ? TypeNote::Kind::flags : TypeNote::Kind::enumeration, {}};
  for (const EnumDeclaration::Entry& entry : declaration.entries) note.values.push_back(entry.name);
  return note;
}

std::vector<std::string> listed_for(const TypeMap<std::vector<std::string>>& lists, const Type& type) {
  const auto found = lists.find({type.id});
  return found != lists.end() ? found->second : std::vector<std::string>();
}

}  // namespace

TypeGuide::TypeGuide(const Catalog& catalog) : catalog_(catalog) {
  for (const auto& [name, type] : catalog.all_names()) {
    if (name != type->name()) {
      other_names_[{type->type().id}].emplace_back(name);
      continue;
    }
    if (type->declaration()->constructors.empty()) continue;
    const Function* configure = type->declaration()->record.configure;
    const Type& made = configure != nullptr ? *configure->result : type->type();
    fitting_[{made.id}].emplace_back(name);
    const Class* registered = catalog.find_class(*made.id);
    if (registered == nullptr) continue;
    for (const Ancestor& base : registered->ancestors()) {
      if (!base.is_ambiguous) fitting_[{base.type}].emplace_back(name);
    }
  }
}

std::string TypeGuide::name_of(const Type& type) const {
  if (const Class* registered = catalog_.find_class(*catalog_.defined(type).id)) return registered->name();
  std::string name = spelled(type);
  if (type.kind == Kind::duration) {
    name = replace_all(name, "std::ratio<1, 1000>", "std::milli");
    return replace_all(name, ", std::ratio<1, 1>", "");
  }
  for (const Type* part : std::span(type.parts, type.part_count)) {
    name = replace_type(std::move(name), spelled(*part), name_of(*part));
  }
  return name;
}

std::vector<std::string> TypeGuide::other_names_of(const Class& type) const {
  return listed_for(other_names_, type.type());
}

std::vector<std::string> TypeGuide::classes_that_fit(const Type& type) const { return listed_for(fitting_, type); }

void TypeGuide::add_notes(const Type& described, std::vector<TypeNote>& notes) const {
  const Type& type = catalog_.defined(described);
  const bool is_converted = catalog_.find_converter(type) != nullptr;
  if (is_converted) notes.push_back({name_of(type), TypeNote::Kind::converted, {}});
  if (const EnumDeclaration* names = catalog_.find_enum(type)) {
    notes.push_back(note_on_enum(name_of(type), *names));
  } else if (type.kind == Kind::enumeration && !is_converted) {
    notes.push_back({name_of(type), TypeNote::Kind::enumeration, {}});
  } else if (type.kind == Kind::object && ((!is_converted && type.maker_count == 0) || fitting_.contains({type.id}))) {
    notes.push_back({name_of(type), TypeNote::Kind::object, classes_that_fit(type)});
  }
  for (const Type* part : std::span(type.parts, type.part_count)) add_notes(*part, notes);
}

std::vector<TypeNote> TypeGuide::all_notes() const {
  std::vector<TypeNote> notes;
  for (const auto& [key, names] : catalog_.registrations().enums) {
    notes.push_back(note_on_enum(name_of({key.id}), names));
  }
  for (const auto& converter : catalog_.registrations().converters) {
    notes.push_back({name_of({converter.first.id}), TypeNote::Kind::converted, {}});
  }
  for (const auto& [key, classes] : fitting_) {
    if (catalog_.find_class(*key.id) == nullptr) notes.push_back({name_of({key.id}), TypeNote::Kind::object, classes});
  }
  return notes;
}

const Type& value_type_of(const Type& type) {
  return is_handle(type.kind) || type.kind == Kind::optional ? value_type_of(*type.parts[0]) : type;
}

bool takes_list(const Type& type) {
  const Kind kind = value_type_of(type).kind;
  if (value_type_of(type).form == Form::initializer_list) return true;
  return kind >= Kind::sequence && kind <= Kind::tuple && kind != Kind::map;
}

}  // namespace bootstrap::detail::cli
