// Loads a file and lets it go, then prints how many more threads and descriptors the process has than before.
#include <bootstrap/bootstrap.hpp>
#include <bootstrap/packs/httplib.hpp>
#include <bootstrap/packs/sqlite.hpp>
#include <filesystem>
#include <iostream>
#include <thread>

namespace {

std::ptrdiff_t count(const char* folder) { return std::distance(std::filesystem::directory_iterator(folder), {}); }

class Census {
 public:
  void print(const std::string& when) const {
    std::cout << when << ": " << more_threads() << " threads, " << count("/proc/self/fd") - descriptors_
              << " descriptors\n";
  }

  // The kernel lists a thread for a moment after it was joined.
  void let_joined_threads_go() const {
    for (int tries = 0; tries < 200 && more_threads() > 0; ++tries) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
  }

 private:
  [[nodiscard]] std::ptrdiff_t more_threads() const { return count("/proc/self/task") - threads_; }

  std::ptrdiff_t threads_ = count("/proc/self/task");
  std::ptrdiff_t descriptors_ = count("/proc/self/fd");
};

struct Probe {};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  bootstrap::Registry registry;
  bootstrap::packs::add_httplib(registry);
  bootstrap::packs::add_sqlite(registry);
  const Census census;
  // Lets a file show that there was something to leave.
  registry.add<Probe>().method("print", [&census](Probe& /*probe*/) { census.print("during"); });

  int status = 0;
  try {
    bootstrap::Context{registry}.load_file(argv[1]);
  } catch (const bootstrap::Error& error) {
    std::cerr << error.what();
    status = 1;
  }
  census.let_joined_threads_go();
  census.print("after");
  return status;
}
