// Many registered classes.
#include <fmt/format.h>

#include <array>
#include <bootstrap/bootstrap.hpp>
#include <stdexcept>

#include "workload.hpp"

namespace bench {
namespace {

using Path = std::filesystem::path;

struct Counted {
  void start() const { ++checksum; }
};

template <std::size_t Index>
struct Numbered : Counted {};

template <std::size_t Index>
void add_numbered(bootstrap::Registry& registry) {
  registry.add<Numbered<Index>>().template base<Counted>();
}

template <std::size_t... Index>
constexpr std::array<void (*)(bootstrap::Registry&), sizeof...(Index)> adders(std::index_sequence<Index...> /*all*/) {
  return {&add_numbered<Index>...};
}

// Registers that many classes, and loads one object of each.
Build many_classes(const Path& /*folder*/, std::size_t count) {
  static constexpr auto add = adders(std::make_index_sequence<BENCH_CLASS_COUNT>{});
  if (count > add.size()) throw std::invalid_argument("this build has too few classes; raise BOOTSTRAP_BENCH_CLASSES");
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += fmt::format("configure Numbered<{}> call start end\n", i);
  return [count, text] {
    bootstrap::Registry registry;
    registry.add<Counted>().members<&Counted::start>();
    for (std::size_t i = 0; i < count; ++i) add[i](registry);
    return hold(bootstrap::Context{registry}.load(bootstrap::parse(text)));
  };
}

Build count_by_hand(const Path& /*folder*/, std::size_t count) {
  return [count] {
    for (std::size_t i = 0; i < count; ++i) Counted().start();
    return hold(count);
  };
}

}  // namespace

Loaders all_loaders() {
  return {{"classes/hand", {nullptr, &count_by_hand}}, {"classes/load", {nullptr, &many_classes}}};
}

}  // namespace bench
