#include "graph.hpp"

#include <map>
#include <span>
#include <utility>

namespace test {
namespace {

// Moved or copied into its receiver.
struct Value {
  explicit Value(const Node& source) { life.depend_on(source.life); }
  Life life;
};

// Made by a converter.
struct Tag {
  explicit Tag(std::string_view tag_text) : text(tag_text) {}
  std::string text;
  Life life;
};

// Allocated apart from its reference counts.
struct Session : std::enable_shared_from_this<Session>, Node {};

struct Assembler : bootstrap::Configurable<Node> {
  void set_seed(std::size_t value) {
    throw_point();
    seed = value;
  }

  std::shared_ptr<Node> configure(const bootstrap::Properties& rest) override {
    auto product = std::make_shared<Node>();
    product->digest = seed;
    product->life.depend_on(life);
    for (const bootstrap::Property& property : rest) {
      if (property.is_literal()) {
        product->mix(property.as<const Tag&>().text);
      } else {
        product->use(property.as<const Node&>());
      }
    }
    return product;
  }

  std::size_t seed = 0;
  Life life;
};

Node named(const std::string& name) {
  Node node;
  node.mix(name);
  return node;
}

std::unique_ptr<Node> unique_over(const Node& other) {
  auto node = std::make_unique<Node>();
  node->use(other);
  return node;
}

void share(Node& node, std::shared_ptr<Node> other) {
  node.held.push_back(other);
  node.use(*std::exchange(other, nullptr));
}

void own(Node& node, std::unique_ptr<Node> other) { node.use(*node.owned.emplace_back(std::move(other))); }

void own_all(Node& node, std::vector<std::unique_ptr<Node>> others) {
  for (std::unique_ptr<Node>& other : others) own(node, std::move(other));
}

void share_all(Node& node, const std::map<std::string, std::shared_ptr<Node>>& others) {
  for (const auto& [key, other] : others) {
    node.mix(key);
    share(node, other);
  }
}

template <class T>
void hold(Node& node, T value) {
  const auto kept = std::make_shared<const T>(std::move(value));
  node.held.push_back(kept);
  node.life.depend_on(kept->life);
  node.mix("held");
}

void refer_to_tag(Node& node, const Tag& tag) {
  node.life.depend_on(tag.life);
  node.mix(tag.text);
}

}  // namespace

void Node::mix(std::string_view text) {
  throw_point();
  digest = digest * 31 + std::hash<std::string_view>()(text);
}

void Node::use(const Node& other) {
  life.depend_on(other.life);
  digest += other.digest;
  mix("used");
}

bootstrap::Registry graph_classes() {
  bootstrap::Registry registry;
  registry.add<Node>(bootstrap::no_fields)
      .factory([](const std::string& name) { return named(name); })
      .factory("unique", &unique_over)
      .factory("shared", [](const Node& other) { return std::shared_ptr<Node>(unique_over(other)); })
      .members<&Node::use, &Node::digest>()
      .method("text", [](Node& node, const std::string& text) { node.mix(text); })
      .method("number", [](Node& node, double number) { node.mix(std::to_string(number)); })
      .method("words", [](Node& node, std::span<const std::string> words) { node.mix(words.back()); })
      .method("share", &share)
      .method("own", &own)
      .method("own_all", &own_all)
      .method("share_all", &share_all)
      .method("value", &hold<Value>)
      .method("tag", &refer_to_tag)
      .method("own_tag", [](Node& node, Tag& tag) { refer_to_tag(node, tag); })
      .method("copy_tag", &hold<Tag>)
      .method("title", [](const Node& /*node*/) { return throw_point(), std::string("a title that needs the heap"); })
      .method("as_value", [](const Node& node) { return Value(node); })
      .method("child", [](const Node& node) -> Node& { return throw_point(), *node.owned.front(); })
      .method("start", [](Node& node) { node.life.start(); })
      .method("stop", [](Node& node) { node.life.stop(); })
      .method("stop", [](Node& node, std::string_view /*reason*/, const Node& /*witness*/) { node.life.stop(); });
  registry.add<Value>().constructor<const Node&>();
  registry.add<Session>(bootstrap::no_fields).base<Node>();
  registry.add<Assembler>().members<&Assembler::set_seed>();
  registry.add_converter<Tag>([](std::string_view text) { return Tag(text); });
  return registry;
}

bootstrap::Context layered_base(const bootstrap::Registry& registry) {
  const auto clock = std::make_shared<Node>();
  bootstrap::Context base = bootstrap::Context{registry}.add("clock", clock);
  base = base.load(bootstrap::parse("configure Node root with use reference clock call start finally stop end"));
  for (int layer = 3; layer <= 16; ++layer) base = base.add("layer", clock);
  return base;
}

std::string path_of(std::string_view file) { return FILES_FOLDER "/" + std::string(file); }

}  // namespace test
