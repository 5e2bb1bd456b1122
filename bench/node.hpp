#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "workload.hpp"

namespace bench {

class Node {
 public:
  explicit Node(unsigned id) : id_(id) {}

  void set_name(std::string name) { name_ = std::move(name); }
  void set_weight(double weight) { weight_ = weight; }
  void set_enabled(bool enabled) { enabled_ = enabled; }
  void set_peer(std::shared_ptr<Node> peer) { peer_ = std::move(peer); }

  void start() const {
    const unsigned numbers = id_ + (peer_ ? 3 * peer_->id_ : 0) + (enabled_ ? 5 : 0) + (weight_ == 3.5 ? 7 : 0);
    checksum = checksum * 31 + numbers + name_.size() + (name_.back() == '7' ? 1 : 0);
  }

 private:
  unsigned id_;
  bool enabled_ = false;
  double weight_ = 0;
  std::string name_;
  std::shared_ptr<Node> peer_;
};

}  // namespace bench
