#pragma once

#include <cstdlib>

namespace test {

// While no other thread runs.
inline void set_variable(const char* name, const char* value) {
#ifdef _WIN32
  _putenv_s(name, value);
#else
  setenv(name, value, 1);  // NOLINT(concurrency-mt-unsafe)
#endif
}

}  // namespace test
