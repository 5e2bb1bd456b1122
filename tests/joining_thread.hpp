#pragma once

#include <functional>
#include <thread>

namespace test {

// libc++ 16 has no std::jthread.
class JoiningThread {
 public:
  explicit JoiningThread(std::function<void()> work) : thread_(std::move(work)) {}
  JoiningThread(JoiningThread&&) = default;
  ~JoiningThread() {
    if (thread_.joinable()) thread_.join();
  }

 private:
  std::thread thread_;
};

}  // namespace test
