// The language server that editor.py measures.
#include <bootstrap/cli.hpp>

#include "node.hpp"

int main(int argc, char** argv) {
  using bench::Node;
  bootstrap::Registry registry;
  registry.add<Node>()
      .constructor<unsigned>()
      .members<&Node::set_name, &Node::set_weight, &Node::set_enabled, &Node::set_peer, &Node::start>();
  return bootstrap::run_cli(registry, argc, argv);
}
