// Built once for each kind of plugin, always with hidden visibility.
#include <bootstrap/plugin.hpp>
#include <stdexcept>

#include "shape.hpp"

#if defined(PLUGIN_good)

struct Padding {
  virtual ~Padding() = default;
  int unused = 0;
};

struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Circle : Padding, Shape {
  [[nodiscard]] std::string name() const override { return colour == Colour::blue ? "blue circle" : "red circle"; }
  void refuse() const { throw Refusal("refused by the " + name()); }

  Colour colour = Colour::red;
};

BOOTSTRAP_PLUGIN(registry) {
  registry.add<Shape>().members<&Shape::name>();
  registry.add<Circle>().base<Shape>().members<&Circle::colour, &Circle::refuse>();
}

#elif defined(PLUGIN_clash)

struct Harmless {};
struct Impostor {};

BOOTSTRAP_PLUGIN(registry) {
  registry.add<Harmless>();
  registry.add<Impostor>("Canvas");
}

#elif defined(PLUGIN_namesake)

// Another class than the good plugin's, under the same C++ name.
struct Circle {
  std::string label;
};

BOOTSTRAP_PLUGIN(registry) { registry.add<Circle>(); }

#elif defined(PLUGIN_throwing)

struct Harmless {};

BOOTSTRAP_PLUGIN(registry) {
  registry.add<Harmless>();
  throw std::runtime_error("no licence");
}

#elif defined(PLUGIN_outdated)

#undef BOOTSTRAP_DETAIL_VERSION
#define BOOTSTRAP_DETAIL_VERSION "0.0.1"

BOOTSTRAP_PLUGIN(registry) { throw std::logic_error("this must not be called"); }

#endif
