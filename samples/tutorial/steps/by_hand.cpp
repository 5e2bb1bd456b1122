#include <iostream>

#include "monitor.hpp"

int main() {
  ConsoleNotifier notifier;

  BacklogCheck backlog("inbox", notifier);
  backlog.set_limit(2);

  Timer timer(std::chrono::seconds(1), [&] { backlog.run(); });
  timer.start();
  std::cout << "Press Enter to stop.\n";
  std::cin.get();
  timer.stop();
}
