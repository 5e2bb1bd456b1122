// A class that one source file only declares, and another defines.
#pragma once

#include <bootstrap/registry.hpp>
#include <memory>

namespace test::declared {

class Engine;

struct Car {
  int wheels = 4;
  std::shared_ptr<Engine> engine;
  std::vector<Engine*> spares;
};

// Registers Engine, which has `power`, and Truck, which takes one where it is defined.
void add_engine(bootstrap::Registry& registry);

}  // namespace test::declared
