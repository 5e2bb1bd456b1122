// The same program for a build without libclang.
#include <bootstrap/bootstrap.hpp>

#include "hello.hpp"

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
