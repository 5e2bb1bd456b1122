#pragma once

#include <gtest/gtest.h>

#include <bootstrap/bootstrap.hpp>
#include <bootstrap/detail/line_number.hpp>
#include <bootstrap/detail/mock_arguments.hpp>
#include <filesystem>
#include <functional>
#include <iostream>
#include <map>
#include <memory>
#include <optional>
#include <source_location>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace bootstrap {

/// A GoogleTest fixture whose objects come from a file, fresh for each test. Link with `bootstrap::gtest`.
///
/// They are built when the test first asks for one, so the test can change the wiring before that. A fault fails the
/// test at its line of the file and ends the test. So does a fault in a file that the test never built.
class Fixture : public ::testing::Test {
 public:
  ~Fixture() override { finish(); }

 protected:
  /// A relative path is looked for beside the source file that names it, by the name that the compiler has for that
  /// file, and then in the working directory.
  Fixture(Context base, const detail::FileName& file, std::source_location caller = std::source_location::current())
      : base_(std::move(base)), file_(locate(file.text, caller)) {
    options_.on_warning(&report);
  }

  Fixture(const Registry& registry, const detail::FileName& file,
          std::source_location caller = std::source_location::current())
      : Fixture(Context(registry), file, caller) {}

  /// Makes a mock, or any other object, and puts it in place of the named one. It lives as long as the fixture, or as
  /// long as its owner if it goes to a unique_ptr.
  ///
  /// Asking again gives the same object, also once the objects are built. Another class or other arguments replace it.
  /// Only numbers, enumerators and text can be compared, so giving any other argument again fails the test.
  template <class Mock, class... Arguments>
  Mock& mock(std::string_view name, Arguments&&... arguments) {
    const std::optional<std::string> key = detail::key_of_arguments(arguments...);
    const auto known = mocks_.find(name);
    if (const auto same = known != mocks_.end() ? known->second.holder.template find<Mock>(name) : nullptr) {
      if (!key) stop("the mock '" + std::string(name) + "' exists already; ask for it again without arguments");
      if (sizeof...(Arguments) == 0 || key == known->second.arguments) {
        if (!was_loaded_) known->second.put_in_place(options_);
        return *same;
      }
    }
    if constexpr (sizeof...(Arguments) > 0 || detail::Constructible<Mock>) {
      const std::shared_ptr<Mock> object = detail::share_releasable(new Mock(std::forward<Arguments>(arguments)...));
      const auto put_in_place = [object, text = std::string(name)](Options& options) { options.replace(text, object); };
      put_in_place(options());
      mocks_.insert_or_assign(std::string(name), KnownMock{base_.add(name, object), key, put_in_place});
      return *object;
    } else {
      stop("the mock '" + std::string(name) + "' does not exist yet, and its constructor needs arguments");
    }
  }

  /// The options of this test's load, for `set`, `replace` and `only`. Fails the test once the objects are built.
  Options& options() {
    if (was_loaded_) stop("the objects are built already; change the wiring before the first get() or context()");
    return options_;
  }

  /// The test's objects, built on the first call.
  const Context& context() {
    if (!std::exchange(was_loaded_, true)) context_ = or_fail([this] { return base_.load_file(file_, options_); });
    if (!context_) stop("the objects could not be built, or are shut down already");
    return *context_;
  }

  /// The named object, valid until the test's end. Fails the test if it is absent or of another type.
  template <class T>
  T& get(std::string_view name) {
    const Context& objects = context();
    return *or_fail([&] { return objects.get<T>(name); });
  }

  /// Shuts the objects down, where a `finally` that throws fails the test. If you override this without calling it,
  /// that happens after your own members are destroyed.
  void TearDown() override { finish(); }

 private:
  struct KnownMock {
    Context holder;  // finds it as any of its bases
    std::optional<std::string> arguments;
    std::function<void(Options&)> put_in_place;
  };

  static std::string locate(const std::string& file, const std::source_location& caller) {
    const std::filesystem::path beside = std::filesystem::path(caller.file_name()).parent_path() / file;
    std::error_code ignored;
    return std::filesystem::exists(beside, ignored) ? beside.lexically_normal().string() : file;
  }

  static void report(const Diagnostic& diagnostic) {
    if (diagnostic.severity == Severity::warning && diagnostic.code != "finally-failed") {
      std::cerr << to_string(diagnostic);
    } else {
      const int line = detail::line_number(diagnostic.line);
      ADD_FAILURE_AT(diagnostic.file.empty() ? nullptr : diagnostic.file.c_str(), line) << to_string(diagnostic);
    }
  }

  // GoogleTest takes this exception to mean that the failure has been reported.
  [[noreturn]] static void end_test() {
    throw ::testing::AssertionException({::testing::TestPartResult::kFatalFailure, nullptr, -1, "no objects"});
  }

  [[noreturn]] void stop(std::string_view reason) const {
    ADD_FAILURE_AT(file_.c_str(), -1) << reason;
    end_test();
  }

  template <class Function>
  static std::invoke_result_t<Function> or_fail(Function function) {
    try {
      return function();
    } catch (const Error& error) {
      for (const Diagnostic& diagnostic : error.diagnostics()) report(diagnostic);
      end_test();
    }
  }

  void finish() {
    context_.reset();
    if (std::exchange(was_loaded_, true) || IsSkipped() || HasFailure()) return;
    try {
      for (const Diagnostic& diagnostic : base_.check(parse_file(file_), options_)) report(diagnostic);
    } catch (const Error& error) {
      for (const Diagnostic& diagnostic : error.diagnostics()) report(diagnostic);
    }
  }

  Context base_;
  std::string file_;
  Options options_;
  std::map<std::string, KnownMock, std::less<>> mocks_;
  std::optional<Context> context_;
  bool was_loaded_ = false;
};

}  // namespace bootstrap
