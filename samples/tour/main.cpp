// Every part of the API once. The manual's examples are cut from here.
#include <bootstrap/bootstrap.hpp>

#include "classes.hpp"

namespace {

// [configurable]
class PoolFactory : public bootstrap::Configurable<Pool> {
 public:
  void set_size(int size) { size_ = size; }

  std::shared_ptr<Pool> configure(const bootstrap::Properties& rest) override {
    auto pool = std::make_shared<Pool>(Pool{size_, {}});
    for (const bootstrap::Property& property : rest) {
      pool->driver_options.emplace(property.name(), property.as<std::string>());
    }
    return pool;
  }

 private:
  int size_ = 1;
};
// [/configurable]

bootstrap::Registry classes() {
  // [register]
  bootstrap::Registry registry;
  registry.add<Service>().members<&Service::start, &Service::stop>();
  registry.add<net::Server>()
      .base<Service>()
      .constructor<int, Logger&>("port", "logger")
      .factory("local", &net::make_local_server)
      .members<&net::Server::set_host, &net::Server::set_limits, &net::Server::set_headers>()
      .members<&net::Server::add_upstream, &net::Server::port, &net::Server::mode>()
      .method("route", [](net::Server& server, const std::string& path) { server.get(path, "ok"); })
      .field("backlog", &net::Server::listen_backlog)
      .doc("An HTTP listener.");
  // [/register]

  // [values]
  registry.add<Limits>();
  registry.add_enum<Level::debug, Level::info>();
  registry.add_flags<Mode::read, Mode::write>();
  registry.add_converter<Endpoint>(&Endpoint::parse);
  // [/values]

  registry.add<Logger>().members<&Logger::write>();
  registry.add<PoolFactory>().members<&PoolFactory::set_size>();
  return registry;
}

void load_and_use(const bootstrap::Registry& registry) {
  // [load]
  const bootstrap::Context app = bootstrap::Context{registry}.load_file("base.boot");
  const std::shared_ptr<net::Server> server = app.get<net::Server>("server");
  std::cout << "port " << server->port() << ", " << app.all<Service>().size() << " service\n";
  // [/load]
  std::cout << "pool of " << app.get<Pool>("pool")->size << '\n';
}

void layer_and_override(const bootstrap::Registry& registry) {
  // [layers]
  const bootstrap::Context base =
      bootstrap::Context{registry}.add("audit", std::make_shared<Logger>()).alias("TCP", "net::Server").search("net");
  const bootstrap::Context app =
      base.load_file("additions.boot", bootstrap::Options{}.set("port", "9000").set("server.host", "::1"));
  std::cout << "port " << app.value<int>("port") << '\n';
  // [/layers]
}

void check_then_run(const bootstrap::Context& base) {
  // [plan]
  const bootstrap::Program faulty = bootstrap::parse("configure Limits with MaxSzie 3 end", "app.boot");
  for (const bootstrap::Diagnostic& fault : base.check(faulty)) std::cout << bootstrap::to_string(fault);

  const bootstrap::Plan plan = base.prepare(bootstrap::parse("configure Limits limits with MaxSize 3 end"));
  const bootstrap::Context first = plan.run();
  const bootstrap::Context second = plan.run();
  // [/plan]
  std::cout << (first.get<Limits>("limits") == second.get<Limits>("limits") ? "shared\n" : "fresh\n");
}

}  // namespace

int main() {
  try {
    const bootstrap::Registry registry = classes();
    load_and_use(registry);
    layer_and_override(registry);
    check_then_run(bootstrap::Context{registry});
    bootstrap::Context{registry}.load_file("computed.boot");
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
