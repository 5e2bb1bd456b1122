// Aggregates, enums, text, and classes that are passed by value.
#pragma once

#include <cstring>
#include <memory>
#include <string>
#include <vector>

#include "needed.hpp"
#include "say.hpp"

// NOLINTBEGIN
namespace zoo {

struct Ticket {
  int price = 1;
  unsigned days : 3 = 1;
  unsigned : 0;
  std::vector<Meal> meals;
};

struct FamilyTicket : Ticket {
  int children = 0;
};

struct Stand {
  Ticket& ticket;
  int number = 3;
  void print() const { say("stand", ticket.price, number); }
};

struct Sensor {
  char id[4];
  union {
    int whole;
    float fraction;
  };
};

// It views its text.
class Label {
 public:
  Label(const char* text) : text_(text) {}
  const char* text() const { return text_; }

 private:
  const char* text_;
};

struct Anything {
  Anything(const char*) {}
  Anything(int) {}
};

// Both say that they can be copied, and fail in the same template.
class Belt {
 public:
  void add_part(int part) { parts_.push_back(std::make_unique<int>(part)); }
  std::size_t size() const { return parts_.size(); }

 private:
  std::vector<std::unique_ptr<int>> parts_;
};
class Conveyor {
  std::vector<std::unique_ptr<int>> parts_;

 public:
  void join(Belt belt) { say("joined", belt.size()); }
};

class Gate {
 public:
  void set_ticket(const Ticket& ticket) { say("ticket", ticket.price, ticket.days, ticket.meals.size()); }
  void set_family(const FamilyTicket& ticket) { say("family", ticket.price, ticket.children); }
  void set_meal(Meal meal) { say("meal", static_cast<int>(meal.diet), meal.grams, meal.most); }
  void set_access(Access access) { say("access", access); }
  void set_size(Size size) { say("size", size); }
  void set_sensor(const Sensor& sensor) { say("sensor", sensor.whole); }
  void set_conveyor(Conveyor) { say("conveyor"); }
  void set_anything(Anything) {}
  void set_label(Label label) { label_ = label; }
  void print() const { say("label", label_.text()); }
  void set_sign(const Label&) { say("sign as label"); }
  void set_sign(const std::string&) { say("sign as string"); }

 private:
  Label label_ = "";
};

}  // namespace zoo
// NOLINTEND
