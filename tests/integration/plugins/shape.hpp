// What the host and its plugins share.
#pragma once

#include <memory>
#include <string>

struct Shape {
  virtual ~Shape() = default;
  [[nodiscard]] virtual std::string name() const = 0;
};

enum class Colour { red, blue };

struct Canvas {
  std::shared_ptr<Shape> shape;
};
