// The parts of Context and Plan that make new contexts.

#include <bootstrap/context.hpp>
#include <bootstrap/registry.hpp>

#include "api/check.hpp"
#include "run/load.hpp"
#include "support/access.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap {

using detail::Access;

namespace detail {
namespace {

std::shared_ptr<const Vocabulary> vocabulary_of(const Registry& registry) {
  auto vocabulary = std::make_shared<Vocabulary>();
  const auto& declarations = Access::declarations(registry);
  vocabulary->catalog = declarations ? declarations->snapshot() : Declarations().snapshot();
  return vocabulary;
}

}  // namespace

}  // namespace detail

Context::Context(const Registry& registry) : vocabulary_(detail::vocabulary_of(registry)) {}

Context::Context(std::shared_ptr<const detail::Vocabulary> vocabulary, std::shared_ptr<const detail::Load> load)
    : vocabulary_(std::move(vocabulary)), load_(std::move(load)) {}

Context Context::add(std::string_view name, const detail::GivenObject& object) const {
  if (name.empty()) detail::fail(detail::Code::bad_name, "an object that is added to a context needs a name");
  if (!object.owner) {
    detail::fail(detail::Code::bad_value, fmt::format("the object that is added as {} is null", detail::quote(name)));
  }
  auto schedule = std::make_shared<detail::Schedule>();
  schedule->catalog = vocabulary_->catalog;
  schedule->add_node({nullptr, detail::Node::Role::object, false, true});
  detail::NameTable& names = schedule->names;
  const detail::Symbol symbol = names.intern(schedule->storage->arena.copy(detail::normalized(name)));
  names.bindings[symbol] = {detail::Binding::Kind::object};
  names.files.push_back({0, nullptr});
  schedule->objects[schedule->add_slot()].name = symbol;
  schedule->close();
  schedule->give(0, object);
  return {vocabulary_, detail::Load::start(load_, std::move(schedule))};
}

Context Context::alias(std::string_view name, std::string_view class_name) const {
  const std::string target = detail::normalized(class_name);
  const std::vector<const detail::Class*> classes = vocabulary_->find(target);
  if (classes.size() != 1) {
    detail::fail(vocabulary_->explain(target, {}, true).note("for the alias " + detail::quote(name)));
  }
  auto vocabulary = std::make_shared<detail::Vocabulary>(*vocabulary_);
  vocabulary->aliases[detail::normalized(name)] = classes[0];
  return {std::move(vocabulary), load_};
}

Context Context::search(std::string_view name_space) const {
  if (name_space.starts_with("::")) name_space.remove_prefix(2);
  if (name_space.ends_with("::")) name_space.remove_suffix(2);
  auto vocabulary = std::make_shared<detail::Vocabulary>(*vocabulary_);
  vocabulary->namespaces.push_back(detail::normalized(name_space));
  return {std::move(vocabulary), load_};
}

std::vector<Diagnostic> Context::check(const Program& program, const Options& options) const {
  const detail::CommandList* file = Access::commands(program).get();
  return detail::check(*this, {&file, 1}, options, detail::Purpose::check).report.diagnostics();
}

Plan Context::prepare(const Program& program, const Options& options) const {
  const detail::CommandList* file = Access::commands(program).get();
  return Access::make<Plan>(*this, detail::accept(detail::check(*this, {&file, 1}, options, detail::Purpose::run)));
}

Context Context::load(const Program& program, const Options& options) const { return prepare(program, options).run(); }

Context Context::load_file(const detail::FileName& path, const Options& options) const {
  // In two statements, so that the commands are freed before the objects are made.
  const Plan plan = prepare(parse_file(path), options);
  return plan.run();
}

Plan::Plan(Context base, std::shared_ptr<const detail::Schedule> schedule)
    : base_(std::move(base)), schedule_(std::move(schedule)) {}

Context Plan::run() const {
  return Access::make<Context>(Access::vocabulary(base_), detail::Load::start(Access::load(base_), schedule_));
}

}  // namespace bootstrap
