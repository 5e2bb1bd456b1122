// Linked with --gc-sections and link-time optimisation.
#include <bootstrap/bootstrap.hpp>
#include <iostream>

void add_archived_classes(bootstrap::Registry& registry);

int main() {
  try {
    bootstrap::Registry registry;
    add_archived_classes(registry);
    const bootstrap::Context app = bootstrap::Context{registry}.load(bootstrap::parse(R"(
      configure Greeter greeter construct configure Style with tone loud end with name linker end
      let greeting reference greeter.greeting)"));
    return app.value<std::string>("greeting") == "Hello, linker!" ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what();
    return 1;
  }
}
