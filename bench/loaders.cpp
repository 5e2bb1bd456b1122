#include "workload.hpp"

namespace bench {

Loaders all_loaders() {
  Loaders loaders;
  add_nodes(loaders);
  add_application(loaders);
#ifdef BENCH_RTTR
  add_rttr(loaders);
#endif
#ifdef BENCH_LUA
  add_lua(loaders);
#endif
  return loaders;
}

}  // namespace bench
