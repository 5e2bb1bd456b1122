#include "expand/names.hpp"

#include <algorithm>

#include "support/nearest.hpp"

namespace bootstrap::detail {

Place NameTable::place_of(Binding binding) const {
  if (binding.kind == Binding::Kind::let) return lets[binding.index].place;
  const auto after = std::upper_bound(files.begin(), files.end(), binding.index,
                                      [](NodeId node, const FileStart& file) { return node < file.node; });
  return {after != files.begin() ? std::prev(after)->source : nullptr, binding.span};
}

Symbol NameTable::intern(std::string_view name) {
  const Symbol symbol = symbols.intern(name);
  while (bindings.size() < symbols.size()) bindings.emplace_back();
  return symbol;
}

std::string nearest_name(std::string_view name, const std::vector<const NameTable*>& tables, Binding::Kind kind) {
  Nearest nearest(name);
  for (const NameTable* table : tables) {
    for (Symbol symbol = 0; symbol < table->bindings.size(); ++symbol) {
      const Binding::Kind bound = table->bindings[symbol].kind;
      if (bound != Binding::Kind::none && (kind == Binding::Kind::none || bound == kind) &&
          table->shown(symbol) == symbol) {
        nearest.consider(table->symbols[symbol]);
      }
    }
  }
  return nearest.best();
}

}  // namespace bootstrap::detail
