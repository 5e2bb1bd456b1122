// What every way of building the objects has in common.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>

namespace bench {

// Each object adds its state when it starts. A loader that skips any work gives another sum.
inline std::uint64_t checksum = 0;

// Destroying it is the teardown.
struct Graph {
  virtual ~Graph() = default;
};

template <class Objects>
std::unique_ptr<Graph> hold(Objects objects) {
  struct Holder : Graph {
    explicit Holder(Objects held) : objects(std::move(held)) {}
    Objects objects;
  };
  return std::make_unique<Holder>(std::move(objects));
}

// The part that is timed.
using Build = std::function<std::unique_ptr<Graph>()>;

struct Loader {
  // Writes the input files for that many objects into the folder. May be empty.
  std::function<void(const std::filesystem::path& folder, std::size_t count)> write;
  // Does what a program does once, such as registering classes.
  std::function<Build(const std::filesystem::path& folder, std::size_t count)> prepare;
};

// By "workload/loader". Each workload has a loader "hand", which gives the right checksum.
using Loaders = std::map<std::string, Loader>;

// Each program defines it.
Loaders all_loaders();

void add_nodes(Loaders& loaders);
void add_application(Loaders& loaders);
void add_rttr(Loaders& loaders);
void add_lua(Loaders& loaders);

}  // namespace bench
