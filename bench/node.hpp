#pragma once

#include <bit>
#include <bootstrap/registry.hpp>
#include <cstdint>
#include <memory>
#include <string>

#include "workload.hpp"

namespace bench {

class Node {
 public:
  explicit Node(int id) : id_(id) {}

  void set_name(std::string name) { name_ = std::move(name); }
  void set_weight(double weight) { weight_ = weight; }
  void set_enabled(bool enabled) { enabled_ = enabled; }
  void set_peer(std::shared_ptr<Node> peer) { peer_ = std::move(peer); }

  void start() const {
    const int numbers = id_ + (peer_ ? 3 * peer_->id_ : 0) + (enabled_ ? 5 : 0) + name_.back();
    checksum = checksum * 31 + std::bit_cast<unsigned>(numbers) + name_.size() + std::bit_cast<std::uint64_t>(weight_);
  }

 private:
  int id_;
  bool enabled_ = false;
  double weight_ = 0;
  std::string name_;
  std::shared_ptr<Node> peer_;
};

bootstrap::Registry node_classes();
std::string node_definition(std::size_t index);

}  // namespace bench
