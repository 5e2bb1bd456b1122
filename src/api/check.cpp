#include "api/check.hpp"

#include <algorithm>
#include <iostream>

#include "bind/bind.hpp"
#include "bind/class_facts.hpp"
#include "bind/unused.hpp"
#include "compute/paxter/render.hpp"
#include "expand/expand.hpp"
#include "formats/parse.hpp"
#include "formats/settings/read.hpp"
#include "platform/stack.hpp"
#include "run/failures.hpp"
#include "run/load.hpp"
#include "support/access.hpp"

namespace bootstrap::detail {
namespace {

class AllFormats final : public Formats {
 public:
  explicit AllFormats(const Vocabulary& vocabulary) : classes_(vocabulary) {}

  [[nodiscard]] std::shared_ptr<const CommandList> parse(std::string bytes, std::string path, std::string name,
                                                         ParseContext context) const override {
    context.classes = &classes_;
    return parse_bytes(std::move(bytes), std::move(path), std::move(name), &context);
  }

  [[nodiscard]] std::shared_ptr<const CommandList> parse_again(const CommandList& list,
                                                               ParseContext context) const override {
    context.classes = &classes_;
    return detail::parse_again(list, context);
  }

 private:
  RegisteredClasses classes_;
};

class SylladAndPaxter final : public Evaluator {
 public:
  SylladAndPaxter(const CheckRequest& request, Storage& storage, Report& report)
      : request_(request), storage_(storage), report_(report) {}

  std::optional<Datum> render(const Snippet& text, const Surroundings& surroundings) override {
    return paxter::render(text, surroundings, engine(), report_);
  }

  [[nodiscard]] std::optional<std::vector<TemplatePart>> parts_of(const Snippet& text) const override {
    return paxter::parts_of(text);
  }

  std::optional<Datum> evaluate(const Snippet& expression, const Surroundings& surroundings) override {
    return engine().evaluate(expression, surroundings);
  }

  std::optional<std::vector<ScriptGlobal>> run_script(const CommandList& script,
                                                      const Surroundings& surroundings) override {
    const bool is_imported = std::find(request_.files.begin(), request_.files.end(), &script) == request_.files.end();
    const bool allow_files = request_.scripts.allow_files && request_.purpose == Purpose::run && !is_imported;
    return engine().import_script(script.source, script.path, surroundings, allow_files);
  }

  bool keep(std::size_t bytes, Place place) override { return engine().spend(0, bytes, place); }

  [[nodiscard]] std::optional<int> exit_status() const { return engine_ ? engine_->exit_status() : std::nullopt; }

 private:
  syllad::Engine& engine() {
    using Streams = syllad::Engine::Streams;
    if (!engine_)
      engine_.emplace(report_, storage_.sources,
                      request_.purpose == Purpose::run ? Streams{&std::cout, &std::cerr, &std::cin} : Streams(),
                      request_.reader, request_.scripts.arguments);
    return *engine_;
  }

  const CheckRequest& request_;
  Storage& storage_;
  Report& report_;
  std::optional<syllad::Engine> engine_;
};

void expand_and_bind(const CheckRequest& request, const Overrides& overrides, Checked& checked) {
  Schedule& schedule = *checked.schedule;
  const AllFormats formats(request.vocabulary);
  SylladAndPaxter evaluator(request, *schedule.storage, checked.report);
  const auto node_of_slot = [&schedule](std::uint32_t slot) {
    const NodeId node = schedule.objects[slot].node;
    return schedule.slot_of(node) == slot ? node : no_node;
  };
  Expander expander({request.files, overrides, request.outer, formats, evaluator, request.editor, request.reader,
                     schedule.let_values, node_of_slot},
                    schedule.names, *schedule.storage, checked.report);
  const bool may_leave_out = !overrides.settings.empty() || !overrides.replacements.empty() || overrides.only;
  const auto advise = [&expander](Fault& fault, std::string_view name) { expander.advise_on_class(fault, name); };
  Binder binder(schedule, {request.vocabulary, schedule.names.symbols, advise}, expander.names(), request.outer,
                may_leave_out, checked.report);
  std::vector<Fault> unset_variables;
  while (Definition* definition = expander.next()) {
    if (expander.has_sizes()) binder.expect(expander.take_sizes());
    if (request.purpose == Purpose::show) {
      for (UnsetVariable& unset : std::exchange(definition->unset_variables, {}))
        unset_variables.push_back(std::move(unset.fault));
    }
    binder.bind(*definition);
    if (request.observer) request.observer(*definition, schedule, expander.secret_names());
  }
  const std::vector<UnusedObject> unused = expander.finish(binder.stray_settings());
  binder.finish(overrides.only, expander.names_are_complete());
  check_unused(unused, request.vocabulary, schedule, checked.report);
  if (!expander.names_are_complete()) {
    for (Fault& fault : unset_variables) checked.report.add(std::move(fault));
  }
  checked.secret_names = expander.secret_names();
  checked.secret_names.hide_in(checked.report);
  checked.exit_status = evaluator.exit_status();
}

}  // namespace

Checked check(const CheckRequest& request) {
  Checked checked{std::make_shared<Schedule>()};
  Schedule& schedule = *checked.schedule;
  schedule.catalog = request.vocabulary.catalog;
  schedule.on_warning = request.overrides.on_warning;
  schedule.jobs = request.overrides.jobs;
  if (request.overrides.settings_files.empty()) {
    platform::with_enough_stack([&] { expand_and_bind(request, request.overrides, checked); });
    return checked;
  }

  settings::Files files = settings::read_files(request.overrides.settings_files, request.reader, checked.report);
  Overrides overrides = request.overrides;
  // First, as the last setting of a name wins.
  overrides.settings.insert(overrides.settings.begin(), std::make_move_iterator(files.settings.begin()),
                            std::make_move_iterator(files.settings.end()));
  if (!checked.report.has_errors()) platform::with_enough_stack([&] { expand_and_bind(request, overrides, checked); });
  std::vector<std::shared_ptr<const Source>>& sources = schedule.storage->sources;
  sources.insert(sources.end(), files.sources.begin(), files.sources.end());
  return checked;
}

Checked check(const Context& base, std::span<const CommandList* const> files, const Options& options, Purpose purpose,
              ImportReader* reader, ScriptOptions scripts) {
  const Load* load = Access::load(base).get();
  return check({files,
                *Access::vocabulary(base),
                Access::overrides(options),
                purpose,
                load != nullptr ? &load->scope() : nullptr,
                nullptr,
                reader,
                {},
                scripts});
}

std::shared_ptr<const Schedule> accept(Checked checked) {
  if (checked.report.has_errors()) throw Error(checked.report.diagnostics());
  if (!checked.report.faults().empty()) warn(checked.schedule->on_warning, checked.report.diagnostics());
  return std::move(checked.schedule);
}

}  // namespace bootstrap::detail
