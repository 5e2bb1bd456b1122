#include <algorithm>
#include <utility>

#include "formats/spring/inactive.hpp"
#include "formats/spring/placeholders.hpp"
#include "formats/spring/profiles.hpp"
#include "formats/spring/reader.hpp"
#include "formats/xml/parse.hpp"
#include "source/limit_messages.hpp"
#include "source/paths.hpp"
#include "source/read_file.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::spring {

void Reader::read(const xml::Document& document) {
  constexpr std::size_t bytes_per_bean = 200;
  constexpr std::size_t most_reserved = 100'000;
  const std::size_t beans = std::min(source_.text().size() / bytes_per_bean, most_reserved);
  model_.list.symbols.reserve(beans);
  model_.definitions.reserve(beans);
  model_.is_file_loaded.push_back(false);
  chain_.push(source_.name(), {});
  read_root(document, {Elements(document, 0, model_), 0, {}, nullptr});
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
  refuse_autowiring(autowire, dependency_check);
  const Defaults outer = defaults_;
  defaults_ = {read_flag(is_lazy, outer.is_lazy), read_flag(merges, outer.merges), read_method(init, outer.init),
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
    note_what_is_named_in(element);
    list_inactive_beans(element, elements(), model_);
  }
  return matches.value_or(false);
}

// One set of options may serve all profiles, so what only this one would use is no unknown option.
void Reader::note_what_is_named_in(const Element& inactive) {
  SpringDialect& dialect = *model_.dialect;
  inactive.node.find_node([&dialect](pugi::xml_node node) {
    add_keys(node.value(), dialect.settings);
    for (const pugi::xml_attribute attribute : node.attributes()) add_keys(attribute.value(), dialect.settings);
    profile_matches(node.attribute("profile").value(), {}, dialect.profiles);
    return false;
  });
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
    define(definition);
    for (const Name& alias : aliases) {
      if (alias.symbol == definition.name.symbol) continue;
      claim(alias);
      model_.aliases.push_back({alias, definition.name, file_->number});
    }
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

void Reader::read_alias(const Element& element) {
  const auto [target, alias] = elements().attributes(element, names("name", "alias"));
  elements().expect_no_children(element);
  if (!require(target, element, "name") || !require(alias, element, "alias")) return;
  const Alias read{filled_name(alias), filled_name(target), file_->number};
  if (read.name.symbol == no_symbol || read.target.symbol == no_symbol) {
    model_.list.skipped_words.push_back(read.name.symbol);
  } else if (read.name.symbol != read.target.symbol) {
    model_.aliases.push_back(read);
  }
}

void Reader::read_import(const Element& element) {
  const auto [resource] = elements().attributes(element, names("resource"));
  elements().expect_no_children(element);
  used_context_ = true;
  const Name filled = require(resource, element, "resource") ? filled_name(resource) : Name();
  std::string_view path = trim(model_.text_of(filled));
  if (path.starts_with("file:")) {
    path.remove_prefix(path.starts_with("file:///") ? 7 : 5);
  } else if (path.find(':') < path.find('/') || contains(path, "*")) {
    model_.unsupported(resource.span,
                       contains(path, "*") ? "an import with '*'" : "an import from a class path or a URL",
                       "write each file's path, relative to this file");
    path = {};
  } else {
    // Spring reads it as relative all the same.
    while (path.starts_with('/')) path.remove_prefix(1);
  }
  if (path.empty()) {
    model_.list.is_partial = model_.has_broken_import = true;
    return;
  }
  const std::string relative_path = path_beside(file_->relative_path, path);
  if (imports_ == Imports::follow && follow_import(relative_path, resource.span)) return;
  Definition import{Definition::Kind::import, false, file_->number, {no_symbol, element.span}};
  import.value = {.kind = Node::Kind::text, .span = resource.span};
  import.value.text = model_.list.text_store->copy(relative_path);
  model_.definitions.push_back(import);
}

// Beans of all the Spring files see each other, and so are read as one. False for a file of another format, or one with
// a fault that the load will report when it imports it.
bool Reader::follow_import(const std::string& relative_path, Span span) {
  const std::string path = path_beside(model_.list.path, relative_path);
  std::string name = model_.list.secrets.hide_in(name_beside(source_.name(), relative_path));
  std::string identity = identity_of(path);
  if (chain_.innermost_identity().empty()) chain_.innermost_identity() = identity_of(model_.list.path);
  if (std::optional<Fault> cycle = chain_.find_cycle(name, identity, model_.list.place_of(span))) {
    model_.list.report.add(std::move(*cycle));
    return true;
  }
  if (identities_.contains(identity)) return true;
  const auto refuse = [&](std::string message) {
    model_.error(Code::limit, span, std::move(message));
    return model_.list.is_partial = model_.has_broken_import = true;
  };
  if (chain_.is_full()) {
    return refuse(too_many_imports_message());
  }

  FileContent content = read_through(model_.context.reader, path, model_.list.place_of(span));
  Report ignored;
  const Decoded decoded = xml::decode_as_declared(name, std::move(content.bytes), ignored);
  const bool is_text = content.failure.empty() && decoded.is_text;
  if (is_text && !xml::is_xml(lower(path), decoded.source->text())) return false;
  const xml::Document document(*decoded.source, ignored, *model_.list.text_store);
  model_.has_broken_import |= !is_text || !document.root();
  if (!is_text || !document.root() || xml::local_name(document.name_of(document.root())) != "beans") return false;
  if (source_.extent() + decoded.source->extent() > 2 * limits::file_bytes) {
    return refuse(fmt::format("Spring files that import each other go past the limit of {} MiB together",
                              2 * limits::file_bytes >> 20U));
  }

  identities_.insert(identity);
  model_.dialect->files.push_back(identity);
  model_.is_file_loaded.push_back(model_.context.is_imported && model_.context.is_imported(identity));
  chain_.push(std::move(name), std::move(identity));
  read_root(document, {Elements(document, source_.annex(decoded.source), model_),
                       narrow(model_.is_file_loaded.size() - 1), relative_path, file_});
  chain_.pop();
  return true;
}

}  // namespace bootstrap::detail::spring
