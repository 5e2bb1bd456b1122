// Constructors, methods and bases, as people write them.
#pragma once

#include <bootstrap/configurable.hpp>
#include <functional>
#include <iosfwd>
#include <memory>
#include <sstream>
#include <string>

#include "say.hpp"

// NOLINTBEGIN
namespace zoo {
inline namespace v3 {

struct Animal {
  virtual ~Animal() = default;
  virtual std::string sound() const = 0;
  void speak(int times = 1) const { say(sound(), times); }
};

class Cat final : public Animal {
  static constexpr int usual_lives = 9;

 public:
  explicit Cat(std::string name = "Tom", int lives = usual_lives) { say("cat", name, lives); }
  std::string sound() const override { return "meow"; }

  static Cat kitten() { return Cat("kitten"); }
  static std::unique_ptr<Cat> named(const std::string& name, int lives = 7) {
    return std::make_unique<Cat>(name, lives);
  }
  static std::shared_ptr<Cat> named(int number) { return std::make_shared<Cat>("number", number); }
  static int count() { return 0; }
  static const int legs = 4;
};

class Director {
 public:
  static Director& instance() {
    static Director one;
    return one;
  }
  static const Director* find(int /*id*/ = 0) { return &instance(); }
  void hire() { say("hired", ++staff_); }

 private:
  Director() = default;
  ~Director() = default;
  int staff_ = 0;
};

class Tools {
 protected:
  void sweep(int area) { say("sweep", area); }

 public:
  void feed(int grams) { say("feed grams", grams); }
};

class Keeper : private Tools {
  struct Badge {};

 public:
  using Pass = Badge;
  using Tools::feed;
  using Tools::sweep;

  Keeper() = default;
  Keeper(Badge, int) {}

  void feed(const Animal& animal) { say("feed", animal.sound()); }
  void walk(int steps, void* /*leash*/ = nullptr) { say("walk", steps); }
  void rest(int minutes) & noexcept { say("rest", minutes); }
  void rest(double) = delete;
  void shift(int hour, int /*minute*/ = 0) { say("shift", hour); }
  void shift(int hour) { say("other shift", hour); }
  void clean(int /*cage*/, int brush) { say("clean", brush); }
  void lock(int door) { say("lock", door); }
  template <class Key>
  void lock(Key, Key) {}
  [[deprecated]] void whistle() { say("whistle"); }
  [[nodiscard]] auto mood(int level = 2) const { return level * 2; }
  Pass pass() const { return {}; }
  void show(const Pass&) { say("shown"); }
  void operator()(int number) const { say("called", number); }
  bool operator==(const Keeper&) const { return true; }
  void on_alarm(const std::function<void(int)>& callback) { callback(5); }
  void report(std::ostream& out) { out << "report"; }
  void read(std::wistream&) {}
  void log(const char*, ...) {}
  std::string quit() && { return {}; }
  void fire() {}
  void greet(const std::string& name) { say("generated greet", name); }
  void greet(int number) { say("generated greet", number); }
  void wave() { say("generated wave"); }
  void wave() const { say("generated const wave"); }
#ifdef ZOO_HAS_SHOP
  void sell() { say("sell"); }
#endif

 private:
  void lock(const char*) {}
};

class Diary : public std::ostringstream {
 public:
  void print() const { say(str()); }
};

struct Secret : Animal {
  std::string sound() const override { return "psst"; }
  void hide() {}
};

struct Fox : Secret {
  struct Den {
    int depth = 1;
  };
  void dig(Den den) { say("dig", den.depth); }
};

// Its destructor is implicit, and needs the class that is only declared.
class Aviary {
  class Birds;
  std::unique_ptr<Birds> birds_;

 public:
  int size() const { return 0; }
};

class CatFactory : public bootstrap::Configurable<Cat> {
 public:
  void set_lives(int lives) { lives_ = lives; }
  std::shared_ptr<Cat> configure(const bootstrap::Properties& /*rest*/) override {
    return std::make_shared<Cat>("made", lives_);
  }

 private:
  int lives_ = 0;
};

using Tomcat = Cat;

}  // namespace v3

namespace internal {
struct Ledger {};
}  // namespace internal

}  // namespace zoo
// NOLINTEND
