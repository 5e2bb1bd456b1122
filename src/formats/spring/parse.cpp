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
  Model model(trial, context);
  Reader(model, *source, Reader::Imports::follow).read(document);
  wire(model);
  return model.files_are_entangled;
}

}  // namespace

void parse(const xml::Document& document, CommandList& list, Source& source, const ParseContext* context) {
  const ParseContext unknown;
  Model model(list, context != nullptr ? *context : unknown);
  bool follows_imports = context != nullptr;
  if (model.context.is_for_writing) {
    follows_imports = needs_its_imports_inside(document, list, model.context);
    if (follows_imports) {
      model.left_out(document.span_of(document.root()), "the imported Spring files are written out in this one",
                     "their beans and its own need each other in a way that 'import' cannot say");
    }
  }
  Reader reader(model, source, follows_imports ? Reader::Imports::follow : Reader::Imports::keep);
  reader.read(document);
  list.depends_on_load = context == nullptr && reader.used_context();
  if (!list.depends_on_load) emit(wire(model), model);
  list.secrets.hide_in(list.report);
}

}  // namespace bootstrap::detail::spring
