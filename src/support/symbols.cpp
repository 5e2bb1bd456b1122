#include "support/symbols.hpp"

#include <bit>

namespace bootstrap::detail {

void Symbols::reserve(std::size_t count) {
  names_.reserve(count);
  if (count * 2 > buckets_.size()) rehash(std::bit_ceil(count * 2));
}

[[gnu::noinline]] Symbol Symbols::add(Bucket& bucket, std::string_view name, std::uint32_t hash) {
  const Symbol symbol = narrow(names_.size());
  names_.push_back(name);
  bucket = {hash, symbol};
  if (names_.size() * 2 > buckets_.size()) rehash(buckets_.size() * 2);
  return symbol;
}

void Symbols::rehash(std::size_t bucket_count) {
  std::vector<Bucket> larger(bucket_count);
  const std::size_t mask = bucket_count - 1;
  for (const Bucket& bucket : buckets_) {
    if (bucket.symbol == no_symbol) continue;
    std::size_t at = bucket.hash & mask;
    while (larger[at].symbol != no_symbol) at = (at + 1) & mask;
    larger[at] = bucket;
  }
  buckets_.swap(larger);
}

}  // namespace bootstrap::detail
