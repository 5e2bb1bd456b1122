// `text`, `eval` and imported scripts.

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <thread>

#include "check/checker.hpp"
#include "check/data.hpp"
#include "compute/paxter/render.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

// The `let` values so far, and `cpus` and `here`.
class Checker::Definitions final : public Surroundings {
 public:
  Definitions(Checker& checker, Place place) : checker_(checker), place_(place) {}

  [[nodiscard]] std::optional<Found> find(std::string_view name) const override {
    Schedule& schedule = checker_.schedule_;
    const Symbol symbol = schedule.names.find(name);
    const Binding binding = schedule.bindings[symbol];
    const auto script = checker_.script_names_.find(symbol);
    if (script != checker_.script_names_.end() && script->second == binding) return std::nullopt;

    if (binding.kind != Binding::Kind::none) {
      if (checker_.pruner_ && binding.kind == Binding::Kind::let) {
        checker_.pruner_->needs(definition_of(binding, schedule), schedule.place_of(binding));
      }
      return value_of(name, schedule, binding);
    }
    if (const auto earlier = checker_.scope_ != nullptr ? checker_.scope_->find(name) : std::nullopt) {
      return value_of(name, *earlier->schedule, earlier->binding);
    }
    if (name == "cpus") {
      const unsigned count = std::max(std::thread::hardware_concurrency(), 1U);
      return Found{Datum{Datum::Kind::integer, count, std::to_string(count)}};
    }
    if (name == "here") return Found{Datum{Datum::Kind::text, 0, folder(), {}, std::string(checker_.unit_->secret_of)}};
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> names() const override {
    std::vector<std::string> all{"cpus", "here"};
    const Schedule& schedule = checker_.schedule_;
    for (Symbol symbol = 0; symbol < schedule.bindings.size() && checker_.report_.wants_advice(); ++symbol) {
      if (schedule.bindings[symbol].kind == Binding::Kind::let) all.emplace_back(schedule.names[symbol]);
    }
    return all;
  }

 private:
  // Each use copies the value, and a loop may use a long list many times. The engine cannot be charged for that here,
  // as it is in the middle of compiling.
  [[nodiscard]] Found value_of(std::string_view name, const Schedule& owner, Binding binding) const {
    std::size_t& total = checker_.copying_steps_;
    if (total > limits::computed_steps) return {};
    Effort effort;
    Found found = to_datum(owner.operand_of(binding), name, checker_.schedule_.store, effort);
    total += effort.steps;
    if (effort.is_too_large) {
      checker_.report_.error(Code::limit, place_,
                             fmt::format("{} is past the limit of {} MiB of data that can be computed with",
                                         quote(name), limits::computed_bytes >> 20U));
      return {};
    }
    if (total <= limits::computed_steps) return found;
    checker_.report_.error(Code::limit, place_,
                           fmt::format("copying {} for each use goes past the limit of {} million steps", quote(name),
                                       limits::computed_steps / 1'000'000));
    return {};
  }

  [[nodiscard]] std::string folder() const {
    std::error_code ignored;
    return std::filesystem::absolute(checker_.unit_->list->path, ignored).lexically_normal().parent_path().string();
  }

  Checker& checker_;
  Place place_;  // of the code that asks
};

syllad::Engine& Checker::engine() {
  if (!engine_) {
    const bool prints = purpose_ == Purpose::run;
    engine_.emplace(report_, schedule_.sources,
                    syllad::Engine::Streams{prints ? &std::cout : nullptr, prints ? &std::cerr : nullptr}, editor_);
  }
  return *engine_;
}

Operand Checker::computed_value(const Value& value) {
  const CommandList& list = *unit_->list;
  const Value& code = list.items_of(value).front();
  Operand invalid;
  invalid.place = place_of(value.span);
  if (code.kind == Value::Kind::invalid) return invalid;

  const Snippet snippet{list.text_of(code), [&](std::string_view part) { return list.place_in(code, part); }};
  const Definitions definitions(*this, invalid.place);
  const std::optional<Datum> datum = value.kind == Value::Kind::text
                                         ? paxter::render(snippet, definitions, engine(), report_)
                                         : engine().evaluate(snippet, definitions);
  if (!datum || !keep_computed(*datum, invalid.place)) return invalid;
  if (const std::optional<Operand> operand = to_operand(*datum, invalid.place, schedule_.store)) return *operand;
  report_.error(Code::script_type, invalid.place,
                "this gives a function, or something else that no parameter can take");
  return invalid;
}

// The plan keeps every result, so together they count against the limit on data.
bool Checker::keep_computed(const Datum& datum, Place place) {
  computed_bytes_ += size_of(datum);
  return computed_bytes_ <= limits::computed_bytes || engine().spend(0, computed_bytes_, place);
}

// Its globals become `let` values. Expressions go on to see the variables themselves, which a function may change.
void Checker::run_script(const CommandList& script) {
  begin_definition(Pruner::Role::import);
  const auto globals = engine().import_script(script.source, script.path, Definitions(*this, script.place_of({})));
  names_are_complete_ &= globals.has_value();
  if (!globals) return;
  for (const syllad::Engine::Global& global : *globals) {
    if (!script_globals_.emplace(global.place.source, global.place.span.begin).second) continue;
    const Symbol symbol = intern(schedule_.store.arena.copy(global.name));
    const Setting* setting = global.value ? overrides_.take_setting(schedule_.names[symbol]) : nullptr;
    if (setting != nullptr) {
      define_let(symbol, global.place, setting_value(*setting, global.place));
      continue;
    }
    if (const auto value = global.value ? to_operand(*global.value, global.place, schedule_.store) : std::nullopt) {
      define_let(symbol, global.place, *value);
    }
    script_names_[symbol] = schedule_.bindings[symbol];
  }
}

}  // namespace bootstrap::detail
