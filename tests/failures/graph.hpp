// The classes and files of a graph that passes objects in every way there is.
#pragma once

#include <array>
#include <bootstrap/bootstrap.hpp>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ledger.hpp"

namespace test {

struct Node {
  // Folds an argument into `digest`, which so tells whether a load built all that it should.
  void mix(std::string_view text);
  void use(const Node& other);

  std::size_t digest = 0;
  std::vector<std::shared_ptr<const void>> held;
  std::vector<std::unique_ptr<Node>> owned;
  Life life;
};

bootstrap::Registry graph_classes();

// Sixteen layers, as from there on a look-up builds an index. It has the objects "clock" and "root".
bootstrap::Context layered_base(const bootstrap::Registry& registry);

// Each defines "top".
inline constexpr std::array<const char*, 4> graph_files{"graph.boot", "graph.xml", "beans.xml", "graph.blp"};
std::string path_of(std::string_view file);

}  // namespace test
