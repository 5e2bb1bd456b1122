#pragma once

#include <algorithm>
#include <vector>

namespace bootstrap::detail {

// It still grows by doubling, so that many small calls take linear time.
template <class T>
void reserve_more(std::vector<T>& items, std::size_t count) {
  if (items.size() + count > items.capacity()) items.reserve(std::max(items.size() + count, 2 * items.capacity()));
}

}  // namespace bootstrap::detail
