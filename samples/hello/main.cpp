#include <bootstrap/bootstrap.hpp>
#include <iostream>

// [all]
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

int main() try {
  // [main]
  bootstrap::Registry registry;
  registry.add<Style>();
  registry.add<Greeter>().constructor<const Style&>().members<&Greeter::greet>();

  const bootstrap::Context app = bootstrap::Context{registry}.load_file("hello.boot");
  app.get<Greeter>("greeter")->greet("C++");
  // [/main]
} catch (const bootstrap::Error& error) {
  std::cerr << error.what();
  return 1;
}
// [/all]
