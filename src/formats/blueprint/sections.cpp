// Which top-level objects belong to the file's template. As in GTK, each use of it gets its own of those that are tied
// to it by ids. The rest are built once, and may use the template.

#include "formats/blueprint/passes.hpp"
#include "graph/components.hpp"

namespace bootstrap::detail::blueprint {
namespace {

using Marks = std::vector<bool>;

// Adds all that the links lead to, short of what is barred.
Marks spread(Marks marks, const Links& links, const Marks& barred = {}) {
  std::vector<NodeId> open;
  for (NodeId node = 0; node < marks.size(); ++node) {
    if (marks[node]) open.push_back(node);
  }
  while (!open.empty()) {
    const NodeId node = open.back();
    open.pop_back();
    for (const NodeId next : links.from(node)) {
      if (marks[next] || (!barred.empty() && barred[next])) continue;
      marks[next] = true;
      open.push_back(next);
    }
  }
  return marks;
}

}  // namespace

void assign_sections(Tree& tree, std::span<const Use> uses) {
  if (tree.file_template == no_index) return;
  const NodeId size = narrow(tree.objects.size());
  std::vector<Links::Link> pairs;
  for (const Use& use : uses) pairs.emplace_back(tree.objects[use.user].top, tree.objects[use.used].top);
  for (const Use& use : uses) pairs.emplace_back(tree.objects[use.used].top, tree.objects[use.user].top);
  const Links needs(size, std::span(pairs).first(uses.size()));
  const Links users(size, std::span(pairs).last(uses.size()));

  Marks itself(size);
  itself[tree.file_template] = true;
  // None of these can wait for the define to end.
  const Marks core = spread(spread(itself, users), needs);
  Marks instances(size);
  for (const Object& object : tree.objects) {
    const bool is_instance = object.type.symbol == tree.objects[tree.file_template].label.symbol;
    if (is_instance && !core[object.top]) instances[object.top] = true;
  }
  const Marks shared = spread(spread(instances, users), needs);
  const Marks inside = spread(itself, Links(size, pairs), shared);
  const Marks needed = spread(inside, needs);
  for (Object& object : tree.objects) {
    if (needed[object.top]) object.section = inside[object.top] ? Section::in_template : Section::before_template;
  }
}

}  // namespace bootstrap::detail::blueprint
