// In a static library. No code but the registration uses these classes, so a linker would drop whatever that misses.
#include <bootstrap/registry.hpp>
#include <string>

namespace {

enum class Tone { calm, loud };

struct Style {
  Tone tone = Tone::calm;
};

class Greeter {
 public:
  explicit Greeter(const Style& style) : mark_(style.tone == Tone::loud ? "!" : ".") {}
  void set_name(std::string name) { name_ = std::move(name); }
  [[nodiscard]] std::string greeting() const { return "Hello, " + name_ + mark_; }

 private:
  std::string mark_;
  std::string name_;
};

}  // namespace

void add_archived_classes(bootstrap::Registry& registry) {
  registry.add_enum<Tone::calm, Tone::loud>();
  registry.add<Style>();
  registry.add<Greeter>().constructor<const Style&>().members<&Greeter::set_name, &Greeter::greeting>();
}
