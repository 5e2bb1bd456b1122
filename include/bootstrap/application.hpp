#pragma once

#include <bootstrap/context.hpp>
#include <memory>
#include <string>
#include <vector>

namespace bootstrap {

/// What a reload has done, by the names of the objects, each list in file order. Objects without a name of their own
/// are not listed.
struct Changes {
  std::vector<std::string> added;
  std::vector<std::string> removed;
  std::vector<std::string> rebuilt;
  std::vector<std::string> updated;  // kept, with new values for its live properties
};

/// The objects of a file, which can follow the file as it changes. Any thread may call `context` and `reload`, but the
/// code that a reload runs must not start another.
class Application {
 public:
  /// Loads the file on top of `base`. Fails as `Context::load_file` does.
  Application(const Context& base, const detail::FileName& path, const Options& options = {});
  Application(const Application&) = delete;
  Application& operator=(const Application&) = delete;

  /// Runs every `finally`, and releases the objects.
  ~Application();

  /// The present objects. While a reload replaces some, it waits for the new ones. Once that has taken a second, it
  /// gives the kept objects alone.
  ///
  /// The Context keeps the memory of all its objects valid, and a pointer from it that of its object and of what that
  /// needs. Neither delays a `finally`.
  [[nodiscard]] Context context() const;

  /// Reads the files and the environment again, and builds only what has changed, with all that needs it.
  ///
  /// Throws Error for a faulty file, which changes nothing, and for a failed start. The last note of that says whether
  /// the old objects are back. If not, the kept ones go on, and the next reload builds the rest.
  Changes reload();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace bootstrap
