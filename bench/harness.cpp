// usage: bench FOLDER write|once|verify|warm WORKLOAD/LOADER/COUNT... [options of Google Benchmark]
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <span>

#include "workload.hpp"

namespace bench {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

struct Case {
  Case(const Loaders& loaders, const std::filesystem::path& root, const std::string& name)
      : loader(loaders.at(name.substr(0, name.rfind('/')))),
        hand(loaders.at(name.substr(0, name.find('/')) + "/hand")),
        count(std::stoul(name.substr(name.rfind('/') + 1))),
        folder(root / std::to_string(count)) {}

  void write() const {
    std::filesystem::create_directories(folder);
    if (loader.write) loader.write(folder, count);
  }

  [[nodiscard]] std::uint64_t right_checksum() const {
    checksum = 0;
    hand.prepare(folder, count)();
    return checksum;
  }

  Loader loader;
  Loader hand;
  std::size_t count;
  std::filesystem::path folder;
};

// Not getrusage, whose figure starts at that of the parent process.
std::size_t peak_kibibytes() {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != "VmHWM:";) {
  }
  std::size_t peak = 0;
  status >> peak;
  return peak;
}

// The first build of this process, with all its page faults.
void once(const Case& test) {
  const Build build = test.loader.prepare(test.folder, test.count);
  const Clock::time_point start = Clock::now();
  std::unique_ptr<Graph> graph = build();
  const Seconds time = Clock::now() - start;
  const std::size_t peak = peak_kibibytes();
  graph.reset();
  const std::uint64_t sum = checksum;
  if (sum != test.right_checksum()) throw std::runtime_error("wrong checksum");
  fmt::print("{{\"seconds\": {}, \"peak_kib\": {}}}\n", time.count(), peak);
}

void warm(benchmark::State& state, const Case& test) {
  const std::uint64_t expected = test.right_checksum();
  const Build build = test.loader.prepare(test.folder, test.count);
  build();
  Seconds teardown{};
  while (state.KeepRunning()) {
    checksum = 0;
    const Clock::time_point start = Clock::now();
    std::unique_ptr<Graph> graph = build();
    const Clock::time_point built = Clock::now();
    graph.reset();
    teardown += Clock::now() - built;
    state.SetIterationTime(Seconds(built - start).count());
    if (checksum != expected) throw std::runtime_error("wrong checksum");
  }
  state.counters["teardown_seconds"] = {teardown.count(), benchmark::Counter::kAvgIterations};
}

void run(std::span<char*> arguments) {
  const Loaders loaders = all_loaders();
  const std::string mode = arguments.size() > 2 ? arguments[2] : "list";
  if (mode == "list") {
    for (const auto& loader : loaders) std::cout << loader.first << '\n';
    return;
  }
  for (const char* name : arguments.subspan(3)) {
    const Case test(loaders, arguments[1], name);
    if (mode == "write" || mode == "verify") test.write();
    if (mode == "once" || mode == "verify") {
      checksum = 0;
      once(test);
    }
    if (mode == "warm") benchmark::RegisterBenchmark(name, &warm, test)->UseManualTime()->Unit(benchmark::kMicrosecond);
  }
  if (mode == "warm") benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  bench::run({argv, argv + argc});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
