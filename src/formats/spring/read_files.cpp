#include <algorithm>
#include <utility>

#include "formats/spring/inactive.hpp"
#include "formats/spring/profiles.hpp"
#include "formats/spring/reader.hpp"
#include "formats/spring/resolution.hpp"
#include "formats/xml/parse.hpp"
#include "source/limit_messages.hpp"
#include "source/paths.hpp"
#include "source/read_file.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {
namespace {

// Commas separate the patterns, and `*` stands for any text.
bool matches_any(std::string_view patterns, std::string_view name) {
  const auto matches = [name](std::string_view pattern) {
    const std::vector<std::string_view> parts = split(trim(pattern), '*');
    if (parts.size() == 1 || !name.starts_with(parts.front())) return name == trim(pattern);
    std::size_t end = parts.front().size();
    for (const std::string_view part : std::span(parts).subspan(1, parts.size() - 2)) {
      end = name.find(part, end);
      if (end == std::string_view::npos) return false;
      end += part.size();
    }
    return name.substr(end).ends_with(parts.back());
  };
  const std::vector<std::string_view> all = split(patterns, ',');
  return std::any_of(all.begin(), all.end(), matches);
}

}  // namespace

void Reader::read(const xml::Document& document) {
  constexpr std::size_t bytes_per_bean = 200;
  constexpr std::size_t most_reserved = 100'000;
  const std::size_t beans = std::min(model_.source.text().size() / bytes_per_bean, most_reserved);
  model_.list.symbols.reserve(beans);
  model_.definitions.reserve(beans);
  model_.is_file_loaded.push_back(false);
  chain_.push(model_.source.name(), {});
  read_root(document, {Elements(document, 0, model_), 0, first_location(model_.list), nullptr});
  chain_.pop();
  if (!model_.context.later_files.empty()) identities_.insert(identity_of(model_.list.path));
  for (const CommandList* file : model_.context.later_files) read_later_file(*file);
  model_.presets = presets_of(sources_, model_);
  note_keys_of_presets(model_);
}

void Reader::read_later_file(const CommandList& file) {
  if (!file.dialect->joins_files())
    return model_.definitions.push_back({.kind = Definition::Kind::import, .given = &file});
  std::string identity = identity_of(file.path);
  if (identities_.contains(identity)) return;
  Report ignored;
  read_other(xml::Document(*file.source, ignored, *model_.list.text_store), file.source,
             location_of(file.path, file.source->name(), model_.list), std::move(identity), {});
}

void Reader::read_root(const xml::Document& document, File file) {
  const Defaults outer = std::exchange(defaults_, {});
  file_ = &file;
  if (const Element root = elements().enter(document.root()); root.is("beans")) {
    read_beans(root);
  } else {
    model_.unsupported(root.span, "<beans> of another namespace",
                       "Spring's is http://www.springframework.org/schema/beans");
    model_.list.is_partial = true;
  }
  file_ = file.importer;
  defaults_ = outer;
}

void Reader::read_beans(const Element& element) {
  const auto [profile, is_lazy, merges, init, destroy, autowire, dependency_check, candidates] = elements().attributes(
      element, names("profile", "default-lazy-init", "default-merge", "default-init-method", "default-destroy-method",
                     "default-autowire", "default-dependency-check", "default-autowire-candidates"));
  if (!is_active(element, profile)) return;
  if (beans_depth_ == limits::nesting) {
    model_.error(Code::limit, element.span, too_deep_message());
    model_.list.is_partial = true;
    return;
  }
  const Defaults outer = defaults_;
  defaults_ = {read_flag(is_lazy, outer.is_lazy),
               read_flag(merges, outer.merges),
               read_autowiring(autowire, dependency_check, outer.is_autowired),
               is_given(candidates) ? candidates.text : outer.candidates,
               read_method(init, outer.init),
               read_method(destroy, outer.destroy)};
  for (Method* method : {&defaults_.init, &defaults_.destroy}) {
    method->is_given = method->name.symbol != no_symbol;
    if (!method->is_given || std::exchange(method->is_default, true)) continue;
    model_.left_out(method->name.span,
                    fmt::format("{} is written as a call for each bean, though only some may have that method",
                                quote(model_.text_of(method->name))),
                    "'check' shows where to remove it");
  }
  const std::uint32_t outer_number = std::exchange(beans_number_, ++element_count_);
  ++beans_depth_;
  elements().for_each_child(element, [&](const Element& child) { read_definition(child, element); });
  --beans_depth_;
  beans_number_ = outer_number;
  defaults_ = outer;
}

bool Reader::is_active(const Element& element, Text profile) {
  if (!is_given(profile)) return true;
  used_context_ = true;
  const std::optional<bool> matches = profile_matches(profile.text, model_.context.profiles, model_.dialect->profiles);
  if (!matches && profile_is_too_deep(profile.text)) {
    model_.error(Code::limit, profile.span, too_deep_message());
    model_.list.is_partial = true;
  } else if (!matches) {
    model_.error(Code::syntax, profile.span, "expected profiles such as \"dev, test\" or \"cloud &amp; !(eu | us)\"");
    model_.list.is_partial = true;
  } else if (!*matches) {
    model_.left_out(profile.span, fmt::format("the beans of the profile {} are left out", quote(profile.text)),
                    "choose profiles with --profile");
    note_what_is_named_in(element.node, file_->location, model_);
    list_inactive_beans(element, elements(), model_);
  }
  return matches.value_or(false);
}

void Reader::read_definition(const Element& element, const Element& parent) {
  Definition definition;
  definition.file = file_->number;
  if (element.is("bean")) {
    Heading heading{};
    definition.value = read_bean(element, heading);
    if (read_flag(heading.is_abstract, false)) definition.kind = Definition::Kind::abstract;
    definition.is_lazy = read_flag(heading.is_lazy, defaults_.is_lazy);
    definition.name = name_of(heading.id);
    const std::vector<Name> aliases = split_names(heading.names);
    if (definition.name.symbol == no_symbol && !aliases.empty()) definition.name = aliases.front();
    definition.is_candidate =
        read_flag(heading.is_candidate,
                  defaults_.candidates.empty() || matches_any(defaults_.candidates, model_.text_of(definition.name)));
    definition.is_primary = read_flag(heading.is_primary, false);
    define(definition);
    for (const Name& alias : aliases) {
      if (alias.symbol == definition.name.symbol) continue;
      claim(alias);
      add_alias(alias, definition.name);
    }
  } else if (element.space == Space::context) {
    read_placeholder_source(element);
  } else if (element.space == Space::util) {
    definition.is_lazy = defaults_.is_lazy;
    definition.value = read_util(element, parent, &definition);
    if (definition.name.symbol != no_symbol) define(definition);
  } else if (element.is("alias")) {
    read_alias(element);
  } else if (element.is("import")) {
    read_import(element);
  } else if (element.is("beans")) {
    read_beans(element);
  } else {
    elements().report_unexpected(element, parent, names("bean", "alias", "import", "beans", "description"));
  }
}

// A later definition takes the place of an earlier one of its name, in the order too.
void Reader::define(const Definition& definition) {
  if (definition.name.symbol == no_symbol) return model_.definitions.push_back(definition);
  claim(definition.name);
  model_.meaning_of(definition.name.symbol).earlier_aliases = narrow(model_.aliases.size());
  std::uint32_t& place = model_.meaning_of(definition.name.symbol).definition;
  if (place == none) {
    place = narrow(model_.definitions.size());
    model_.definitions.push_back(definition);
  } else {
    model_.files_are_entangled |= model_.definitions[place].file != definition.file;
    model_.definitions[place] = definition;
  }
}

void Reader::claim(Name name) {
  Meaning& meaning = model_.meaning_of(name.symbol);
  if (std::exchange(meaning.last_user, beans_number_) != beans_number_) return;
  Fault& fault = model_.error(Code::redefinition, name.span,
                              fmt::format("{} names two beans in one <beans>", quote(model_.text_of(name))));
  if (meaning.definition == none) return;
  fault.note("the earlier one is at " +
             to_string(model_.list.place_of(model_.definitions[meaning.definition].name.span)));
}

void Reader::add_alias(Name name, Name target) {
  model_.aliases.push_back({name, target, file_->number, narrow(model_.aliases.size())});
}

void Reader::read_alias(const Element& element) {
  const auto [target, alias] = elements().attributes(element, names("name", "alias"));
  elements().expect_no_children(element);
  if (!require(target, element, "name") || !require(alias, element, "alias")) return;
  const Alias read{filled_name(alias), filled_name(target)};
  if (read.name.symbol == no_symbol || read.target.symbol == no_symbol) {
    model_.list.skipped_words.push_back(read.name.symbol);
  } else if (read.name.symbol != read.target.symbol) {
    add_alias(read.name, read.target);
  }
}

void Reader::read_import(const Element& element) {
  const auto [resource] = elements().attributes(element, names("resource"));
  elements().expect_no_children(element);
  used_context_ = true;
  // As in Spring, no .properties file has a say in what is imported.
  const Name filled = require(resource, element, "resource") ? filled_name(resource, {}) : Name();
  const std::string_view written = trim(model_.text_of(filled));
  const Resource found = locate(written, file_->location, model_);
  const bool is_missing = found.is_missing && !model_.context.is_for_writing;
  if (!found.refused.empty()) report_refused(found, resource.span, model_);
  if (is_missing && model_.may_read_files) report_missing(written, resource.span, model_);
  if (written.empty() || !found.refused.empty() || is_missing) {
    model_.list.is_partial = model_.has_broken_import = true;
    return;
  }
  for (const Location& location : found.locations) {
    if (imports_ == Imports::follow && follow_import(location, resource.span)) continue;
    Definition import{Definition::Kind::import, false, file_->number, {no_symbol, element.span}};
    import.value = {.kind = Node::Kind::text, .span = resource.span};
    import.value.text = model_.list.text_store->copy(location.from_first);
    model_.definitions.push_back(import);
  }
  if (found.locations.empty())
    model_.left_out(resource.span, fmt::format("no folder has {}, so it is left out", quote(written)),
                    "name its folder with --classpath");
}

// Beans of all the Spring files see each other, and so are read as one. False for a file of another format, or one with
// a fault that the load will report when it imports it.
bool Reader::follow_import(const Location& location, Span span) {
  const std::string& path = location.path;
  const std::string name = model_.list.secrets.hide_in(location.name);
  std::string identity = identity_of(path);
  if (chain_.innermost_identity().empty()) chain_.innermost_identity() = identity_of(model_.list.path);
  if (std::optional<Fault> cycle = chain_.find_cycle(name, identity, model_.list.place_of(span))) {
    model_.list.report.add(std::move(*cycle));
    return true;
  }
  if (identities_.contains(identity)) return true;
  if (chain_.is_full()) {
    model_.error(Code::limit, span, too_many_imports_message());
    return model_.list.is_partial = model_.has_broken_import = true;
  }

  FileContent content = read_through(model_.context.reader, path, model_.list.place_of(span));
  Report ignored;
  const Decoded decoded = xml::decode_as_declared(name, std::move(content.bytes), ignored);
  const bool is_text = content.failure.empty() && decoded.is_text;
  if (is_text && !xml::is_xml(lower(path), decoded.source->text())) return false;
  const xml::Document document(*decoded.source, ignored, *model_.list.text_store);
  model_.has_broken_import |= !is_text || !document.root();
  if (!is_text || !document.root() || xml::local_name(document.name_of(document.root())) != "beans") return false;
  read_other(document, decoded.source, location, std::move(identity), span);
  return true;
}

void Reader::read_other(const xml::Document& document, std::shared_ptr<const Source> source, const Location& location,
                        std::string identity, Span span) {
  if (model_.source.extent() + source->extent() > 2 * limits::file_bytes) {
    model_.error(Code::limit, span,
                 fmt::format("Spring files that are read as one go past the limit of {} MiB together",
                             2 * limits::file_bytes >> 20U));
    model_.list.is_partial = model_.has_broken_import = true;
    return;
  }
  identities_.insert(identity);
  model_.dialect->files.push_back(identity);
  model_.is_file_loaded.push_back(model_.context.is_imported && model_.context.is_imported(identity));
  chain_.push(source->name(), std::move(identity));
  read_root(document, {Elements(document, model_.source.annex(std::move(source)), model_),
                       narrow(model_.is_file_loaded.size() - 1), location, file_});
  chain_.pop();
}

}  // namespace bootstrap::detail::spring
