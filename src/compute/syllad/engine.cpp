#include "compute/syllad/engine.hpp"

#include <algorithm>
#include <array>

#include "compute/syllad/compiler.hpp"
#include "compute/syllad/convert.hpp"
#include "compute/syllad/machine.hpp"
#include "source/decode.hpp"
#include "source/import_chain.hpp"
#include "source/limit_messages.hpp"
#include "source/paths.hpp"
#include "source/read_file.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::syllad {
namespace {

constexpr std::size_t steps_per_expression = 64;
constexpr std::size_t steps_per_import = 1000;
constexpr std::size_t callers_shown = 4;

// Whether a global of this type becomes a `let`. Expressions can use the others too.
bool is_data(const Type& type) {
  constexpr std::array others{Kind::function, Kind::enumeration, Kind::class_, Kind::instance, Kind::file, Kind::timer};
  return std::find(others.begin(), others.end(), type.kind) == others.end();
}

}  // namespace

struct Engine::State {
  enum class Outcome : std::uint8_t { finished, exited, failed };

  State(Report& faults, std::vector<std::shared_ptr<const Source>>& read_sources, Streams streams)
      : report(faults), sources(read_sources), runtime(streams.output, streams.errors) {
    runtime.input = streams.input;
    runtime.stack_trace = [this] { return machine.stack_trace(); };
  }

  Fault& add_fault(const Failure& failure, Place place, const std::string& secret_of);
  // False, with a fault at `place`, if `work` passes a limit.
  bool within_limits(Place place, const std::function<void()>& work);
  void collect_if_due();

  bool check(Unit& unit, const Surroundings& surroundings, const std::function<bool(Compiler&)>& compile);
  Unit& check_script(std::shared_ptr<const Source> source, const std::string& path, const Surroundings& surroundings);
  Unit* check_import(const std::string& written, Place place, const Surroundings& surroundings);

  Outcome run(Unit& unit, Value& result);
  Outcome run_script(Unit& script);
  std::optional<Datum> compute(const Snippet& snippet, const Surroundings& surroundings,
                               const std::function<bool(Compiler&)>& compile);
  std::vector<ScriptGlobal> publish(Unit& script);

  Report& report;
  std::vector<std::shared_ptr<const Source>>& sources;
  ImportReader* reader = nullptr;
  Runtime runtime;
  Machine machine{runtime};
  std::unordered_map<std::string, Unit> scripts;  // by identity
  std::vector<Unit*> importers;                   // being checked, the outermost first
  ImportChain chain;
  Scope imported;
  bool has_all_names = true;
  bool is_spent = false;
  bool checks_with_files = false;  // the script being checked may use them, so its imports may name them
  std::optional<int> exit_status;
};

Fault& Engine::State::add_fault(const Failure& failure, Place place, const std::string& secret_of) {
  if (failure.code == Code::limit) is_spent = true;
  if (failure.revealing.empty()) return report.error(failure.code, place, failure.what());
  if (secret_of.empty()) return report.error(failure.code, place, failure.revealing);
  return report.error(failure.code, place, failure.what())
      .note("no value is shown, as this code depends on the environment variable " + secret_of);
}

bool Engine::State::within_limits(Place place, const std::function<void()>& work) {
  try {
    if (!is_spent) work();
  } catch (const Failure& failure) {
    add_fault(failure, place, {});
  }
  return !is_spent;
}

void Engine::State::collect_if_due() {
  if (runtime.heap.wants_collection()) runtime.heap.collect(runtime.globals, {});
}

bool Engine::State::check(Unit& unit, const Surroundings& surroundings, const std::function<bool(Compiler&)>& compile) {
  const std::string_view script_name = importers.empty() ? std::string_view() : importers.front()->source->name();
  const Compiler::Environment environment{runtime,           report,     surroundings, imported, has_all_names,
                                          checks_with_files, script_name};
  Compiler compiler(unit, environment);
  try {
    return compile(compiler) && !is_spent;
  } catch (const Failure& failure) {
    if (!is_spent) add_fault(failure, compiler.place(), {});
    unit.has_all_names = false;
    return false;
  }
}

Unit& Engine::State::check_script(std::shared_ptr<const Source> source, const std::string& path,
                                  const Surroundings& surroundings) {
  const auto [entry, is_new] = scripts.try_emplace(identity_of(path));
  Unit& script = entry->second;
  if (!is_new) return script;
  if (std::find(sources.begin(), sources.end(), source) == sources.end()) sources.push_back(source);
  script.path = path;
  script.source = std::move(source);
  script.snippet = {script.source->text(), [text = script.source.get()](std::string_view part) {
                      return Place{text, text->span_of(part, {})};
                    }};
  importers.push_back(&script);
  chain.push(script.source->name(), entry->first);
  const bool can_run = check(script, surroundings, [&](Compiler& compiler) {
    return compiler.compile_script(
        [&](const std::string& written, Place place) { return check_import(written, place, surroundings); },
        importers.size() > 1);
  });
  chain.pop();
  importers.pop_back();
  script.stage = can_run ? Unit::Stage::checked : Unit::Stage::failed;
  return script;
}

Unit* Engine::State::check_import(const std::string& written, Place place, const Surroundings& surroundings) {
  if (is_spent) return nullptr;
  runtime.heap.spend(steps_per_import);
  const std::string path = path_beside(importers.back()->path, written);
  const std::string name = name_beside(importers.back()->source->name(), written);
  const std::string identity = identity_of(path);
  if (std::optional<Fault> cycle = chain.find_cycle(name, identity, place)) {
    report.add(std::move(*cycle));
    return nullptr;
  }
  if (const auto known = scripts.find(identity); known != scripts.end()) return &known->second;
  if (chain.is_full()) {
    const std::string message = too_many_imports_message();
    add_fault(Failure(Code::limit, message), place, {});
    return nullptr;
  }
  FileContent content = read_through(reader, path, place);
  if (!content.failure.empty()) {
    Fault& fault = report.error(content.code, place, fmt::format("cannot read '{}': {}", name, content.failure));
    if (report.wants_advice()) suggest_file(fault, importers.back()->path, written);
    return nullptr;
  }
  const Decoded decoded = decode(name, std::move(content.bytes), report);
  if (decoded.is_text) return &check_script(decoded.source, path, surroundings);
  sources.push_back(decoded.source);
  return nullptr;
}

Engine::State::Outcome Engine::State::run(Unit& unit, Value& result) {
  Outcome outcome = Outcome::finished;
  runtime.allows_files = unit.may_use_files;
  try {
    result = machine.run(unit.main);
  } catch (const Failure& failure) {
    outcome = failure.code == Code::script_exit && failure.exit_status == 0 ? Outcome::exited : Outcome::failed;
    if (failure.exit_status != 0 && !exit_status) exit_status = failure.exit_status;
    if (outcome == Outcome::failed) {
      const std::size_t depth = machine.depth();
      const Place place = depth != 0 ? machine.place_at(0) : unit.snippet.place_of(unit.main.texts.front());
      Fault& fault = add_fault(failure, place, unit.secret_of());
      for (std::size_t level = 1; level < depth; ++level) {
        if (level >= callers_shown && level + 1 != depth) continue;
        std::string note = "called from " + to_string(machine.place_at(level));
        if (fault.notes.empty() || fault.notes.back() != note) fault.note(std::move(note));
      }
    }
  }
  runtime.output.flush();
  runtime.errors.flush();
  return outcome;
}

// An `exit` in an import ends the scripts that wait for it, too.
Engine::State::Outcome Engine::State::run_script(Unit& script) {
  if (script.stage != Unit::Stage::checked)
    return script.stage == Unit::Stage::ran ? Outcome::finished : Outcome::failed;
  Outcome outcome = Outcome::finished;
  for (Unit* const dependency : script.imports) {
    if (outcome == Outcome::finished) outcome = run_script(*dependency);
  }
  Value ignored;
  if (outcome == Outcome::finished) outcome = run(script, ignored);
  script.stage = outcome == Outcome::failed ? Unit::Stage::failed : Unit::Stage::ran;
  return outcome;
}

std::optional<Datum> Engine::State::compute(const Snippet& snippet, const Surroundings& surroundings,
                                            const std::function<bool(Compiler&)>& compile) {
  Unit unit;
  unit.snippet = snippet;
  const std::size_t lasting_globals = runtime.globals.size();
  std::optional<Datum> datum;
  const Place place = snippet.place_of(snippet.text);
  within_limits(place, [&] {
    runtime.heap.spend(steps_per_expression);
    collect_if_due();
    Value result = null_value();
    if (!check(unit, surroundings, compile) || run(unit, result) == Outcome::failed) return;
    std::size_t room = limits::computed_bytes;
    datum = to_datum(runtime.heap, result, unit.secret_of(), room);
    if (datum) return;
    throw Failure(
        Code::limit,
        fmt::format("the result holds itself, or goes past the limit of {} levels of nesting or {} MiB of data",
                    limits::nesting, limits::computed_bytes >> 20U));
  });
  runtime.globals.resize(lasting_globals);
  return datum;
}

// Makes the script's names known to later code. Those of a failed script are too, so that using them is no new fault.
std::vector<ScriptGlobal> Engine::State::publish(Unit& script) {
  const bool has_run = script.stage == Unit::Stage::ran;
  has_all_names = has_all_names && script.has_all_names;
  for (const auto& [name, type] : script.exports.types) imported.types[name] = type;
  std::vector<const Symbol*> symbols;
  for (const auto& [name, symbol] : script.exports.values) {
    if (has_run && runtime.globals[symbol->slot].type == nullptr) continue;
    imported.values[name] = symbol;
    if (has_run) symbols.push_back(symbol);
  }
  std::sort(symbols.begin(), symbols.end(), [](auto* left, auto* right) { return left->slot < right->slot; });

  std::vector<ScriptGlobal> globals;
  std::size_t room = limits::computed_bytes;
  for (const Symbol* const symbol : symbols) {
    const Value value = runtime.globals[symbol->slot];
    ScriptGlobal& global =
        globals.emplace_back(ScriptGlobal{std::string(symbol->name), {}, symbol->unit->snippet.place_of(symbol->name)});
    if (!is_data(*value.type)) continue;
    // A list that no Datum can hold is no fault of the script, and stays of use to expressions.
    within_limits(global.place, [&] { global.value = to_datum(runtime.heap, value, script.secret_of(), room); });
  }
  return globals;
}

Engine::Engine(Report& report, std::vector<std::shared_ptr<const Source>>& sources, Streams streams,
               ImportReader* reader, std::span<const std::string> arguments)
    : state_(std::make_unique<State>(report, sources, streams)) {
  state_->reader = reader;
  state_->runtime.arguments = arguments;
}

Engine::~Engine() = default;

std::optional<Datum> Engine::evaluate(const Snippet& expression, const Surroundings& surroundings) {
  return state_->compute(expression, surroundings, [](Compiler& compiler) { return compiler.compile_expression(); });
}

std::optional<Datum> Engine::call(const Snippet& name, const std::vector<Datum>& arguments,
                                  const Surroundings& surroundings) {
  return state_->compute(name, surroundings, [&](Compiler& compiler) { return compiler.compile_call(arguments); });
}

std::optional<std::vector<ScriptGlobal>> Engine::import_script(std::shared_ptr<const Source> script,
                                                               const std::string& path,
                                                               const Surroundings& surroundings, bool allow_files) {
  if (state_->is_spent) return std::nullopt;
  state_->checks_with_files = allow_files;
  Unit& unit = state_->check_script(std::move(script), path, surroundings);
  state_->checks_with_files = false;
  unit.may_use_files = allow_files;
  const State::Outcome outcome = state_->run_script(unit);
  std::vector<ScriptGlobal> globals = state_->publish(unit);
  if (outcome == State::Outcome::failed || state_->is_spent) return std::nullopt;
  return globals;
}

bool Engine::spend(std::size_t steps, std::size_t bytes, Place place) {
  return state_->within_limits(place, [&] {
    state_->runtime.heap.spend(steps);
    state_->runtime.heap.keep(bytes);
    state_->collect_if_due();
  });
}

std::optional<int> Engine::exit_status() const { return state_->exit_status; }

}  // namespace bootstrap::detail::syllad
