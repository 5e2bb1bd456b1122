#include "formats/blueprint/tree.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::blueprint {

Name Tree::invent_name(const Object& object, CommandList& list) {
  std::string name = fmt::format("{} {}", list.symbols[object.type.symbol], ++invented_names);
  // Outside a define the whole load sees it, and another file's must not hide it.
  if (object.scope == 0 && object.section != Section::in_template) {
    const std::string_view path = list.source->name();
    name += " in ";
    for (const char c : path.substr(path.rfind('/') + 1)) name += is_letter(c) || is_digit(c) || c == '.' ? c : '-';
  }
  return {Builder(list).intern_copy(name), object.type.span};
}

}  // namespace bootstrap::detail::blueprint
