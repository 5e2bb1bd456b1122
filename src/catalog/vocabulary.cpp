#include "catalog/vocabulary.hpp"

#include <algorithm>

#include "catalog/spelling.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

void add_once(std::vector<const Class*>& classes, const Class* type) {
  if (type != nullptr && std::find(classes.begin(), classes.end(), type) == classes.end()) classes.push_back(type);
}

std::vector<const Class*> find_qualified(const Vocabulary& vocabulary, std::string_view name) {
  const bool is_absolute = name.starts_with("::");
  if (is_absolute) name.remove_prefix(2);
  if (const auto alias = vocabulary.aliases.find(name); alias != vocabulary.aliases.end()) return {alias->second};
  if (const Class* exact = vocabulary.catalog->find_class(std::string(name))) return {exact};
  std::vector<const Class*> found;
  if (is_absolute) return found;
  for (const std::string& scope : vocabulary.namespaces) {
    add_once(found, vocabulary.catalog->find_class(std::string(scope).append("::").append(name)));
  }
  if (!found.empty()) return found;
  for (const Catalog::NamedClass& named : vocabulary.catalog->find_by_ending(name)) add_once(found, named.type);
  return found;
}

// "Pool" for "Pool::create", or nothing.
std::string_view before_last_part(std::string_view name) {
  const std::size_t size = name.size() - last_part(name).size();
  return name.substr(0, size >= 2 ? size - 2 : 0);
}

Vocabulary::Choice choice_of(const Class& type, const Overloads& constructors, bool is_factory) {
  return {&type, &constructors, is_factory, type.members().configure != nullptr};
}

Fault ambiguous(std::string_view name, Place place, const std::vector<const Class*>& classes) {
  constexpr std::size_t most_listed = 20;
  Fault fault(Code::ambiguous_class, place, fmt::format("{} is the name of {} classes", quote(name), classes.size()));
  for (const Class* type : std::span(classes).first(std::min(classes.size(), most_listed))) {
    fault.note("candidate: " + type->name());
  }
  return fault.note("write more of the name");
}

Fault unknown_factory(std::string_view name, Place place, const Class& type) {
  Nearest nearest(last_part(name));
  std::vector<std::string> names;
  for (const auto& factory : type.members().factories) {
    nearest.consider(names.emplace_back(factory.second.front()->routine->name));
  }
  Fault fault(Code::unknown_class, place, fmt::format("{} has no factory {}", type.name(), quote(last_part(name))));
  if (const MemberGroup* group = type.members().find(last_part(name)); group != nullptr && !group->left_out.empty()) {
    for (const LeftOut* member : group->left_out) fault.note(member->note());
    return fault;
  }
  if (!nearest.best().empty()) return fault.suggest(fmt::format("{}::{}", before_last_part(name), nearest.best()));
  return fault.note(names.empty() ? "" : "its factories are: " + join(names, ", "));
}

}  // namespace

std::vector<const Class*> Vocabulary::find(std::string_view name) const {
  std::vector<const Class*> found = find_qualified(*this, name);
  // Java puts `$` before the name of a nested class.
  const std::size_t last_dot = name.find_last_of(".$");
  if (!found.empty() || last_dot == std::string_view::npos) return found;
  found = find_qualified(*this, replace_all(replace_all(name, "$", "."), ".", "::"));
  return found.empty() ? find_qualified(*this, name.substr(last_dot + 1)) : found;
}

const std::type_info* Vocabulary::find_type(std::string_view name) const {
  if (const std::vector<const Class*> classes = find(name); !classes.empty())
    return classes.size() == 1 ? classes[0]->type().id : nullptr;
  const std::string ending = name.starts_with("::") ? std::string(name) : fmt::format("::{}", name);
  const std::type_info* found = nullptr;
  for (const Class& type : catalog->classes()) {
    for (const BaseLink& base : type.declaration()->bases) {
      if (!("::" + spelled(*base.type)).ends_with(ending)) continue;
      if (found != nullptr && !same_type(*found, *base.type->id)) return nullptr;
      found = base.type->id;
    }
  }
  return found;
}

Vocabulary::Choice Vocabulary::choose(std::string_view name) const {
  const std::vector<const Class*> classes = find(name);
  if (classes.size() == 1) return choice_of(*classes[0], classes[0]->members().constructors, false);
  const std::vector<const Class*> owners = classes.empty() ? find(before_last_part(name)) : std::vector<const Class*>();
  if (owners.size() != 1) return {};
  const auto& factories = owners[0]->members().factories;
  const auto factory = factories.find(folded(last_part(name)));
  return factory != factories.end() ? choice_of(*owners[0], factory->second, true) : Choice{};
}

Fault Vocabulary::explain(std::string_view name, Place place, bool with_advice) const {
  if (const std::vector<const Class*> classes = find(name); !classes.empty()) return ambiguous(name, place, classes);
  const std::vector<const Class*> owners = find(before_last_part(name));
  if (owners.size() > 1) return ambiguous(before_last_part(name), place, owners);
  if (owners.size() == 1) return unknown_factory(name, place, *owners[0]);

  Fault fault(Code::unknown_class, place, fmt::format("no class is registered as {}", quote(name)));
  if (!with_advice) return fault;
  const std::string qualified = replace_all(name, ".", "::");
  for (const auto& [missing, reason] : catalog->registrations().left_out_classes) {
    const std::string ending = qualified.starts_with("::") ? qualified : "::" + qualified;
    if (("::" + missing).ends_with(ending)) fault.note(fmt::format("{} is left out: {}", missing, reason));
  }
  if (!fault.notes.empty()) return fault;
  Nearest nearest(last_part(qualified));
  for (const auto& alias : aliases) nearest.consider(alias.first);
  for (const Catalog::NamedClass& named : catalog->all_names()) nearest.consider(last_part(named.name), named.name);
  const std::string_view short_name = last_part(nearest.best());
  const bool short_name_will_do = last_part(qualified) == qualified && find(short_name).size() == 1;
  return fault.suggest(short_name_will_do ? std::string(short_name) : nearest.best());
}

}  // namespace bootstrap::detail
