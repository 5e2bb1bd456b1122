// A program for the tests of `describe` and `graph`, with registrations that are hard to put into words.
#include <array>
#include <bootstrap/cli.hpp>
#include <chrono>
#include <filesystem>
#include <map>
#include <set>
#include <vector>

namespace odd {

struct Port {  // not registered
  virtual ~Port() = default;
};
struct Serial : Port {};

class Base {
 public:
  void set_size(int size) { size_ = size; }
  [[nodiscard]] int get_size() const { return size_; }

 private:
  int size_ = 0;
};
struct Derived : Base {};

class Made {
  Made() = default;

 public:
  static std::unique_ptr<Made> open(const std::filesystem::path& /*path*/) { return std::make_unique<Made>(Made()); }
};

template <class T>
struct Box {};
struct End {};
struct Spaced {};

struct Shapes {
  std::array<int, 3> triple;
  std::pair<std::string, double> pair;
  std::set<char> letters;
  std::chrono::duration<int, std::milli> pause;
  std::map<std::string, std::shared_ptr<Port>> ports;
  std::vector<std::vector<std::shared_ptr<Port>>> rows;
  std::unique_ptr<Port> own;
  std::optional<std::shared_ptr<Box<int>>> box;
};

}  // namespace odd

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  registry.add<odd::Serial>().base<odd::Port>().doc("First line.\nSecond \x1b[31m line.");
  registry.add<odd::Serial>("RS232");
  registry.add<odd::Base>().members<&odd::Base::set_size, &odd::Base::get_size>();
  registry.add<odd::Derived>()
      .base<odd::Base>()
      .method("set_size", [](odd::Derived& self, int value) { self.set_size(value); })
      .method("set_size", [](odd::Derived& self, const std::string& name) { self.set_size(std::stoi(name)); });
  registry.add<odd::Made>().factory("open", &odd::Made::open, "path");
  registry.add<odd::Box<int>>();
  registry.add<odd::End>().method("set_end", [](odd::End& /*self*/, int /*value*/) {});
  registry.add<odd::Spaced>("a \"spaced\" <name>")
      .method("a <b> & \"c\"", [](odd::Spaced& /*self*/, const std::string& /*text*/, odd::Port& /*port*/) {});
  registry.add<odd::Shapes>();
  return bootstrap::run_cli(registry, argc, argv);
}
