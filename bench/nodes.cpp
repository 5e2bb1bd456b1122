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

std::shared_ptr<Node> make_node(unsigned id, const std::string& name, std::shared_ptr<Node> peer) {
  auto node = std::make_shared<Node>(id);
  node->set_name(name);
  node->set_weight(3.5);
  node->set_enabled(true);
  node->set_peer(std::move(peer));
  node->start();
  return node;
}

// A node that takes its peer in the constructor.
struct Spoke {
  Spoke(std::shared_ptr<Node> peer, unsigned id)
      : node(make_node(id, fmt::format("node number {}", id), std::move(peer))) {}

  std::shared_ptr<Node> node;
};

bootstrap::Registry node_classes() {
  bootstrap::Registry registry;
  registry.add<Node>()
      .constructor<unsigned>()
      .members<&Node::set_name, &Node::set_weight, &Node::set_enabled, &Node::set_peer, &Node::start>();
  registry.add<Spoke>().constructor<std::shared_ptr<Node>, unsigned>();
  return registry;
}

std::string node_definition(std::size_t index, const std::string& peer) {
  return fmt::format(
      "configure Node n{0}\n  construct {0}\n  with Name \"node number {0}\"\n  with Weight 3.5\n"
      "  with Enabled true\n{1}  call start\nend\n",
      index, peer.empty() ? "" : "  with Peer reference " + peer + "\n");
}

std::string node_definition(std::size_t index) {
  return node_definition(index, index > 0 ? fmt::format("n{}", index / 2) : "");
}

// Hand-written code has these as literals.
struct Literals {
  unsigned id;
  std::string key, name, peer;
};

std::vector<Literals> literals_of(std::size_t count) {
  std::vector<Literals> literals;
  literals.reserve(count);
  unsigned id = 0;
  for (std::size_t i = 0; i < count; ++i) {
    literals.push_back({id++, fmt::format("n{}", i), fmt::format("node number {}", i), fmt::format("n{}", i / 2)});
  }
  return literals;
}

Build by_hand(const Path& /*folder*/, std::size_t count) {
  return [literals = literals_of(count)] {
    std::unordered_map<std::string, std::shared_ptr<Node>> objects;
    objects.reserve(literals.size());
    for (const Literals& one : literals) {
      objects.emplace(one.key, make_node(one.id, one.name, one.id > 0 ? objects.find(one.peer)->second : nullptr));
    }
    return hold(std::move(objects));
  };
}

void write_boot(const Path& folder, std::size_t count) {
  std::ofstream file(folder / "nodes.boot");
  for (std::size_t i = 0; i < count; ++i) file << node_definition(i);
}

auto load_of(const char* name) {
  return [name](const Path& folder, std::size_t /*count*/) -> Build {
    return [base = bootstrap::Context{node_classes()}, file = folder / name] { return hold(base.load_file(file)); };
  };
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

// Each object has a name and a number of its own, as those that are written out have.
void write_loop(const Path& folder, std::size_t count) {
  std::ofstream(folder / "loop.boot") << fmt::format(
      R"boot(configure Node first construct 0 with Name first end
define Numbered
  takes id
  takes peer
  configure Node
    construct reference id
    with Name text "node number @id"
    with Weight 3.5
    with Enabled true
    with Peer reference peer
    call start
  end
end
for i in eval "range({})"
  configure Numbered text "n@i" construct reference i construct reference first end
end
)boot",
      count);
}

void write_unrolled(const Path& folder, std::size_t count) {
  std::ofstream file(folder / "unrolled.boot");
  file << "configure Node first construct 0 with Name first end\n";
  for (std::size_t i = 0; i < count; ++i) file << node_definition(i, "first");
}

void write_wired(const Path& folder, std::size_t count) {
  std::ofstream file(folder / "wired.boot");
  file << "autowire\nconfigure Node first construct 0 with Name first end\n";
  for (std::size_t i = 0; i < count; ++i) file << fmt::format("configure Spoke n{0} construct {0} end\n", i);
}

Build star_by_hand(const Path& /*folder*/, std::size_t count) {
  return [literals = literals_of(count)] {
    std::unordered_map<std::string, std::shared_ptr<Node>> objects{{"first", std::make_shared<Node>(0)}};
    objects.reserve(literals.size() + 1);
    for (const Literals& one : literals)
      objects.emplace(one.key, make_node(one.id, one.name, objects.find("first")->second));
    return hold(std::move(objects));
  };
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
  loaders["nodes/load"] = {&write_boot, load_of("nodes.boot")};
  loaders["nodes/spring"] = {&write_beans, load_of("beans.xml")};
  loaders["nodes/chain"] = {nullptr, &chain};
  loaders["nodes/run"] = {&write_boot, &run};
  loaders["star/hand"] = {nullptr, &star_by_hand};
  loaders["star/load"] = {&write_unrolled, load_of("unrolled.boot")};
  loaders["star/loop"] = {&write_loop, load_of("loop.boot")};
  loaders["star/wired"] = {&write_wired, load_of("wired.boot")};
}

}  // namespace bench
