#include "formats/blueprint/parse.hpp"

#include "formats/blueprint/parser.hpp"
#include "formats/blueprint/passes.hpp"

namespace bootstrap::detail::blueprint {
namespace {

// A missing `}` shows only at the end of the file. That is then read again, with indentation as a hint to its place.
Tree read_tree(CommandList& list) {
  std::size_t missing_braces = 0;
  {
    Tree tree = Parser(list, 0).document();
    if (tree.open_at_end == 0) return tree;
    missing_braces = tree.open_at_end;
  }
  return Parser(list, missing_braces).document();
}

}  // namespace

void parse(CommandList& list) {
  Tree tree = read_tree(list);
  list.report.add_all(tree.report);
  list.is_partial |= tree.is_partial;
  list.skipped_words.insert(list.skipped_words.end(), tree.skipped_words.begin(), tree.skipped_words.end());
  std::vector<Use> uses = resolve(tree, list);
  assign_sections(tree, uses);
  open_rings(tree, uses, list);
  const std::vector<std::uint32_t> order = sort_objects(tree, std::move(uses), list);
  emit(tree, order, list);
}

}  // namespace bootstrap::detail::blueprint
