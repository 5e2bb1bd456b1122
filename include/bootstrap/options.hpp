#pragma once

#include <bootstrap/detail/access.hpp>
#include <bootstrap/detail/erased_object.hpp>
#include <bootstrap/detail/file_name.hpp>
#include <bootstrap/error.hpp>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace bootstrap {

namespace detail {

// A copyable callback, without the cost of including <functional>.
struct WarningHandler {
  Owner function;
  void (*call)(Address function, const Diagnostic& warning) = nullptr;
};

struct SettingPlace;

struct Setting {
  std::string name;
  std::string value;
  std::string origin;                           // how reports name it, if not by the name alone
  std::shared_ptr<const SettingPlace> place{};  // if it comes from a file
  bool is_secret = false;                       // `origin` is then the path of its file

  [[nodiscard]] bool is_from_file() const { return place != nullptr; }
};

struct SettingsFile {
  std::string path;
  std::optional<std::string> content{};  // if it cannot be read again
};

struct Replacement {
  std::string name;
  GivenObject object;
};

struct Overrides {
  std::vector<Setting> settings;
  std::vector<SettingsFile> settings_files;
  std::vector<Replacement> replacements;
  std::optional<std::vector<std::string>> only;
  std::vector<std::string> profiles;
  std::vector<std::string> classpath;
  WarningHandler on_warning;
  std::size_t jobs = 1;
};

}  // namespace detail

/// Changes one load without editing its files. An option that matches nothing is an error; a key of a file is not.
///
/// An ordinary value, which owns what it is given; a load copies what it needs. Many loads may read one at once.
/// On a temporary each function returns a value, so `const auto& options = Options{}.set(...)` does not dangle.
class Options {
 public:
  /// Replaces the `let` of that name or, for "object.property", all `with` items of that property, adding one if there
  /// was none. The value counts as one bare word. The last `set` of a name wins.
  Options& set(std::string_view name, std::string_view value) &;
  [[nodiscard]] Options set(std::string_view name, std::string_view value) && { return std::move(set(name, value)); }

  // A value is text: write "0". The number would be taken for a null pointer.
  void set(std::string_view name, std::nullptr_t write_the_value_in_quotes) & = delete;
  void set(std::string_view name, std::nullptr_t write_the_value_in_quotes) && = delete;

  /// Takes settings from a .env or .properties file, or from a folder with a secret in each file. Each key acts as a
  /// `set`. A later file wins over an earlier one, and `set` wins over all. Keys that match nothing are a warning.
  /// Only the path is kept. Each check, load and reload reads the file, and fails if it cannot.
  Options& set_file(const detail::FileName& path) &;
  [[nodiscard]] Options set_file(const detail::FileName& path) && { return std::move(set_file(path)); }

  /// Puts an object in place of a definition, which is then not built, nested objects included. The load shares its
  /// ownership, and its class need not be registered. Throws Error if it is null.
  template <class T>
  Options& replace(std::string_view name, std::shared_ptr<T> object) & {
    return replace_erased(name, detail::erase(std::move(object)));
  }

  template <class T>
  [[nodiscard]] Options replace(std::string_view name, std::shared_ptr<T> object) && {
    return std::move(replace(name, std::move(object)));
  }

  /// The same, also for a definition that goes to a unique_ptr. The first run that passes it to one gives the object
  /// away, and later runs with these options fail. Throws Error if it is null.
  template <class T>
  Options& replace(std::string_view name, std::unique_ptr<T> object) & {
    return replace(name, detail::share_releasable(object.release()));
  }

  template <class T>
  [[nodiscard]] Options replace(std::string_view name, std::unique_ptr<T> object) && {
    return std::move(replace(name, std::move(object)));
  }

  /// Builds the named objects and what they need, and no others. Several calls add up.
  Options& only(const std::vector<std::string>& names) &;
  [[nodiscard]] Options only(const std::vector<std::string>& names) && { return std::move(only(names)); }

  /// Turns on a profile of Spring files. While none is on, the profile "default" is.
  Options& profile(std::string_view name) &;
  [[nodiscard]] Options profile(std::string_view name) && { return std::move(profile(name)); }

  /// Adds a folder in which Spring files look for a `classpath:` location that is not beside them. Folders are tried in
  /// the order in which they were added. One that does not exist is passed over.
  Options& classpath(const detail::FileName& folder) &;
  [[nodiscard]] Options classpath(const detail::FileName& folder) && { return std::move(classpath(folder)); }

  /// Builds up to `count` objects at the same time, where they do not need each other; the default is 1. With more,
  /// constructors, setters and methods may run on other threads, and all have returned when the load returns or throws.
  /// Throws Error for 0.
  Options& jobs(std::size_t count) &;
  [[nodiscard]] Options jobs(std::size_t count) && { return std::move(jobs(count)); }

  /// Sends warnings to a function that takes a `const Diagnostic&`, not to standard error. It is kept until the load
  /// has shut down, since a `finally` that throws is a warning. It runs on the thread that prepares the load or
  /// drops its last handle, and copies of these options share it. What it throws at shutdown is dropped.
  template <class Function>
  Options& on_warning(Function function) & {
    constexpr bool fits = std::is_invocable_v<Function&, const Diagnostic&>;
    static_assert(fits, "bootstrap: on_warning needs a function such as [](const bootstrap::Diagnostic& warning) {}.");
    if constexpr (fits) {
      overrides_.on_warning = {std::make_shared<Function>(std::move(function)), &call<Function>};
    }
    return *this;
  }

  template <class Function>
  [[nodiscard]] Options on_warning(Function function) && {
    return std::move(on_warning(std::move(function)));
  }

 private:
  friend struct detail::Access;

  Options& replace_erased(std::string_view name, detail::GivenObject object);

  template <class Function>
  static void call(detail::Address function, const Diagnostic& warning) {
    (*static_cast<Function*>(function))(warning);
  }

  detail::Overrides overrides_;
};

}  // namespace bootstrap
