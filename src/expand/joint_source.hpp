#pragma once

#include <unordered_map>

#include "expand/definition.hpp"
#include "values/storage.hpp"

namespace bootstrap::detail {

// A node has one source. Where a define and its use are in two files, that is one which has annexed both.
class JointSource {
 public:
  explicit JointSource(Storage& storage) : storage_(storage) {}

  // Gives the definition that source, and all its places with it.
  void move(Definition& definition);
  Place move(Place place);

 private:
  Storage& storage_;
  std::shared_ptr<Source> source_;
  std::unordered_map<const Source*, std::uint32_t> offsets_;
};

}  // namespace bootstrap::detail
