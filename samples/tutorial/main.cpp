#include <add_monitor.hpp>
#include <bootstrap/cli.hpp>

#include "monitor.hpp"

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  add_monitor(registry);
  registry.add<BacklogCheck>().live("limit");
  return bootstrap::run_cli(registry, argc, argv);
}
