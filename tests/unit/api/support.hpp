// What the tests of the C++ API share.
#pragma once

#include <gtest/gtest.h>

#include <bootstrap/bootstrap.hpp>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace test {

using Strings = std::vector<std::string>;

// Notes an event of this thread.
void note(std::string_view event);
// The events since the last call, with a space between them.
std::string events();

// Notes "+name" when made and "-name" when destroyed. It can be neither copied nor moved.
class Part {
 public:
  explicit Part(std::string part_name = "part");
  Part(const Part&) = delete;
  Part& operator=(const Part&) = delete;
  virtual ~Part();

  void stop() const { note(name + ".stop"); }
  // Throws std::domain_error.
  void fail() const;

  std::string name;
  int size = 0;
  std::shared_ptr<Part> peer;
  std::unique_ptr<Part> owned;
};

// A registry with Part. It also forgets the events so far.
bootstrap::Registry parts();

bootstrap::Context load(const bootstrap::Context& base, std::string_view text, const bootstrap::Options& options = {});
bootstrap::Context load(const bootstrap::Registry& registry, std::string_view text,
                        const bootstrap::Options& options = {});

// Each diagnostic as "LINE:COLUMN [code]", with a space between them.
std::string summary(const std::vector<bootstrap::Diagnostic>& diagnostics);
// The code of each diagnostic that checking finds, with a space between them.
std::string faults(const bootstrap::Context& base, std::string_view text, const bootstrap::Options& options = {});
std::string faults(const bootstrap::Registry& registry, std::string_view text, const bootstrap::Options& options = {});

// Whether the action throws an Error whose report holds the text.
testing::AssertionResult fails_with(std::string_view text, const std::function<void()>& action);

// Loads "configure DEFINITION end" and returns the object that it names x.
template <class T>
std::shared_ptr<T> make(const bootstrap::Registry& registry, const std::string& definition) {
  return load(registry, "configure " + definition + " end").get<T>("x");
}

template <class T>
T as(const std::string& value, const bootstrap::Registry& registry = {}) {
  return load(registry, "let x " + value).value<T>("x");
}

// Compared without GoogleTest's printers, which are slow to compile for each type.
template <class T>
bool gives(const std::string& value, const T& expected) {
  return as<T>(value) == expected;
}

}  // namespace test

#define EXPECT_FAILS(expression, text) EXPECT_TRUE(test::fails_with(text, [&] { std::ignore = (expression); }))
