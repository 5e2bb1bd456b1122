// A program for options_test.py, whose objects print what happens to them.
#include <bootstrap/cli.hpp>
#include <iostream>
#include <stdexcept>
#include <thread>

namespace {

struct Echo {
  void set_text(const std::string& text) const { std::cout << '<' << text << '>' << std::endl; }
  void set_number(int number) const { std::cout << number << std::endl; }
  void say(const std::string& text) const { std::cout << text << std::endl; }
  void fail(const std::string& text) const { throw std::runtime_error("cannot use " + text); }
  void fail_with(int number) const { fail(std::to_string(number)); }
  void sleep(std::chrono::milliseconds time) const { std::this_thread::sleep_for(time); }
};

}  // namespace

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  registry.add<Echo>()
      .members<&Echo::set_text, &Echo::set_number, &Echo::say, &Echo::fail, &Echo::fail_with, &Echo::sleep>();
  return bootstrap::run_cli(registry, argc, argv);
}
