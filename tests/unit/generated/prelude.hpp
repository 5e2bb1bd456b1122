// The types that generated classes are made of, and how their values compare.
#pragma once

#include <gtest/gtest.h>

#include <any>
#include <atomic>
#include <bitset>
#include <boost/circular_buffer.hpp>
#include <bootstrap/bootstrap.hpp>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <filesystem>
#include <forward_list>
#include <fstream>
#include <functional>
#include <list>
#include <map>
#include <mutex>
#include <queue>
#include <set>
#include <stack>
#include <thread>
#include <unordered_map>
#include <variant>

namespace prelude {

class Hidden;

enum class Level : std::uint8_t { low, high };

struct Point {
  int x = 0;
  int y = x + 1;
  bool operator==(const Point&) const = default;
};

class Name {
 public:
  explicit Name(std::string_view text = "none") : text_(text) {}
  bool operator==(const Name&) const = default;

 private:
  std::string text_;
};

struct Service {
  Service() = default;
  Service(const Service&) = delete;
  Service& operator=(const Service&) = delete;
  [[nodiscard]] int twice(int number) const { return 2 * number; }
  bool operator==(const Service& /*other*/) const { return true; }
};

class Pipeline {
 public:
  void add_stage(int stage) { stages_.push_back(std::make_unique<int>(stage)); }
  bool operator==(const Pipeline& other) const { return stages_.size() == other.stages_.size(); }

 private:
  std::vector<std::unique_ptr<int>> stages_;
};

// Its destructor takes its move away, and leaves a copy that does not compile.
struct Stuck {
  ~Stuck() { jobs.clear(); }
  std::vector<std::unique_ptr<int>> jobs;
};

}  // namespace prelude

template <>
inline constexpr bool bootstrap::move_only<prelude::Pipeline> = true;

namespace prelude {

inline Pipeline pipeline() {
  Pipeline made;
  made.add_stage(1);
  return made;
}

template <class Container>
Container owning(int value) {
  Container items;
  items.push_back(std::make_unique<int>(value));
  return items;
}

template <class T>
bool same(const T& left, const T& right) {
  if constexpr (std::is_same_v<T, const char*>) {
    return left == nullptr || right == nullptr ? left == right : std::string_view(left) == right;
  } else if constexpr (std::is_same_v<T, std::shared_ptr<Hidden>> || std::is_same_v<T, Hidden*>) {
    return left == right;
  } else if constexpr (std::is_same_v<T, std::function<int(int)>>) {
    return !left || !right ? !left == !right : left(2) == right(2);
  } else if constexpr (requires { left.load(); }) {
    return left.load() == right.load();
  } else if constexpr (requires { !left, *left; }) {
    return !left || !right ? !left == !right : same(*left, *right);
  } else if constexpr (requires { *left.front(); }) {
    return std::ranges::equal(left, right, [](const auto& a, const auto& b) { return same(a, b); });
  } else {
    return left == right;
  }
}

template <class T>
bool same(const volatile T& left, const volatile T& right)
  requires std::is_same_v<T, short>
{
  return left == right;
}

inline bootstrap::Registry classes() {
  bootstrap::Registry registry;
  registry.add<Point>();
  registry.add<Service>().members<&Service::twice>();
  registry.add<Pipeline>().members<&Pipeline::add_stage>();
  registry.add_enum<Level::low, Level::high>();
  registry.add_converter<Name>([](std::string_view text) { return Name(text); });
  return registry;
}

inline bootstrap::Context load(const bootstrap::Registry& registry, const std::string& text) {
  return bootstrap::Context(registry).load(bootstrap::parse("configure Service service end " + text));
}

inline Service service;

}  // namespace prelude
