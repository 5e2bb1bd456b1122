// A class that checks its own life, for the tests of reloads and parallel starts.
#pragma once

#include <gmock/gmock.h>

#include <atomic>
#include <bootstrap/bootstrap.hpp>
#include <functional>
#include <string>
#include <vector>

namespace test {

// Any thread may note one.
void note_event(const std::string& event);
std::string take_events();
// Called in each constructor, setter and method, and may throw.
void set_hook(std::function<void(const std::string& event)> function);
int units_alive();
int units_running();

struct Tag {
  std::string text;
};

// It fails the test if it is stopped twice or not at all, or outlives what it uses.
class Unit {
 public:
  explicit Unit(std::string_view name);
  Unit(const Unit&) = delete;
  Unit& operator=(const Unit&) = delete;
  ~Unit();

  [[nodiscard]] std::string name() const { return std::string(name_); }
  [[nodiscard]] int level() const { return level_; }
  [[nodiscard]] bool is_running() const { return is_running_; }
  // All that it was given, in depth.
  [[nodiscard]] std::string state() const;

  void set_level(int level);
  void set_motto(const std::string& motto);
  void set_size(long double size);
  void set_tag(const Tag& tag) { tag_ = &tag; }
  void set_uses(Unit& other) { set_reads(other); }
  void set_reads(const Unit& other);
  void set_shares(const std::shared_ptr<Unit>& other) { shared_.push_back(other); }
  void set_owns(std::unique_ptr<Unit> other);
  void set_on_event(const std::function<void()>& /*callback*/) {}
  void forget() { shared_.clear(); }
  Unit& corner(const std::string& motto);
  void start();
  void stop();

 private:
  std::string_view name_;  // into the file that made it
  std::atomic<int> level_ = 0;
  std::atomic<bool> is_running_ = false;
  long double size_ = 0;
  const std::string* motto_ = nullptr;
  const Tag* tag_ = nullptr;
  std::vector<const Unit*> used_;
  std::vector<std::shared_ptr<Unit>> shared_;
  std::vector<std::unique_ptr<Unit>> owned_;
};

// The same, but thread-safe by its registration.
struct SafeUnit : Unit {
  using Unit::Unit;
};

bootstrap::Registry unit_classes();

// Gives each test a file of its own, and ends with nothing alive.
class UnitTest : public testing::Test {
 public:
  UnitTest();
  ~UnitTest() override;

 protected:
  const std::string& write(const std::string& text) const;
  // The report of a reload that fails.
  static std::string failure_of(bootstrap::Application& app);

  const bootstrap::Context base{unit_classes()};
  const std::string path;
};

}  // namespace test
