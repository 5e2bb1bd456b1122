#include "expand/files.hpp"

#include <algorithm>

#include "source/limit_messages.hpp"
#include "source/paths.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {

OpenFile* FileStack::advance(NodeId next_node) {
  while (open_.empty() ? next_root_ < roots_.size() : top_->is_finished() && !top_->is_fresh) {
    if (open_.empty()) {
      ++next_root_;
      open_root(*roots_[next_root_ - 1], roots_.subspan(next_root_));
      continue;
    }
    are_whole_ &= !top_->list->is_partial;
    if (load_.editor != nullptr && open_.size() > 1) load_.editor->note_expanded(top_->owner, next_node);
    open_.pop_back();
    top_ = open_.empty() ? nullptr : open_.back().get();
    chain_.pop();
  }
  return top_;
}

void FileStack::abandon() {
  are_whole_ = false;
  next_root_ = roots_.size();
  for (const std::shared_ptr<OpenFile>& file : open_) {
    file->command = file->list->commands.data() + file->list->commands.size();
    file->is_fresh = false;
  }
}

// A file alone needs no identity until it imports another, which spares most loads a system call.
void FileStack::open_root(const CommandList& list, std::span<const CommandList* const> later) {
  const bool is_alone = roots_.size() == 1;
  std::string identity = is_alone ? std::string() : identity_of(list.path);
  if (!is_alone && !imported_.insert(identity).second) return;
  while (!later.empty() && !(list.dialect->joins_files() && later.back()->dialect->joins_files()))
    later = later.first(later.size() - 1);
  std::shared_ptr<const CommandList> again;
  if (list.depends_on_load || !later.empty()) {
    ParseContext context = parse_context();
    context.later_files = later;
    again = load_.formats.parse_again(list, context);
  }
  open(again ? *again : list, again, std::move(identity), {});
}

void FileStack::import_given(std::string_view path) {
  const auto has_path = [path](const CommandList* root) { return root->path == path; };
  open_root(**std::find_if(roots_.begin(), roots_.end(), has_path), {});
}

void FileStack::open(const CommandList& list, std::shared_ptr<const CommandList> owner, std::string identity,
                     std::string_view secret_of) {
  OpenFile& file = *open_.emplace_back(
      std::make_shared<OpenFile>(OpenFile{&list, std::move(owner), secret_of, list.commands.data()}));
  top_ = &file;
  if (!list.blocks.empty() || !list.left_out.empty()) kept_.push_back(open_.back());
  file.is_entered.resize(list.blocks.size());
  chain_.push(list.source->name(), std::move(identity));
  NameTable& names = load_.names;
  if (load_.storage.sources.empty()) {
    names.symbols.share(list.symbol_store);
  } else {
    file.symbols.reserve(list.symbols.size());
    for (Symbol symbol = 0; symbol < list.symbols.size(); ++symbol)
      file.symbols.push_back(names.symbols.intern(list.symbols[symbol]));
  }
  names.bindings.resize(names.symbols.size());
  file.objects.resize(list.object_count);
  load_.storage.sources.push_back(list.source);
  load_.storage.texts.push_back(list.text_store);
  load_.report.add_all(list.report);
  load_.overrides.note_names_in(list);
  secret_names_.add_all(list.secrets);
  list.dialect->tell(*this);
  for (const Symbol word : list.skipped_words) skipped_words_.insert(file.global(word));
}

ParseContext FileStack::parse_context() {
  const auto find_setting = [this](std::string_view name) { return load_.overrides.take_setting(name); };
  const auto is_imported = [this](const std::string& identity) { return imported_.contains(identity); };
  return {load_.options.profiles, load_.options.classpath, false, find_setting, is_imported, load_.reader};
}

void FileStack::import(const Operand& target) {
  if (!target.is_literal() || target.text.empty()) {
    are_whole_ = false;
    if (target.kind == Operand::Kind::invalid) return;
    const std::string_view found = target.is_literal()                  ? "empty text"
                                   : target.kind == Operand::Kind::list ? "a list"
                                   : target.kind == Operand::Kind::map  ? "a map"
                                                                        : "an object";
    load_.report.error(Code::type_mismatch, target.place, fmt::format("expected a file's name, found {}", found));
    return;
  }
  const CommandList& importer = *top_->list;
  const std::string_view secret_of = target.is_secret ? variable_of(target.origin) : top_->secret_of;
  const std::string path = path_beside(importer.path, target.text);
  const std::string name = target.is_secret ? stand_in_for(secret_of)
                                            : secret_names_.hide_in(name_beside(importer.source->name(), target.text));
  if (load_.editor != nullptr && !target.is_secret) load_.editor->note_import(path, target.place);
  std::string identity = identify(path);
  if (!may_import(identity, name, target.place)) return;

  FileContent content = read_through(load_.reader, path, target.place);
  if (!content.failure.empty()) {
    are_whole_ = false;
    Fault& fault =
        load_.report.error(content.code, target.place, fmt::format("cannot read '{}': {}", name, content.failure));
    if (!target.is_secret && contains(target.text, "\\")) fault.note("write '/' between folders");
    if (secret_of.empty() && load_.report.wants_advice()) suggest_file(fault, importer.path, target.text);
    note_origin(fault, target.origin);
    return;
  }
  const std::shared_ptr<const CommandList> list =
      load_.formats.parse(std::move(content.bytes), path, name, parse_context());
  open(*list, list, std::move(identity), secret_of);
}

std::string FileStack::identify(const std::string& path) const {
  return identity_of(load_.editor != nullptr ? load_.editor->locate(path) : path);
}

bool FileStack::may_import(const std::string& identity, const std::string& name, Place place) {
  if (std::string& own = chain_.innermost_identity(); own.empty()) imported_.insert(own = identify(top_->list->path));
  std::optional<Fault> fault = chain_.find_cycle(name, identity, place);
  if (!fault && imported_.contains(identity)) return false;
  if (!fault && chain_.is_full()) fault.emplace(Code::limit, place, too_many_imports_message());
  if (!fault) return imported_.insert(identity).second;
  load_.report.add(std::move(*fault));
  are_whole_ = false;
  return false;
}

std::string_view FileStack::describe_undefined(Symbol name) const {
  const auto found = undefined_names_.find(name);
  return found != undefined_names_.end() ? found->second : std::string_view();
}

}  // namespace bootstrap::detail
