#include "classes.hpp"

#include <add_notes.hpp>
#include <bootstrap/packs/httplib.hpp>
#include <bootstrap/packs/spdlog.hpp>
#include <bootstrap/packs/sqlite.hpp>

// [classes]
bootstrap::Registry notes::classes() {
  using namespace bootstrap::packs;
  bootstrap::Registry registry;
  add_httplib(registry);
  add_spdlog(registry);
  add_sqlite(registry);
  add_notes(registry);
  return registry;
}
// [/classes]
