#include <add_monitor.hpp>
#include <bootstrap/cli.hpp>

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  add_monitor(registry);
  return bootstrap::run_cli(registry, argc, argv);
}
