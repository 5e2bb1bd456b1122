#pragma once

#include <bootstrap/registry.hpp>

namespace test {

template <class T>
struct Box {
  T content;
};

// Adds classes whose C++ names reported_test.cpp uses too, for other classes.
void add_other_twin(bootstrap::Registry& registry, std::string_view name);
void add_other_local_twins(bootstrap::Registry& registry);

}  // namespace test
