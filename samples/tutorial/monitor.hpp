#pragma once

#include <atomic>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <functional>
#include <string>
#include <thread>

/// Tells someone that something is wrong.
class Notifier {
 public:
  virtual ~Notifier() = default;
  virtual void notify(const std::string& message) = 0;
};

class ConsoleNotifier : public Notifier {
 public:
  void notify(const std::string& message) override;
};

class FileNotifier : public Notifier {
 public:
  explicit FileNotifier(const std::filesystem::path& path);
  void notify(const std::string& message) override;

 private:
  std::ofstream file_;
};

/// Notifies when the number of files in a folder goes over a limit, and when it is back within it.
class BacklogCheck {
 public:
  BacklogCheck(std::filesystem::path folder, Notifier& notifier);
  void set_limit(int limit) { limit_ = limit; }
  void run();

 private:
  std::filesystem::path folder_;
  Notifier& notifier_;
  std::atomic<int> limit_ = 100;
  bool was_over_ = false;
};

/// Runs a task once when it starts, and then at intervals on a thread of its own.
class Timer {
 public:
  Timer(std::chrono::milliseconds interval, std::function<void()> task);
  void start();
  void stop() { thread_ = {}; }

 private:
  std::chrono::milliseconds interval_;
  std::function<void()> task_;
  std::jthread thread_;
};
