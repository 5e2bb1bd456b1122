#pragma once

#include <bootstrap/detail/access.hpp>
#include <bootstrap/detail/file_name.hpp>
#include <bootstrap/detail/makers.hpp>
#include <bootstrap/error.hpp>
#include <bootstrap/options.hpp>
#include <bootstrap/program.hpp>
#include <memory>
#include <string_view>
#include <vector>

namespace bootstrap {

class Plan;
class Registry;

namespace detail {

class Load;
struct Schedule;
struct Vocabulary;

// std::shared_ptr<T>. A reference is taken off only so that asking for one meets the static_assert alone.
template <class T>
using Shared = std::shared_ptr<std::remove_reference_t<T>>;

struct Wanted {
  const Type* type;
  bool is_const;
};

template <class T>
constexpr Wanted wanted() {
  constexpr bool plain = std::is_object_v<T> && !is_handle(kind_of<std::remove_const_t<T>>);
  static_assert(plain, "bootstrap: name the class itself, without &, * or shared_ptr, as in get<Server>(\"server\").");
  if constexpr (plain) {
    return {&type_of<std::remove_const_t<T>>, std::is_const_v<T>};
  } else {
    return {};
  }
}

}  // namespace detail

/// Named objects, and the classes that files may use. An immutable, cheap handle, safe to use from many threads.
///
/// A load shuts down when its last handle goes: its Context, a later Context or Plan built on it, or a pointer from
/// `get`, `find` or `all`. Every `finally` runs, newest object first; then the objects are released, newest first.
/// That happens on the thread that drops the handle. The objects themselves are as thread-safe as their classes.
/// A Context that was moved from is no handle, and may only be assigned to or destroyed.
class Context {
 public:
  /// An empty context with a snapshot of the registry.
  explicit Context(const Registry& registry);

  /// This context with one more object for files to refer to, whose ownership it shares. Throws Error if it is null.
  template <class T>
  [[nodiscard]] Context add(std::string_view name, std::shared_ptr<T> object) const {
    return add(name, detail::erase(std::move(object)));
  }

  /// This context with another name for a class. Throws Error if the class is unknown.
  [[nodiscard]] Context alias(std::string_view name, std::string_view class_name) const;

  /// This context with one more namespace in which class names are looked up.
  [[nodiscard]] Context search(std::string_view name_space) const;

  /// All faults and warnings of the program. Constructs nothing, and runs no user code but converters.
  [[nodiscard]] std::vector<Diagnostic> check(const Program& program, const Options& options = {}) const;

  /// Checks the program for any number of runs. Throws Error with all its faults.
  [[nodiscard]] Plan prepare(const Program& program, const Options& options = {}) const;

  /// Checks and runs the program. The result also sees this context's names; this context is unchanged.
  /// Throws Error, and then nothing that the load made is left.
  Context load(const Program& program, const Options& options = {}) const;

  /// Parses and loads the file that a string or a path names. Fails as `parse_file` and `load` do.
  Context load_file(const detail::FileName& path, const Options& options = {}) const;

  /// The object of that name as a T, its class or a registered base. Throws Error if absent or of another type.
  template <class T>
  [[nodiscard]] detail::Shared<T> get(std::string_view name) const {
    return std::static_pointer_cast<std::remove_reference_t<T>>(get(name, detail::wanted<T>()));
  }

  /// Like `get`, but null if absent or of another type.
  template <class T>
  [[nodiscard]] detail::Shared<T> find(std::string_view name) const {
    return std::static_pointer_cast<std::remove_reference_t<T>>(find(name, detail::wanted<T>()));
  }

  /// Every object that is a T, in creation order, named or not. Unnamed nested objects are left out.
  template <class T>
  [[nodiscard]] std::vector<detail::Shared<T>> all() const {
    std::vector<detail::Shared<T>> objects;
    for (detail::Owner& object : all(detail::wanted<T>())) {
      objects.push_back(std::static_pointer_cast<std::remove_reference_t<T>>(std::move(object)));
    }
    return objects;
  }

  /// The value of a `let`, converted as for a parameter of type T. Throws Error if absent or if it does not fit.
  template <class T>
  [[nodiscard]] T value(std::string_view name) const {
    constexpr bool owns =
        !std::is_reference_v<T> && detail::is_passable<T> && !detail::Shape<std::remove_cvref_t<T>>::borrows;
    static_assert(owns,
                  "bootstrap: value<T>() returns a T that owns its data. "
                  "Ask for std::string or std::vector, not for a reference, a pointer or a view.");
    if constexpr (owns) {
      detail::Reception<T> reception;
      convert(name, reception.receiver(detail::parameter_of<T>));
      return reception.result();
    } else {
      detail::refuse();
    }
  }

 private:
  friend struct detail::Access;
  Context(std::shared_ptr<const detail::Vocabulary> vocabulary, std::shared_ptr<const detail::Load> load);

  [[nodiscard]] Context add(std::string_view name, const detail::GivenObject& object) const;
  [[nodiscard]] detail::Owner get(std::string_view name, detail::Wanted wanted) const;
  [[nodiscard]] detail::Owner find(std::string_view name, detail::Wanted wanted) const;
  [[nodiscard]] std::vector<detail::Owner> all(detail::Wanted wanted) const;
  void convert(std::string_view name, const detail::Receiver& receiver) const;

  std::shared_ptr<const detail::Vocabulary> vocabulary_;
  std::shared_ptr<const detail::Load> load_;  // the newest; null while there is none
};

/// A checked program: names resolved, overloads chosen, literals converted. An immutable, cheap handle, safe to use
/// from many threads. It keeps the Context that prepared it alive. One that was moved from may only be assigned
/// to or destroyed.
class Plan {
 public:
  /// Builds a fresh set of objects. Throws Error if user code throws, and then nothing that the run made is left.
  Context run() const;

 private:
  friend struct detail::Access;
  Plan(Context base, std::shared_ptr<const detail::Schedule> schedule);

  Context base_;
  std::shared_ptr<const detail::Schedule> schedule_;
};

}  // namespace bootstrap
