// Parallel start and reload. Prints the rows of the table in docs/reloading.md; takes a folder for its files.
#include <fmt/core.h>
#include <malloc.h>

#include <algorithm>
#include <atomic>
#include <bootstrap/bootstrap.hpp>
#include <chrono>
#include <fstream>
#include <thread>

namespace {

using Clock = std::chrono::steady_clock;

struct Node {
  Node() { ++built; }
  void set_next(const Node& other) { next = &other; }
  void wait() const { std::this_thread::sleep_for(std::chrono::milliseconds(20)); }

  static inline std::atomic<int> built;
  std::string label;
  int size = 0;
  int level = 0;
  const Node* next = nullptr;
};

template <class Work>
double milliseconds_of(Work work) {
  const Clock::time_point begin = Clock::now();
  work();
  return std::chrono::duration<double, std::milli>(Clock::now() - begin).count();
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

void parallel_start(const bootstrap::Context& base) {
  constexpr int width = 13;
  std::string text;
  for (int i = 0; i < 64; ++i) {
    text += fmt::format("configure Node n{} {} call wait end\n", i,
                        i < width ? "" : fmt::format("with next reference n{}", i - width));
  }
  const auto time_with = [&](std::size_t jobs) {
    std::vector<double> times(5);
    for (double& time : times)
      time = milliseconds_of([&] { base.load(bootstrap::parse(text), bootstrap::Options().jobs(jobs)); });
    return median(times);
  };
  const double parallel = time_with(16);
  fmt::print(
      "| starting 64 objects that each wait 20 ms, five deep | {:.1f} ms with 16 jobs, {:.2f} times the longest chain; "
      "{:.0f} ms with one |\n",
      parallel, parallel / 100, time_with(1));
}

// A tree, whose leaf number `leaf` from the end has another size.
void write_tree(const std::string& path, int count, int leaf, int size) {
  std::ofstream file(path);
  for (int i = 0; i < count; ++i) {
    file << fmt::format("configure Node n{0} with label node-{0} with size {1} with level {2} {3} end\n", i,
                        i == count - 1 - leaf ? size : 0, i == 0 && leaf > 0 ? size : 0,
                        i == 0 ? "" : fmt::format("with next reference n{}", (i - 1) / 2));
  }
}

void one_leaf(const bootstrap::Context& base, const std::string& path) {
  constexpr int count = 10'000;
  constexpr int rounds = 101;
  write_tree(path, count, 0, 0);
  bootstrap::Application app(base, path);
  std::vector<double> checks;
  std::vector<double> reloads;
  Node::built = 0;
  for (int round = 1; round <= rounds; ++round) {
    write_tree(path, count, 0, round);
    checks.push_back(milliseconds_of([&] { static_cast<void>(base.check(bootstrap::parse_file(path))); }));
    reloads.push_back(milliseconds_of([&] { app.reload(); }));
  }
  fmt::print("| reloading one changed leaf among 10,000 | builds {} object in {:.1f} ms, {:.2f} times a `check` |\n",
             Node::built / rounds, median(reloads), median(reloads) / median(checks));
}

void many_reloads(const bootstrap::Context& base, const std::string& path) {
  constexpr int count = 100;
  write_tree(path, count, 0, 0);
  bootstrap::Application app(base, path);
  std::size_t early = 0;
  for (int round = 1; round <= 10'000; ++round) {
    write_tree(path, count, round % (count / 2), round);
    app.reload();
    if (round == 100) early = mallinfo2().uordblks;
  }
  fmt::print(
      "| 10,000 reloads of 100 objects, which rebuild other leaves and set a live value | {} KiB of heap after 100, {} "
      "KiB after all |\n",
      early / 1024, mallinfo2().uordblks / 1024);
}

}  // namespace

int main(int argc, char** argv) try {
  bootstrap::Registry registry;
  registry.add<Node>("Node").members<&Node::label, &Node::size, &Node::level, &Node::set_next, &Node::wait>().live(
      "level");
  const bootstrap::Context base(registry);
  const std::string path = std::string(argc > 1 ? argv[1] : ".") + "/reload.boot";
  parallel_start(base);
  one_leaf(base, path);
  many_reloads(base, path);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
