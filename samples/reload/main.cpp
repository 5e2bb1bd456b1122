#include <atomic>
#include <bootstrap/bootstrap.hpp>
#include <cstdlib>
#include <iostream>
#include <set>

namespace {

class Listener;

struct Bus {
  std::set<const Listener*> listeners;
  std::atomic<int> volume;
};

// [listener]
class Listener {
 public:
  explicit Listener(std::string topic) : topic_(std::move(topic)) {}
  void join(Bus& bus) const { bus.listeners.insert(this); }
  void leave(Bus& bus) const { bus.listeners.erase(this); }
  [[nodiscard]] const std::string& topic() const { return topic_; }

 private:
  std::string topic_;
};
// [/listener]

void change_the_environment() {
  for (const auto& [name, value] : {std::pair{"VOLUME", "7"}, {"TOPIC", "refunds"}}) {
#ifdef _WIN32
    _putenv_s(name, value);
#else
    setenv(name, value, 1);  // NOLINT(concurrency-mt-unsafe): no other thread runs
#endif
  }
}

}  // namespace

int main() try {
  bootstrap::Registry registry;
  registry.add<Listener>().constructor<std::string>().members<&Listener::join, &Listener::leave>();
  // [main]
  registry.add<Bus>().live("volume");

  bootstrap::Application app{bootstrap::Context{registry}, "reload.boot"};
  change_the_environment();
  const bootstrap::Changes changes = app.reload();
  const std::shared_ptr<Bus> bus = app.context().get<Bus>("bus");
  // [/main]
  std::cout << "updated " << changes.updated.at(0) << " to volume " << bus->volume << '\n';
  for (const Listener* listener : bus->listeners) {
    std::cout << "rebuilt " << changes.rebuilt.at(0) << " for " << listener->topic() << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 1;
}
