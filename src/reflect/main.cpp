#include <cstdlib>

#include "reflect/generate.hpp"
#include "support/format.hpp"

int main(int argc, char** argv) {
  namespace reflect = bootstrap::detail::reflect;
  // On a thread of its own, libclang sets up a stack for signals that AddressSanitizer fails to take down.
  setenv("LIBCLANG_NOTHREADS", "1", 0);  // NOLINT(concurrency-mt-unsafe): no other thread runs yet
  try {
    if (const auto request = reflect::read_request({argv, argv + argc})) reflect::generate(*request);
    return 0;
  } catch (const reflect::UsageError& error) {
    fmt::print(stderr, "bootstrap-reflect: error: {}\nTry 'bootstrap-reflect --help'.\n", error.what());
    return 2;
  } catch (const std::exception& error) {
    fmt::print(stderr, "bootstrap-reflect: error: {}\n", error.what());
    return 1;
  }
}
