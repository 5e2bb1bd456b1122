#include <algorithm>
#include <bootstrap/detail/version.hpp>
#include <bootstrap/registry.hpp>

#include "catalog/declarations.hpp"
#include "erasure/exceptions.hpp"
#include "source/report.hpp"
#include "support/format.hpp"

namespace bootstrap {
namespace detail {
namespace {

static_assert(std::string_view(BOOTSTRAP_DETAIL_VERSION) == BOOTSTRAP_PROJECT_VERSION,
              "detail/version.hpp and CMakeLists.txt give different versions");

using EntryPoint = void(Registry&);

Fault refusal(const std::string& path, std::string_view reason) {
  return {Code::plugin, {}, fmt::format("cannot load the plugin '{}': {}", path, reason)};
}

EntryPoint& entry_point(const platform::SharedLibrary& library, const std::string& path) {
  auto* const build = library.function<const char*()>("bootstrap_plugin_build");
  auto* const entry = library.function<EntryPoint>("bootstrap_plugin_register");
  if (build == nullptr || entry == nullptr) {
    fail(refusal(path, "it has no entry point").note("define one with BOOTSTRAP_PLUGIN(registry) { ... }"));
  }
  if (const std::string_view theirs = build(); theirs != BOOTSTRAP_DETAIL_BUILD) {
    fail(refusal(path, fmt::format("it was built for another version, {}", theirs))
             .note("build it again for this program's, " BOOTSTRAP_DETAIL_BUILD));
  }
  return *entry;
}

[[noreturn]] void fail_for_current_exception(const std::string& path) {
  rethrow_if_fatal();
  Fault fault = refusal(path, describe_current_exception());
  try {
    throw;
  } catch (const Error& error) {
    if (!error.diagnostics().empty()) {
      fault = refusal(path, error.diagnostics().front().message);
      fault.notes = error.diagnostics().front().notes;
    }
    std::throw_with_nested(Error({to_diagnostic(fault)}));
  } catch (...) {
    std::throw_with_nested(Error({to_diagnostic(fault)}));
  }
}

}  // namespace
}  // namespace detail

Registry& Registry::load_plugin(const detail::FileName& path) {
  std::string reason;
  const auto library = detail::platform::SharedLibrary::open(path.text, reason);
  if (!library.is_open()) detail::fail(detail::refusal(path.text, reason));
  const detail::Registrations& present = declarations().read();
  if (std::find(present.plugins.begin(), present.plugins.end(), library) != present.plugins.end()) return *this;
  detail::EntryPoint& entry = detail::entry_point(library, path.text);

  // On a copy, so that a plugin that fails half-way leaves nothing behind.
  Registry extended = *this;
  extended.declarations().change().plugins.push_back(library);
  extended.declarations().change().classes_before_plugin = present.classes.size();
  try {
    entry(extended);
  } catch (...) {
    detail::fail_for_current_exception(path.text);
  }
  extended.declarations().change().classes_before_plugin = present.classes_before_plugin;
  declarations().change() = std::move(extended.declarations().change());
  return *this;
}

}  // namespace bootstrap
