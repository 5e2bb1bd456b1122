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
  registry.add<SqliteStore>().base<Store>().constructor<SqliteDatabase&>();
  registry.add<ListNotes>().base<HttpHandler>().constructor<Store&>();
  registry.add<AddNote>().base<HttpHandler>().constructor<Store&, spdlog::logger&>().members<&AddNote::set_max_size>();
  return registry;
}
// [/classes]
