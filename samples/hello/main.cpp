#include <add_hello.hpp>
#include <bootstrap/bootstrap.hpp>

#include "hello.hpp"

int main() try {
  // [main]
  bootstrap::Registry registry;
  add_hello(registry);  // written by bootstrap_reflect

  const bootstrap::Context app = bootstrap::Context{registry}.load_file("hello.boot");
  app.get<Greeter>("greeter")->greet("C++");
  // [/main]
} catch (const bootstrap::Error& error) {
  std::cerr << error.what();
  return 1;
}
