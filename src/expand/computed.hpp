#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "expand/definition.hpp"
#include "expand/files.hpp"
#include "expand/frames.hpp"
#include "expand/visible_names.hpp"

namespace bootstrap::detail {

// Has templates, expressions and scripts worked out, and shows them the `let` values so far.
class Computer {
 public:
  Computer(Evaluator& evaluator, const VisibleNames& names, Frames& frames, Arena& arena, Report& report)
      : evaluator_(evaluator), names_(names), frames_(frames), arena_(arena), report_(report) {}

  // For a `text` or an `eval`. The names that it uses go to `user`.
  Operand compute(const OpenFile& file, const Value& value, Definition& user);
  // The globals that no earlier import has given. Nothing if the script failed.
  std::optional<std::vector<ScriptGlobal>> run_script(const OpenFile& file, Definition& user);
  // Expressions go on to see the script's variable, which a function may change, for as long as the name has this
  // binding.
  void leave_to_script(Symbol name, Binding binding) { script_names_[name] = binding; }

  // Counts text that is put together elsewhere. False, with a fault the first time, once it is too much.
  bool keep_text(std::size_t bytes, Place place);

 private:
  class LetValues;

  // A template in a body is rendered many times, and most only join text and names.
  struct Piece : TemplatePart {
    Symbol symbol;
  };

  const std::vector<Piece>* pieces_of(const CommandList& list, const Value& code);
  bool join(std::span<const Piece> pieces, Operand& result, Definition& user);

  Evaluator& evaluator_;
  const VisibleNames& names_;
  Frames& frames_;
  Arena& arena_;
  Report& report_;
  std::unordered_map<Symbol, Binding> script_names_;
  std::set<std::pair<const Source*, std::uint32_t>> script_globals_;
  std::map<const char*, std::optional<std::vector<Piece>>> templates_;  // by their text
  std::size_t computed_bytes_ = 0;
  std::size_t copying_steps_ = 0;
};

}  // namespace bootstrap::detail
