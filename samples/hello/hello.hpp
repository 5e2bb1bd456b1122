#pragma once

#include <iostream>
#include <string>
#include <string_view>

// [classes]
struct Style {
  std::string greeting = "Hi";
  char mark = '.';
};

class Greeter {
 public:
  explicit Greeter(const Style& style) : style_(style) {}
  void greet(std::string_view name) const { std::cout << style_.greeting << ", " << name << style_.mark << '\n'; }

 private:
  const Style& style_;
};
// [/classes]
