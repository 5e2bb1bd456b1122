// What the probe's classes lack: a doc, names that need quotes, and code that prints while a file is checked.
#include <bootstrap/plugin.hpp>
#include <cstdio>
#include <iostream>
#include <map>
#include <string>
#include <vector>

namespace odd {

enum class Colour { red, green };

struct Noisy {};

struct Inner {
  int depth = 0;
};

class Gadget {
 public:
  Gadget() { std::cout << "constructed" << std::endl; }

  Inner inner;
  std::vector<Colour> colours;
  std::map<Colour, bool> lights;
  int top_speed = 0;
};

}  // namespace odd

BOOTSTRAP_PLUGIN(registry) {
  using namespace odd;
  std::cout << "loading" << std::endl;
  registry.add<Inner>();
  registry.add<Gadget>()
      .doc("Holds a vector<Colour>.")
      .members<&Gadget::inner, &Gadget::colours, &Gadget::lights>()
      .field("top speed", &Gadget::top_speed)
      .method("noise", [](Gadget& /*gadget*/, Noisy /*noise*/) {});
  registry.add_enum<Colour::red, Colour::green>();
  registry.add_converter<Noisy>([](std::string_view /*text*/) {
    std::string line;
    std::getline(std::cin, line);
    std::printf("converting\n");
    return Noisy();
  });
}
