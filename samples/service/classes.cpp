#include "classes.hpp"

#include <bootstrap/packs/spdlog.hpp>

#include "handlers.hpp"
#include "stores.hpp"

// [classes]
bootstrap::Registry notes::classes() {
  using namespace bootstrap::packs;
  bootstrap::Registry registry;
  add_httplib(registry);
  add_spdlog(registry);
  add_sqlite(registry);
  registry.add<MemoryStore>().base<Store>();
  registry.add<SqliteStore>().base<Store>().constructor<SqliteDatabase&>("db");
  registry.add<ListNotes>().base<HttpHandler>().constructor<Store&>("store");
  registry.add<AddNote>()
      .base<HttpHandler>()
      .constructor<Store&, spdlog::logger&>("store", "log")
      .members<&AddNote::set_max_size>();
  return registry;
}
// [/classes]
