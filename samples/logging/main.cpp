#include <spdlog/spdlog.h>

#include <bootstrap/bootstrap.hpp>
#include <bootstrap/packs/spdlog.hpp>
#include <iostream>

int main() try {
  // [main]
  bootstrap::Registry registry;
  bootstrap::packs::add_spdlog(registry);

  const bootstrap::Context app = bootstrap::Context{registry}.load_file("logging.boot");
  const std::shared_ptr<spdlog::logger> log = app.get<spdlog::logger>("log");
  log->debug("read {} orders", 3);
  log->warn("order {} has no address", 1042);
  spdlog::info("done; see logs/shop.log");  // the file made it the default logger
  // [/main]
} catch (const bootstrap::Error& error) {
  std::cerr << error.what();
  return 1;
}
