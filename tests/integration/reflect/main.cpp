#include <add_chosen.hpp>
#include <add_constructs.hpp>
#include <bootstrap/cli.hpp>

#include "members.hpp"

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  registry.add<zoo::Keeper>("zoo::Keeper").method("greet", [](zoo::Keeper&, const std::string& name) {
    say("before", name);
  });
  add_constructs(registry);
  add_chosen(registry);
  registry.add<zoo::Keeper>().method("wave", [](const zoo::Keeper&) { say("after"); });
  return bootstrap::run_cli(registry, argc, argv);
}
