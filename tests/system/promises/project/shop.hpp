#pragma once

namespace shop {

struct Cart {
  void clear() { items = 0; }
  /// How many it holds.
  int items = 0;
};

}  // namespace shop

namespace bank {

struct Account {
  int cents = 0;
};

struct Vault {};

}  // namespace bank
