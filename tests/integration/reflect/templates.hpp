// Instances of templates, whose members libclang does not show.
#pragma once

#include <string>
#include <vector>

#include "say.hpp"

// NOLINTBEGIN
namespace zoo {

struct Place {
  virtual ~Place() = default;
  void open() { say("open"); }
};

template <class Lock>
class Guarded : public Place {
 public:
  void set_guards(int count = 2) { say("guards", count); }
};

template <class Item, int Size = 4>
class Box final : public Guarded<Item> {
 public:
  enum class Order { fifo, lifo };

  explicit Box(Item first, Order order = Order::fifo) { say("box", first, Size, static_cast<int>(order)); }
  static Box empty() { return Box(Item()); }

  /// Puts one in.
  void put(const Item& item) { say("put", item); }
  void put(const Item& item, int times) { say("put", item, times); }
  // These two do not compile for a number, and for one reason.
  void shorten() { cut(); }
  void trim() { cut(); }
  Item spare{};

 private:
  void put(int, int, int) {}
  void cut() { say(spare.substr(1)); }
};

/// A box of numbers.
using NumberBox = Box<int>;
using IntBox = NumberBox;
typedef Box<std::string, 2> TextBox;
using Numbers = std::vector<int>;

template <class Base>
struct Lit : Base {
  using Base::Base;
  void light() { say("light"); }
};
struct Cave : Place {
  explicit Cave(int depth) { say("cave", depth); }
};
using LitCave = Lit<Cave>;

template <class T>
struct Scale {
  void weigh() { say("any"); }
};
template <class T>
struct Scale<T*> {
  void point() { say("pointer"); }
};
using std::string;
template <>
struct Scale<string> {
  void spell() { say("text"); }
};
using PointerScale = Scale<int*>;
using TextScale = Scale<std::string>;

struct Guide {
  void visit(Place& place) { place.open(); }
  void use(const Scale<std::string>&) { say("used"); }
};

}  // namespace zoo
// NOLINTEND
