#include "expand/computed.hpp"

#include <algorithm>
#include <array>
#include <thread>

#include "expand/data.hpp"
#include "platform/paths.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

namespace {

Snippet snippet_of(const CommandList& list, const Value& code) {
  return {list.text_of(code), [&list, &code](std::string_view part) { return list.place_in(code, part); }};
}

}  // namespace

// The `let` values so far, and `cpus` and `here`.
class Computer::LetValues final : public Surroundings {
 public:
  LetValues(Computer& computer, const OpenFile& file, Definition& user, Place place)
      : computer_(computer), file_(file), user_(user), place_(place) {}

  [[nodiscard]] std::optional<Found> find(std::string_view name) const override {
    const NameTable& own = computer_.names_.own();
    const auto script = computer_.script_names_.find(own.symbols.find(name));
    if (script != computer_.script_names_.end() && script->second.is(computer_.names_.find_own(script->first)))
      return std::nullopt;

    if (const std::optional<FoundName> found = computer_.names_.find(name)) {
      // A loop may ask very often.
      const std::optional<FoundName> source = computer_.names_.source_of(*found);
      if (source && source->binding.kind == Binding::Kind::let &&
          used_.emplace(source->names, source->binding.index).second)
        user_.add_use(*source, place_.span);
      return value_of(name, *found);
    }
    if (name == "cpus") {
      const unsigned count = std::max(std::thread::hardware_concurrency(), 1U);
      return Found{Datum{Datum::Kind::integer, count, std::to_string(count)}};
    }
    if (name == "here") return Found{Datum{Datum::Kind::text, 0, folder(), {}, std::string(file_.secret_of)}};
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> names() const override {
    std::vector<std::string> all{"cpus", "here"};
    const NameTable& own = computer_.names_.own();
    for (Symbol symbol = 0; symbol < own.bindings.size() && computer_.report_.wants_advice(); ++symbol) {
      if (computer_.names_.find_own(symbol).kind >= Binding::Kind::let) all.emplace_back(own.symbols[symbol]);
    }
    return all;
  }

 private:
  // Each use copies the value, and a loop may use a long list many times. The engine cannot be charged for that here,
  // as it is in the middle of compiling.
  [[nodiscard]] Found value_of(std::string_view name, const FoundName& let) const {
    std::size_t& total = computer_.copying_steps_;
    if (total > limits::computed_steps) return {};
    Effort effort;
    const Operand* const value = computer_.names_.value_of(let);
    Found found =
        to_datum(value != nullptr ? *value : Operand{.kind = Operand::Kind::definition}, name, *let.names, effort);
    total += effort.steps;
    if (effort.is_too_large) {
      computer_.report_.error(Code::limit, place_,
                              fmt::format("{} is past the limit of {} MiB of data that can be computed with",
                                          quote(name), limits::computed_bytes >> 20U));
      return {};
    }
    if (total <= limits::computed_steps) return found;
    computer_.report_.error(Code::limit, place_,
                            fmt::format("copying {} for each use goes past the limit of {} million steps", quote(name),
                                        limits::computed_steps / 1'000'000));
    return {};
  }

  [[nodiscard]] std::string folder() const {
    std::error_code ignored;
    return platform::to_text(
        std::filesystem::absolute(platform::to_path(file_.list->path), ignored).lexically_normal().parent_path());
  }

  Computer& computer_;
  const OpenFile& file_;
  Definition& user_;
  Place place_;  // of the code that asks
  mutable std::set<std::pair<const NameTable*, std::uint32_t>> used_;
};

// Null for one that needs its language.
const std::vector<Computer::Piece>* Computer::pieces_of(const CommandList& list, const Value& code) {
  const auto [known, is_new] = templates_.try_emplace(list.text_of(code).data());
  if (const auto parts = is_new ? evaluator_.parts_of(snippet_of(list, code)) : std::nullopt) {
    known->second.emplace();
    for (const TemplatePart& part : *parts)
      known->second->push_back({part, part.is_name ? names_.own().symbols.find(part.text) : no_symbol});
  }
  return known->second ? &*known->second : nullptr;
}

// Does just what the language would, or nothing.
bool Computer::join(std::span<const Piece> pieces, Operand& result, Definition& user) {
  std::array<char, 1000> joined;  // NOLINT(cppcoreguidelines-pro-type-member-init): only what is written is read
  std::size_t size = 0;
  bool has_sources = false;
  const auto found_for = [this](const Piece& piece) {
    return FoundName{&names_.own(), names_.find_own(piece.symbol), nullptr};
  };
  for (const Piece& piece : pieces) {
    std::string_view text = piece.text;
    if (piece.is_name) {
      const FoundName found = found_for(piece);
      const Operand* const value = names_.value_of(found);
      if (value == nullptr || !value->is_literal() || value->is_secret || script_names_.contains(piece.symbol))
        return false;
      has_sources |= names_.source_of(found).has_value();
      text = value->text;
    }
    if (text.size() > joined.size() - size) return false;
    size += text.copy(joined.data() + size, text.size());
  }
  if (computed_bytes_ + size > limits::computed_bytes) return false;
  computed_bytes_ += size;
  for (const Piece& piece : has_sources ? pieces : pieces.first(0)) {
    if (const auto source = piece.is_name ? names_.source_of(found_for(piece)) : std::nullopt)
      user.add_use(*source, result.place.span);
  }
  result.text = arena_.copy(std::string_view(joined.data(), size));
  return true;
}

Operand Computer::compute(const OpenFile& file, const Value& value, Definition& user) {
  const CommandList& list = *file.list;
  const Value& code = list.items_of(value).front();
  const Place place = list.place_of(value.span);
  if (code.kind == Value::Kind::invalid) return invalid_at(place);

  if (value.kind == Value::Kind::text && !names_.is_flat() && code.size > 0) {
    Operand result{.kind = Operand::Kind::quoted, .is_constant = true, .place = place};
    if (const std::vector<Piece>* pieces = pieces_of(list, code); pieces != nullptr && join(*pieces, result, user))
      return result;
    frames_.count_template();
  }
  const Snippet snippet = snippet_of(list, code);
  const LetValues lets(*this, file, user, place);
  const std::optional<Datum> datum =
      value.kind == Value::Kind::text ? evaluator_.render(snippet, lets) : evaluator_.evaluate(snippet, lets);
  if (!datum) return invalid_at(place);
  // The plan keeps every result, so together they count against the limit on data.
  computed_bytes_ += size_of(*datum);
  if (computed_bytes_ > limits::computed_bytes && !evaluator_.keep(computed_bytes_, place)) return invalid_at(place);
  if (const std::optional<Operand> operand = to_operand(*datum, place, arena_, user)) return *operand;
  report_.error(Code::script_type, place, "this gives a function, or something else that no parameter can take");
  return invalid_at(place);
}

std::optional<std::vector<ScriptGlobal>> Computer::run_script(const OpenFile& file, Definition& user) {
  auto globals = evaluator_.run_script(*file.list, LetValues(*this, file, user, file.list->place_of({})));
  if (!globals) return std::nullopt;
  std::erase_if(*globals, [this](const ScriptGlobal& global) {
    return !script_globals_.emplace(global.place.source, global.place.span.begin).second;
  });
  return globals;
}

bool Computer::keep_text(std::size_t bytes, Place place) {
  const bool had_room = computed_bytes_ <= limits::computed_bytes;
  computed_bytes_ += bytes;
  if (had_room && computed_bytes_ > limits::computed_bytes) {
    report_.error(Code::limit, place,
                  fmt::format("text with placeholders goes past the limit of {} MiB", limits::computed_bytes >> 20U));
  }
  return computed_bytes_ <= limits::computed_bytes;
}

}  // namespace bootstrap::detail
