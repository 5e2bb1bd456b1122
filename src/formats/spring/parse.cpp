#include "formats/spring/parse.hpp"

#include "formats/spring/emitter.hpp"
#include "formats/spring/reader.hpp"
#include "formats/spring/wiring.hpp"

namespace bootstrap::detail::spring {
namespace {

// A converted file keeps its imports, unless their beans and its own need each other in a way that an import cannot
// say.
bool needs_its_imports_inside(const xml::Document& document, const CommandList& list, const ParseContext& context) {
  const auto is_import = [](pugi::xml_node node) { return xml::local_name(node.name()) == "import"; };
  if (!document.root().find_node(is_import)) return false;
  const auto source = std::make_shared<Source>(list.source->name(), std::string(list.source->text()));
  CommandList trial;
  trial.source = source;
  trial.path = list.path;
  Model model(trial, *source, context);
  model.may_read_files = true;
  Reader(model, Reader::Imports::follow).read(document);
  wire(model);
  // A placeholder file serves the beans of all.
  return model.files_are_entangled || (!model.presets.values.empty() && model.is_file_loaded.size() > 1);
}

// A name may use the key of a file that is named only later, and so is filled in a second reading.
std::optional<Presets> read_and_emit(const xml::Document& document, Model& model, Reader::Imports imports,
                                     bool is_first) {
  Reader reader(model, imports);
  reader.read(document);
  const bool has_presets = !model.presets.values.empty() || model.presets.keeps_unresolved;
  if (is_first && model.has_filled_names && has_presets && model.may_read_files) return std::move(model.presets);
  model.list.depends_on_load = !model.may_read_files && (reader.used_context() || model.has_autowiring || has_presets);
  if (!model.list.depends_on_load) emit(wire(model), model);
  return std::nullopt;
}

}  // namespace

void parse(const xml::Document& document, CommandList& list, Source& source, const ParseContext* context) {
  const ParseContext unknown;
  const ParseContext& known = context != nullptr ? *context : unknown;
  const bool follows_imports =
      context != nullptr && (!known.is_for_writing || needs_its_imports_inside(document, list, known));
  const Report earlier = list.report;
  std::optional<Presets> presets = Presets();
  for (bool is_first = true; presets; is_first = false) {
    list.report = earlier;
    list.left_out.clear();
    list.skipped_words.clear();
    list.is_partial = false;
    Model model(list, source, known);
    model.may_read_files = context != nullptr;
    model.presets = std::move(*presets);
    if (follows_imports) {
      model.left_out(document.span_of(document.root()), "the imported Spring files are written out in this one",
                     "their beans and its own need each other in a way that 'import' cannot say");
    }
    presets =
        read_and_emit(document, model, follows_imports ? Reader::Imports::follow : Reader::Imports::keep, is_first);
  }
  list.secrets.hide_in(list.report);
}

}  // namespace bootstrap::detail::spring
