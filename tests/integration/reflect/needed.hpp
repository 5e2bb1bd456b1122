// Not among the headers that are read: only what the others need is taken.
#pragma once

// NOLINTBEGIN
namespace zoo {

enum class Diet { plants, meat, flesh = meat };
enum Access { none = 0, see = 1, touch = 2, ride = 4, all = 7 };
typedef enum { small, large } Size;

struct Meal {
  Diet diet = Diet::plants;
  int grams = 10;
  int most = grams * 2;
};

struct Unneeded {
  int value;
};

}  // namespace zoo
// NOLINTEND
