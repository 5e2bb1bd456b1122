// Defines, loops, branches, extends and autowiring, on classes that know nothing of BootStrap.
#include <bootstrap/bootstrap.hpp>
#include <bootstrap/cli.hpp>
#include <functional>
#include <iostream>

namespace {

struct Queue {
  std::string name;
};

struct Retry {
  int limit = 1;
};

class Counter {
 public:
  void add() { ++count_; }

 private:
  int count_ = 0;
};

class Runner {
 public:
  explicit Runner(const Queue& queue) : queue_(queue) {}

  void set_threads(int threads) { threads_ = threads; }
  void set_on_done(std::function<void()> handler) { on_done_ = std::move(handler); }
  Retry& retry() { return retry_; }
  [[nodiscard]] const std::string& name() const { return queue_.name; }

  void start() const {
    std::cout << name() << ": " << threads_ << " threads, " << retry_.limit << " tries\n";
    on_done_();
  }

 private:
  const Queue& queue_;
  int threads_ = 1;
  Retry retry_;
  std::function<void()> on_done_;
};

struct Exporter {
  explicit Exporter(const std::vector<Runner*>& runners) {
    for (const Runner* runner : runners) std::cout << "exporting " << runner->name() << '\n';
  }
};

class Bus;

class Topic {
 public:
  Topic(const Bus& bus, std::string name) : bus_(bus), name_(std::move(name)) {}

  void publish(const std::string& event) const;

 private:
  const Bus& bus_;
  std::string name_;
};

class Audit;

class Bus {
 public:
  void add_listener(const Audit& listener) { listeners_.push_back(&listener); }
  [[nodiscard]] Topic topic(const std::string& name) const { return {*this, name}; }
  void send(const std::string& event) const;

 private:
  std::vector<const Audit*> listeners_;
};

class Audit {
 public:
  explicit Audit(const Bus& bus) : bus_(&bus) {}

  void hear(const Bus& from, const std::string& event) const {
    if (&from == bus_) std::cout << "audit: " << event << '\n';
  }

 private:
  const Bus* bus_;
};

void Topic::publish(const std::string& event) const { bus_.send(name_ + " " + event); }

void Bus::send(const std::string& event) const {
  for (const Audit* listener : listeners_) listener->hear(*this, event);
}

struct Checkout {
  Checkout(const Topic& orders, int limit) { orders.publish("are open, up to " + std::to_string(limit)); }
};

}  // namespace

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  registry.add<Queue>();
  registry.add<Retry>();
  registry.add<Counter>().members<&Counter::add>();
  registry.add<Runner>()
      .constructor<const Queue&>("queue")
      .members<&Runner::set_threads, &Runner::set_on_done, &Runner::retry, &Runner::start>();
  registry.add<Exporter>().constructor<const std::vector<Runner*>&>("runners");
  registry.add<Bus>().members<&Bus::add_listener, &Bus::topic>();
  registry.add<Topic>().members<&Topic::publish>();
  registry.add<Audit>().constructor<const Bus&>("bus");
  registry.add<Checkout>().constructor<const Topic&, int>("orders", "limit");
  return bootstrap::run_cli(registry, argc, argv);
}
