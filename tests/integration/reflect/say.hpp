#pragma once

#include <iostream>

template <class First, class... Others>
void say(const First& first, const Others&... others) {
  std::cout << first;
  ((std::cout << ' ' << others), ...);
  std::cout << '\n';
}
