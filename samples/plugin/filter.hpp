#pragma once

#include <string>

// [interface]
class Filter {
 public:
  virtual ~Filter() = default;
  [[nodiscard]] virtual std::string apply(std::string text) const = 0;
};
// [/interface]
