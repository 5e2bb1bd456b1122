#pragma once

#include <bootstrap/context.hpp>
#include <memory>
#include <string>
#include <vector>

namespace bootstrap {

/// What a reload has done, as the names of the objects in file order. An object without a name of its own is not
/// listed. An ordinary value, which outlives its Application.
struct Changes {
  std::vector<std::string> added;
  std::vector<std::string> removed;
  std::vector<std::string> rebuilt;
  std::vector<std::string> updated;  // kept, with new values for its live properties
};

/// The objects of a file, which can follow the file as it changes. It owns them, and can be neither copied nor moved.
/// Any thread may call `context` and `reload`. Those calls must have returned before it is destroyed.
class Application {
 public:
  /// Loads the file on top of `base`. It keeps `base` alive, and keeps a copy of the path and the options for each
  /// reload. Throws Error as `Context::load_file` does, and then nothing that the load made is left.
  Application(const Context& base, const detail::FileName& path, const Options& options = {});
  Application(const Application&) = delete;
  Application& operator=(const Application&) = delete;

  /// Runs every `finally`, and releases the objects. One that a Context or a pointer still holds is destroyed when that
  /// goes.
  ~Application();

  /// The present objects. While a reload replaces some, this waits for the new ones. Once the reload has taken a
  /// second, it returns just the objects that are kept.
  ///
  /// The Context keeps the memory of all its objects valid. A pointer from it does so for its object and for what that
  /// needs. Neither delays a `finally`, so after a reload they may lead to an object that has been stopped.
  [[nodiscard]] Context context() const;

  /// Reads the files, the settings files and the environment again, and builds what has changed, with all that needs
  /// it. Reloads from several threads take turns. Code that a reload runs must not start another.
  ///
  /// Throws Error if a file has a fault, and then nothing has changed. It also throws if an object fails to start. The
  /// error's last note then says whether the old objects are back. If they are not, the kept objects go on running, and
  /// the next reload builds the rest.
  Changes reload();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace bootstrap
