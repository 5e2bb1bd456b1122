#include <bootstrap/plugin.hpp>

#include "filter.hpp"

namespace {

struct Brackets : Filter {
  [[nodiscard]] std::string apply(std::string text) const override { return open + text + close; }

  std::string open = "[";
  std::string close = "]";
};

}  // namespace

BOOTSTRAP_PLUGIN(registry) { registry.add<Brackets>().base<Filter>().members<&Brackets::open, &Brackets::close>(); }
