#include <algorithm>

#include "check/checker.hpp"
#include "formats/parse.hpp"
#include "source/paths.hpp"
#include "source/read_file.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

// A file alone needs no identity until it imports another, which spares most loads a system call.
void Checker::import_root(const CommandList& list, bool is_alone) {
  std::string identity = is_alone ? std::string() : identity_of(list.path);
  if (!is_alone && !imported_.insert(identity).second) return;
  check_file(list.awaits_load ? *parse_again(list, circumstances()) : list, std::move(identity));
}

Circumstances Checker::circumstances() {
  const auto find_setting = [this](std::string_view name) {
    const Setting* setting = overrides_.take_setting(name);
    return setting != nullptr ? std::optional<std::string_view>(setting->value) : std::nullopt;
  };
  const auto is_imported = [this](const std::string& identity) { return imported_.contains(identity); };
  return {options_.profiles, false, find_setting, is_imported, editor_};
}

void Checker::import_statement(const Command& command) {
  begin_definition(Pruner::Role::import);
  const Operand target = evaluate(unit_->list->values_of(command).front());
  if (!target.is_literal() || target.text.empty()) {
    names_are_complete_ = false;
    if (target.kind == Operand::Kind::invalid) return;
    report_.error(Code::type_mismatch, target.place, "expected a file's name, found " + explainer().describe(target));
    return;
  }
  const std::string path = path_beside(unit_->list->path, target.text);
  const std::string name = target.is_secret
                               ? fmt::format("<env {}>", variable_of(target.origin))
                               : secret_names_.hide_in(name_beside(unit_->list->source->name(), target.text));
  if (editor_ != nullptr && !target.is_secret) editor_->note_import(path, target.place);
  std::string identity = identify(path);
  if (!may_import(identity, name, target.place)) return;

  FileContent content = read_through(editor_, path, target.place);
  if (!content.failure.empty()) {
    names_are_complete_ = false;
    Fault& fault =
        report_.error(content.code, target.place, fmt::format("cannot read '{}': {}", name, content.failure));
    if (!target.is_secret && contains(target.text, "\\")) fault.note("write '/' between folders");
    if (!target.is_secret && unit_->secret_of.empty() && report_.wants_advice())
      suggest_file(fault, unit_->list->path, target.text);
    note_origin(fault, target.origin);
    return;
  }
  const Circumstances now = circumstances();
  std::shared_ptr<const CommandList> list = parse_bytes(std::move(content.bytes), path, name, &now);
  check_file(*list, std::move(identity), target.is_secret ? variable_of(target.origin) : unit_->secret_of);
  if (editor_ != nullptr) editor_->note_checked(std::move(list), narrow(schedule_.definitions.size()));
}

std::string Checker::identify(const std::string& path) const {
  return editor_ != nullptr ? identity_of(editor_->locate(path)) : identity_of(path);
}

bool Checker::may_import(const std::string& identity, const std::string& name, Place place) {
  if (unit_->identity.empty()) {
    unit_->identity = identify(unit_->list->path);
    imported_.insert(unit_->identity);
  }
  std::vector<std::string> chain{name};
  for (const Unit* unit = unit_; unit != nullptr; unit = unit->importer) {
    chain.push_back(unit->list->source->name());
    if (unit->identity != identity) continue;
    std::reverse(chain.begin(), chain.end());
    report_.error(Code::cycle, place, "import cycle: " + join(chain, " -> "));
    names_are_complete_ = false;
    return false;
  }
  if (imported_.contains(identity)) return false;
  if (unit_->depth == limits::import_depth) {
    report_.error(Code::limit, place, fmt::format("imports go past the limit of {} levels", limits::import_depth));
    names_are_complete_ = false;
    return false;
  }
  imported_.insert(identity);
  return true;
}

}  // namespace bootstrap::detail
