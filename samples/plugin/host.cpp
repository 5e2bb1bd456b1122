#include <bootstrap/cli.hpp>
#include <iostream>
#include <vector>

#include "filter.hpp"

struct Printer {
  void print(std::string text) const {
    for (const Filter* filter : filters) text = filter->apply(text);
    std::cout << text << '\n';
  }

  std::vector<const Filter*> filters;
};

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  registry.add<Printer>().members<&Printer::print>();
  return bootstrap::run_cli(registry, argc, argv);
}
