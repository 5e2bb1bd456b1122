#include "cli/describe.hpp"

#include <algorithm>
#include <iostream>

#include "catalog/vocabulary.hpp"
#include "cli/inputs.hpp"
#include "support/access.hpp"
#include "support/nearest.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

Page page_of(const Class& type, const TypeGuide& types) {
  Page page{&type, manual_of(type), {}, {}};
  for (const Ancestor& base : type.ancestors()) page.bases.push_back(types.name_of({base.type}));
  page.example = example_of(type, page.manual, types);
  return page;
}

std::vector<TypeNote> notes_on_parameters(const ClassManual& manual, const TypeGuide& types) {
  std::vector<TypeNote> notes;
  const auto add = [&](const std::vector<ClassManual::Input>& inputs) {
    for (const ClassManual::Input& input : inputs) types.add_notes(*input.parameter.type, notes);
  };
  add(manual.fields);
  for (const ClassManual::Overload& form : manual.constructors) add(form.inputs);
  for (const auto* entries : {&manual.factories, &manual.properties, &manual.methods}) {
    for (const ClassManual::Entry& entry : *entries) {
      for (const ClassManual::Overload& form : entry.forms) add(form.inputs);
    }
  }
  return notes;
}

Description describe_all(const TypeGuide& types) {
  Description description{{}, types.all_notes()};
  for (const auto& [name, type] : types.catalog().all_names()) {
    if (name != type->name()) continue;
    description.pages.push_back(page_of(*type, types));
    for (TypeNote& note : notes_on_parameters(description.pages.back().manual, types)) {
      // A registered class has a page of its own.
      if (types.catalog().find_class(note.name) == nullptr) description.notes.push_back(std::move(note));
    }
  }
  return description;
}

Description describe_one(const std::string& name, const Vocabulary& vocabulary, const TypeGuide& types) {
  Description description;
  if (const Class* type = vocabulary.choose(name).type) {
    description.pages.push_back(page_of(*type, types));
    description.notes = notes_on_parameters(description.pages.back().manual, types);
    return description;
  }
  Fault fault = vocabulary.explain(name, {}, true);
  if (fault.code == Code::ambiguous_class) fail(fault);
  Nearest nearest(last_part(name));
  for (TypeNote& note : types.all_notes()) {
    nearest.consider(last_part(note.name), note.name);
    if (("::" + note.name).ends_with(name.starts_with("::") ? name : "::" + name)) {
      description.notes.push_back(std::move(note));
    }
  }
  if (!description.notes.empty()) return description;
  if (fault.suggestion.empty()) fault.suggest(nearest.best());
  fail(fault.note(fault.suggestion.empty() ? "without a name, 'describe' shows every class" : ""));
}

}  // namespace

bool is_plain_method(const ClassManual::Entry& property) {
  return std::all_of(property.forms.begin(), property.forms.end(), [&](const ClassManual::Overload& form) {
    return form.action->role == Action::Role::method && folded(form.action->routine->name) == folded(property.name);
  });
}

int describe(const Registry& registry, const Request& request) {
  const Context base = base_of(registry, request);
  const Vocabulary& vocabulary = *Access::vocabulary(base);
  const TypeGuide types(*vocabulary.catalog);
  Description description = request.class_name.empty()
                                ? describe_all(types)
                                : describe_one(normalized(request.class_name), vocabulary, types);
  std::vector<TypeNote>& notes = description.notes;
  std::sort(notes.begin(), notes.end());
  notes.erase(std::unique(notes.begin(), notes.end()), notes.end());
  std::cout << (request.json ? to_json(description, types) : to_text(description, types));
  return success;
}

}  // namespace bootstrap::detail::cli
