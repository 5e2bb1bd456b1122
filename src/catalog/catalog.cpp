#include "catalog/catalog.hpp"

#include <algorithm>

#include "platform/rtti.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

template <class Value>
const Value* find_in(const TypeMap<Value>& map, const std::type_info& type) {
  if (map.empty()) return nullptr;
  const auto found = map.find({&type});
  return found != map.end() ? &found->second : nullptr;
}

std::vector<Catalog::NamedClass> sorted(std::vector<Catalog::NamedClass> names) {
  std::sort(names.begin(), names.end(), [](const auto& left, const auto& right) { return left.name < right.name; });
  return names;
}

}  // namespace

std::string_view last_part(std::string_view class_name) {
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < class_name.size(); ++at) {
    const char c = class_name[at];
    depth += c == '<' || c == '(' ? 1 : c == '>' || c == ')' ? -1 : 0;
    if (depth == 0 && class_name.substr(at).starts_with("::")) start = at + 2;
  }
  return class_name.substr(start);
}

Catalog::Catalog(Registrations registrations) : registrations_(std::move(registrations)) {
  for (const ClassDeclaration& declaration : registrations_.classes) {
    classes_.emplace_back(*declaration.record.type, &declaration, registrations_);
  }
  for (Class& type : classes_) add_ancestors(type);
  by_last_part_.reserve(registrations_.class_by_name.size());
  for (const auto& [name, index] : registrations_.class_by_name) {
    by_last_part_.emplace(last_part(name), NamedClass{name, &classes_[index]});
  }
}

const Class* Catalog::find_class(const std::type_info& type) const {
  const std::size_t* index = find_in(registrations_.class_by_type, type);
  return index != nullptr ? &classes_[*index] : nullptr;
}

const Class* Catalog::find_class(const std::string& name) const {
  const auto found = registrations_.class_by_name.find(name);
  return found != registrations_.class_by_name.end() ? &classes_[found->second] : nullptr;
}

std::vector<Catalog::NamedClass> Catalog::find_by_ending(std::string_view parts) const {
  std::vector<NamedClass> found;
  for (auto [entry, end] = by_last_part_.equal_range(last_part(parts)); entry != end; ++entry) {
    const NamedClass& named = entry->second;
    if (!named.name.ends_with(parts) || !named.name.substr(0, named.name.size() - parts.size()).ends_with("::"))
      continue;
    found.push_back(named);
  }
  return sorted(std::move(found));
}

std::vector<Catalog::NamedClass> Catalog::all_names() const {
  std::vector<NamedClass> names;
  names.reserve(by_last_part_.size());
  for (const auto& entry : by_last_part_) names.push_back(entry.second);
  return sorted(std::move(names));
}

const EnumDeclaration* Catalog::find_enum(const Type& type) const { return find_in(registrations_.enums, *type.id); }

const Converter* Catalog::find_converter(const Type& type) const {
  return find_in(registrations_.converters, *type.id);
}

const Type& Catalog::find_definition(const Type& declared) const {
  const auto& definitions = by_pointer_name_.get([this](auto& types) {
    const auto add = [&types](const Type* type) { types.emplace(platform::demangled(*type->id) + "*", type); };
    for (const ClassDeclaration& declaration : registrations_.classes) {
      add(declaration.record.type);
      for (const BaseLink& base : declaration.bases) add(base.type);
    }
    for (const auto& converter : registrations_.converters) add(converter.second.type);
  });
  const std::string name = platform::demangled(*declared.id);
  const auto found = definitions.find(name);
  // A class that is local to its file is not the one of that name in another.
  return found != definitions.end() && !contains(name, "(anonymous") ? *found->second : declared;
}

std::unique_ptr<Class> Catalog::class_of(const GivenObject& object) const {
  const Class* registered = find_class(*object.type->id);
  auto type = std::make_unique<Class>(*object.type, registered != nullptr ? registered->declaration() : nullptr,
                                      registrations_);
  for (const FoundBase& base : find_bases(*object.type->id, object.owner.get())) {
    type->add_ancestor({base.type, find_class(*base.type), {base.hop}, base.distance});
  }
  if (type->ancestors().empty() && registered != nullptr) add_ancestors(*type);
  return type;
}

bool Catalog::is_base_of(const Type& base, const Type& derived) const {
  const Class* type = find_class(*derived.id);
  if (type == nullptr) return false;
  const std::vector<BaseLink>& links = type->declaration()->bases;
  return std::any_of(links.begin(), links.end(),
                     [&](const BaseLink& link) { return same_type(*link.type, base) || is_base_of(base, *link.type); });
}

// Visits each subobject once: a virtual base is one however often it is reached, and any other is a new one.
void Catalog::add_ancestors(Class& type) const {
  if (type.declaration()->bases.empty()) return;
  std::vector<Ancestor> subobjects{{type.type().id, &type, {}}};
  std::vector<TypeKey> virtual_bases;
  for (std::size_t next = 0; next < subobjects.size(); ++next) {
    const Ancestor derived = subobjects[next];
    if (next > 0) type.add_ancestor(derived);
    if (derived.registered == nullptr) continue;
    const std::vector<BaseLink>& links = derived.registered->declaration()->bases;
    for (const BaseLink& link : links) {
      // base<>() accepts only an unambiguous base, so one that another base leads to as well is the same one.
      const auto leads_to_it = [&](const BaseLink& other) {
        return &other != &link && is_base_of(*link.type, *other.type);
      };
      if (std::any_of(links.begin(), links.end(), leads_to_it)) continue;
      if (link.is_virtual) {
        if (std::find(virtual_bases.begin(), virtual_bases.end(), TypeKey{link.type->id}) != virtual_bases.end())
          continue;
        virtual_bases.push_back({link.type->id});
      }
      Ancestor base{link.type->id, find_class(*link.type->id), derived.cast, derived.distance + 1};
      base.cast.push_back({link.locate, nullptr});
      subobjects.push_back(std::move(base));
    }
  }
}

}  // namespace bootstrap::detail
