// Callbacks, aggregates from maps, statuses and raw pointers that own, on classes that know nothing of BootStrap.
#include <bootstrap/bootstrap.hpp>
#include <functional>
#include <iostream>

namespace {

class Journal {
 public:
  void write(std::string_view visitor) { lines_.append(visitor).append(" came in\n"); }
  void flush() { std::cout << std::exchange(lines_, {}); }

 private:
  std::string lines_;
};

struct Size {
  int width = 80;
  int height = 200;
};

struct Style {
  std::string colour = "white";
  Size size;
};

struct Status {
  [[nodiscard]] bool ok() const { return problem.empty(); }
  std::string problem;
};

struct Lock {};

class Door {
 public:
  void set_style(const Style& style) {
    std::cout << "a " << style.colour << " door, " << style.size.width << " wide\n";
  }
  void set_on_open(std::function<void(const std::string&)> handler) { on_open_ = std::move(handler); }
  void set_on_close(std::function<void()> handler) { on_close_ = std::move(handler); }
  void set_lock(Lock* lock) { lock_.reset(lock); }

  void open(const std::string& visitor) {
    on_open_(visitor);
    on_close_();
  }

  Status lock() { return {lock_ ? "" : "it has no lock"}; }

 private:
  std::function<void(const std::string&)> on_open_;
  std::function<void()> on_close_;
  std::unique_ptr<Lock> lock_;
};

}  // namespace

int main() try {
  bootstrap::Registry registry;
  registry.add<Size>();
  registry.add<Style>();
  registry.add<Lock>();
  registry.add<Journal>().members<&Journal::write, &Journal::flush>();
  registry.add<Door>().members<&Door::set_style, &Door::set_on_open, &Door::set_on_close, &Door::open, &Door::lock>();
  // [ownership]
  registry.add<Door>().members<&Door::set_lock>().takes_ownership("set_lock");
  // [/ownership]
  // [status]
  registry.add_status<Status>([](const Status& status) { return status.ok() ? "" : status.problem; });
  // [/status]
  bootstrap::Context{registry}.load_file("callbacks.boot");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
