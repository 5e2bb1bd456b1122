// The command `run`.

#include <algorithm>
#include <iostream>
#include <optional>

#include "cli/commands.hpp"
#include "cli/diff.hpp"
#include "cli/file_watcher.hpp"
#include "cli/inputs.hpp"
#include "platform/stop_signals.hpp"
#include "run/reloader.hpp"
#include "source/render.hpp"
#include "support/format.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

using platform::StopSignals;

void print_trace(Place place, const std::string& command, std::chrono::nanoseconds time) {
  std::cerr << fmt::format("{:>10.3f} ms  {}\n", std::chrono::duration<double, std::milli>(time).count(),
                           printable(place.source != nullptr ? to_string(place) + ": " + command : command));
}

Trace trace_of(const Request& request) { return request.trace ? &print_trace : Trace(); }

// Keeps an application running as its files change.
class Watch {
 public:
  Watch(const Context& base, const Request& request) : base_(base), request_(request) {}

  Checked check() {
    watcher_.begin();
    for (const std::string& path : request_.files) watcher_.note(path);
    Checked checked = check_files(base_, request_, Purpose::run, &watcher_);
    secrets_.add_all(checked.secret_names);
    return checked;
  }

  void run(std::shared_ptr<const Schedule> first) {
    const StopSignals signals(true);
    Reloader application(nullptr, std::move(first), trace_of(request_));
    for (;;) {
      std::cout.flush();
      const StopSignals::Wish wish = StopSignals::wait_for(FileWatcher::interval);
      if (wish == StopSignals::Wish::stop) return;
      if (wish == StopSignals::Wish::reload) last_failure_.clear();
      if (wish == StopSignals::Wish::reload || watcher_.has_news()) reload(application);
    }
  }

 private:
  void reload(Reloader& application) {
    bool is_checked = false;
    std::vector<Diagnostic> faults;
    try {
      const std::vector<Change> changes = application.reload([&] {
        std::shared_ptr<const Schedule> schedule = accept(check());
        is_checked = true;
        return schedule;
      });
      watcher_.forget_earlier();
      last_failure_.clear();
      std::cout.flush();
      std::cerr << "reloaded\n" + to_text(changes, secrets_, "  ");
      return;
    } catch (const Error& error) {
      // An editor may save one broken text several times.
      if (std::exchange(last_failure_, error.what()) == error.what() && !is_checked) return;
      faults = error.diagnostics();
    } catch (const std::bad_alloc&) {
      faults = {out_of_memory_diagnostic()};
    }
    std::cout.flush();
    print_to_standard_error(faults);
    std::cerr << (is_checked ? "not reloaded\n" : "not reloaded; the application runs as before\n");
  }

  const Context& base_;
  const Request& request_;
  FileWatcher watcher_;
  Secrets secrets_;
  std::string last_failure_;
};

}  // namespace

int run(const Registry& registry, const Request& request) {
  const auto has_standard_input = [](const std::vector<std::string>& paths) {
    return std::find(paths.begin(), paths.end(), "-") != paths.end();
  };
  if (request.watch && (has_standard_input(request.files) || has_standard_input(request.settings_files))) {
    std::cerr << "error: --watch cannot read standard input again\n";
    return wrong_call;
  }
  const Context base = base_of(registry, request);
  Watch watch(base, request);
  Checked checked = request.watch ? watch.check() : check_files(base, request, Purpose::run);
  if (checked.report.has_errors()) {
    print_to_standard_error(checked.report.diagnostics());
    return status_of_failure(checked);
  }
  std::shared_ptr<const Schedule> schedule = accept(std::move(checked));
  if (request.watch) {
    watch.run(std::move(schedule));
    return success;
  }

  // Before anything starts and until all has stopped, so that an early signal gets an orderly stop too.
  std::optional<StopSignals> signals;
  if (request.wait) signals.emplace(false);
  const std::shared_ptr<const Load> load = Load::start(nullptr, std::move(schedule), trace_of(request));
  if (request.wait) {
    std::cout.flush();
    StopSignals::wait();
  }
  return success;
}

}  // namespace bootstrap::detail::cli
