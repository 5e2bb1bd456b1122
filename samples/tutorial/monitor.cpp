#include "monitor.hpp"

#include <condition_variable>
#include <iostream>
#include <mutex>

void ConsoleNotifier::notify(const std::string& message) { std::cout << message << std::endl; }

FileNotifier::FileNotifier(const std::filesystem::path& path) : file_(path, std::ios::app) {
  if (!file_) throw std::runtime_error("cannot open " + path.string());
}

void FileNotifier::notify(const std::string& message) { file_ << message << std::endl; }

BacklogCheck::BacklogCheck(std::filesystem::path folder, Notifier& notifier)
    : folder_(std::move(folder)), notifier_(notifier) {}

void BacklogCheck::run() {
  const auto count = std::distance(std::filesystem::directory_iterator(folder_), {});
  const int limit = limit_;
  const bool is_over = count > limit;
  if (is_over == was_over_) return;
  was_over_ = is_over;
  notifier_.notify(std::string(is_over ? "ALERT: " : "OK: ") + folder_.string() + " has " + std::to_string(count) +
                   " files, and the limit is " + std::to_string(limit));
}

Timer::Timer(std::chrono::milliseconds interval, std::function<void()> task)
    : interval_(interval), task_(std::move(task)) {}

void Timer::start() {
  task_();
  thread_ = std::jthread([this](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleep;
    while (!sleep.wait_for(lock, stop, interval_, [&] { return stop.stop_requested(); })) task_();
  });
}
