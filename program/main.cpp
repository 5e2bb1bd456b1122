#include <bootstrap/cli.hpp>

#include "built_packs.hpp"

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  add_built_packs(registry);
  return bootstrap::run_cli(registry, argc, argv);
}
