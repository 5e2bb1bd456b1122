#include "declared.hpp"

namespace test::declared {

class Engine {
 public:
  int power = 0;
};

struct Truck {
  std::shared_ptr<Engine> engine;
};

void add_engine(bootstrap::Registry& registry) {
  registry.add<Engine>();
  registry.add<Truck>();
}

}  // namespace test::declared
