// N objects of one class.
#include <fmt/format.h>

#include <bootstrap/bootstrap.hpp>
#include <fstream>
#include <unordered_map>
#include <vector>

#include "node.hpp"

namespace bench {
namespace {

using Path = std::filesystem::path;

bootstrap::Registry node_classes() {
  bootstrap::Registry registry;
  registry.add<Node>()
      .constructor<unsigned>()
      .members<&Node::set_name, &Node::set_weight, &Node::set_enabled, &Node::set_peer, &Node::start>();
  return registry;
}

std::string node_definition(std::size_t index) {
  return fmt::format(
      "configure Node n{0}\n  construct {0}\n  with Name \"node number {0}\"\n  with Weight 3.5\n"
      "  with Enabled true\n{1}  call start\nend\n",
      index, index > 0 ? fmt::format("  with Peer reference n{}\n", index / 2) : "");
}

// Hand-written code has these as literals.
struct Literals {
  unsigned id;
  std::string key, name, peer;
};

Build by_hand(const Path& /*folder*/, std::size_t count) {
  std::vector<Literals> literals;
  literals.reserve(count);
  unsigned id = 0;
  for (std::size_t i = 0; i < count; ++i) {
    literals.push_back({id++, fmt::format("n{}", i), fmt::format("node number {}", i), fmt::format("n{}", i / 2)});
  }
  return [literals = std::move(literals)] {
    std::unordered_map<std::string, std::shared_ptr<Node>> objects;
    objects.reserve(literals.size());
    for (const Literals& one : literals) {
      auto node = std::make_shared<Node>(one.id);
      node->set_name(one.name);
      node->set_weight(3.5);
      node->set_enabled(true);
      if (one.id > 0) node->set_peer(objects.find(one.peer)->second);
      node->start();
      objects.emplace(one.key, std::move(node));
    }
    return hold(std::move(objects));
  };
}

void write_boot(const Path& folder, std::size_t count) {
  std::ofstream file(folder / "nodes.boot");
  for (std::size_t i = 0; i < count; ++i) file << node_definition(i);
}

Build load(const Path& folder, std::size_t /*count*/) {
  return
      [base = bootstrap::Context{node_classes()}, file = folder / "nodes.boot"] { return hold(base.load_file(file)); };
}

void write_beans(const Path& folder, std::size_t count) {
  std::ofstream file(folder / "beans.xml");
  file << "<beans xmlns=\"http://www.springframework.org/schema/beans\">\n";
  for (std::size_t i = 0; i < count; ++i) {
    file << fmt::format(
        "<bean id=\"n{0}\" class=\"Node\" init-method=\"start\">\n  <constructor-arg value=\"{0}\"/>\n"
        "  <property name=\"name\" value=\"node number {0}\"/>\n  <property name=\"weight\" value=\"3.5\"/>\n"
        "  <property name=\"enabled\" value=\"true\"/>\n{1}</bean>\n",
        i, i > 0 ? fmt::format("  <property name=\"peer\" ref=\"n{}\"/>\n", i / 2) : "");
  }
  file << "</beans>\n";
}

Build load_beans(const Path& folder, std::size_t /*count*/) {
  return
      [base = bootstrap::Context{node_classes()}, file = folder / "beans.xml"] { return hold(base.load_file(file)); };
}

Build run(const Path& folder, std::size_t /*count*/) {
  return [plan = bootstrap::Context{node_classes()}.prepare(bootstrap::parse_file(folder / "nodes.boot"))] {
    return hold(plan.run());
  };
}

// Each load adds one node, which refers to one far down the chain.
Build chain(const Path& /*folder*/, std::size_t count) {
  std::vector<std::string> texts;
  texts.reserve(count);
  for (std::size_t i = 0; i < count; ++i) texts.push_back(node_definition(i));
  return [base = bootstrap::Context{node_classes()}, texts = std::move(texts)] {
    bootstrap::Context context = base;
    for (const std::string& text : texts) context = context.load(bootstrap::parse(text));
    return hold(std::move(context));
  };
}

}  // namespace

void add_nodes(Loaders& loaders) {
  loaders["nodes/hand"] = {nullptr, &by_hand};
  loaders["nodes/load"] = {&write_boot, &load};
  loaders["nodes/spring"] = {&write_beans, &load_beans};
  loaders["nodes/chain"] = {nullptr, &chain};
  loaders["nodes/run"] = {&write_boot, &run};
}

}  // namespace bench
