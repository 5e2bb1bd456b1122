// One wiring in each format: `formats run app.boot`, `app.xml`, `beans.xml` and `app.blp` all print the same.
#include <bootstrap/bootstrap.hpp>
#include <bootstrap/cli.hpp>
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

// [classes]
namespace shop {

class Pool {
 public:
  explicit Pool(std::string url) : url_(std::move(url)) {}
  void set_size(int size) { size_ = size; }
  void open() const { std::cout << "opened " << size_ << " connections to " << url_ << '\n'; }
  void close() const { std::cout << "closed " << url_ << '\n'; }
  [[nodiscard]] const std::string& url() const { return url_; }

 private:
  std::string url_;
  int size_ = 1;
};

struct Retry {
  int attempts = 1;
  std::chrono::milliseconds delay{0};
};

class Checkout {
 public:
  explicit Checkout(const Pool& pool) : pool_(pool) {}
  void set_currencies(std::vector<std::string> currencies) { currencies_ = std::move(currencies); }
  void set_retry(Retry retry) { retry_ = retry; }

  void start() const {
    std::cout << "checkout stores orders in " << pool_.url() << '\n';
    for (const std::string& currency : currencies_) std::cout << "checkout takes " << currency << '\n';
    std::cout << "checkout tries " << retry_.attempts << " times, " << retry_.delay.count() << " ms apart\n";
  }

 private:
  const Pool& pool_;
  std::vector<std::string> currencies_;
  Retry retry_;
};

}  // namespace shop
// [/classes]

int main(int argc, char** argv) {
  using shop::Checkout;
  using shop::Pool;
  // [registry]
  bootstrap::Registry registry;
  registry.add<Pool>().constructor<std::string>("url").members<&Pool::set_size, &Pool::open, &Pool::close>();
  registry.add<shop::Retry>();
  registry.add<Checkout>()
      .constructor<const Pool&>("pool")
      .members<&Checkout::set_currencies, &Checkout::set_retry, &Checkout::start>();
  // [/registry]
  return bootstrap::run_cli(registry, argc, argv);
}
