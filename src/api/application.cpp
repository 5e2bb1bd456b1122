#include <bootstrap/application.hpp>

#include "api/check.hpp"
#include "run/reloader.hpp"
#include "support/access.hpp"

namespace bootstrap {

using detail::Access;

struct Application::State {
  State(Context given, std::string file, Options chosen)
      : base(std::move(given)),
        path(std::move(file)),
        options(std::move(chosen)),
        reloader(Access::load(base), check()) {}

  [[nodiscard]] std::shared_ptr<const detail::Schedule> check() const {
    const Program program = parse_file(path);
    const detail::CommandList* file = Access::commands(program).get();
    return detail::accept(detail::check(base, {&file, 1}, options, detail::Purpose::run));
  }

  const Context base;
  const std::string path;
  const Options options;
  detail::Reloader reloader;
};

Application::Application(const Context& base, const detail::FileName& path, const Options& options)
    : state_(std::make_unique<State>(base, path.text, options)) {}

// A `finally` may still ask for the context, so the pointer stays as it is until they have run.
Application::~Application() { state_->reloader.shut_down(); }

Context Application::context() const {
  return Access::make<Context>(Access::vocabulary(state_->base), state_->reloader.view());
}

Changes Application::reload() {
  using Kind = detail::Change::Kind;
  Changes changes;
  for (detail::Change& change : state_->reloader.reload([this] { return state_->check(); })) {
    std::vector<std::string>& names = change.kind == Kind::add       ? changes.added
                                      : change.kind == Kind::remove  ? changes.removed
                                      : change.kind == Kind::rebuild ? changes.rebuilt
                                                                     : changes.updated;
    if (!change.name.empty()) names.push_back(std::move(change.name));
  }
  return changes;
}

}  // namespace bootstrap
