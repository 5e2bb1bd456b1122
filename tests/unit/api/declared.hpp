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

// Its methods that no file can use are never defined.
class Garage {
 public:
  void set_size(int value) { size = value; }
  void set_tool(std::unique_ptr<Engine> tool);
  std::unique_ptr<Engine> take_tool();
  void set_hook(void (*hook)(char*));
  void log(const char* format, ...);
  Garage build() &&;

  int size = 0;
  char door[4]{};
};

// Registers Engine, which has `power`, and Truck, which takes one where it is defined.
void add_engine(bootstrap::Registry& registry);

}  // namespace test::declared
