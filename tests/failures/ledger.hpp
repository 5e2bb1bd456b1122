// Follows the life of every object of a test. Nothing here allocates, so it works while memory is refused.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <string>

namespace test {

// Which of a row of events fail.
struct Outage {
  std::size_t first = SIZE_MAX;
  bool lasts = false;

  [[nodiscard]] bool covers(std::size_t event) const { return lasts ? event >= first : event == first; }
};

struct Injected : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "injected"; }
};

// Counts from zero again.
void plan_throws(Outage outage);
// Throws Injected if the plan says so.
void throw_point();
std::size_t throw_points_passed();

// As the last member of a class, it ends before the members that the object owns.
class Life {
 public:
  Life();
  Life(const Life& other);
  Life& operator=(const Life&) = delete;
  ~Life();

  // `other` must be alive, and not stopped, for as long as this is.
  void depend_on(const Life& other) const;
  void start() const;
  void stop() const;

 private:
  std::size_t id_;
};

std::size_t lives_running();
// Says what went wrong in the lives so far, all of which must have ended, and forgets them.
std::string audit();

}  // namespace test
