#include "twins.hpp"

#include <string>

namespace test {
namespace {

struct Twin {
  std::string label = "other";
};

}  // namespace

static void add_local_twins(bootstrap::Registry& registry, std::string_view name, std::string_view boxed_name) {
  struct Local {
    std::string label = "other";
  };
  registry.add<Local>(name);
  registry.add<Box<Local>>(boxed_name);
}

void add_other_twin(bootstrap::Registry& registry, std::string_view name) { registry.add<Twin>(name); }

void add_other_local_twins(bootstrap::Registry& registry) { add_local_twins(registry, "OtherLocal", "OtherBox"); }

}  // namespace test
