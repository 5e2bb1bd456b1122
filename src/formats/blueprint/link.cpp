// What each identifier means, and the order in which the objects can be built.

#include <algorithm>

#include "formats/blueprint/tree.hpp"
#include "formats/boot/words.hpp"
#include "formats/order.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::blueprint {
namespace {

using Kind = Node::Kind;

// Both are objects.
struct Use {
  std::uint32_t user;
  std::uint32_t used;
  Span span;
};

class Linker {
 public:
  Linker(Tree& tree, CommandList& list)
      : tree_(tree), list_(list), object_named_(list.symbols.size(), no_index), is_in_doubt_(list.symbols.size()) {}

  std::vector<std::uint32_t> link() {
    define_ids();
    resolve_identifiers();
    const auto looks_back = [this](const Use& use) { return closes_before(use.used, use.user); };
    if (!std::all_of(uses_.begin(), uses_.end(), looks_back)) return nest_where_possible(sorted_definitions());
    std::vector<std::uint32_t> order;
    for (std::uint32_t object = 0; object < tree_.objects.size(); ++object) {
      if (!tree_.objects[object].is_nested) order.push_back(object);
    }
    return order;
  }

 private:
  [[nodiscard]] std::uint32_t end_of(std::uint32_t object) const { return tree_.nodes[tree_.objects[object].node].end; }

  [[nodiscard]] bool closes_before(std::uint32_t left, std::uint32_t right) const {
    return end_of(left) != end_of(right) ? end_of(left) < end_of(right) : left > right;
  }

  [[nodiscard]] bool is_within(std::uint32_t inner, std::uint32_t outer) const {
    return inner >= outer && end_of(inner) <= end_of(outer);
  }

  void define_ids() {
    std::stable_sort(tree_.ids.begin(), tree_.ids.end(),
                     [](const Id& left, const Id& right) { return left.scope < right.scope; });
    std::vector<const Id*> first_of(list_.symbols.size());
    for (const Id& id : tree_.ids) {
      const Symbol name = id.name.symbol;
      if (name == no_symbol) continue;
      const bool is_duplicate = first_of[name] != nullptr && first_of[name]->scope == id.scope;
      if (is_duplicate) {
        refuse_duplicate(id, *first_of[name]);
      } else {
        first_of[name] = &id;
      }
      if (id.scope != 0) continue;
      object_named_[name] = is_duplicate ? no_index : id.object;
      if (object_named_[name] == no_index) list_.skipped_words.push_back(name);
    }
    for (const Symbol word : list_.skipped_words) is_in_doubt_[word] = true;
  }

  void refuse_duplicate(const Id& id, const Id& first) {
    if (id.object != no_index) tree_.objects[id.object].id = {};
    if (list_.report.is_full()) return;
    list_.report
        .error(Code::redefinition, list_.place_of(id.name.span),
               fmt::format("the id {} is already taken", quote(list_.symbols[id.name.symbol])))
        .note(fmt::format("it is defined at {}; rename one of the two", to_string(list_.place_of(first.name.span))));
  }

  void resolve_identifiers() {
    std::uint32_t object = no_index;
    for (std::uint32_t at = 0; at < tree_.nodes.size(); ++at) {
      while (object != no_index && end_of(object) <= at) object = tree_.objects[object].parent;
      Node& node = tree_.nodes[at];
      if (node.kind == Kind::object) object = node.index;
      if (node.kind >= Kind::identifier && node.kind < Kind::reference) node.kind = resolve(node, object);
      if (node.kind == Kind::identifier || node.kind == Kind::call_identifier) make_text(node);
    }
  }

  // An identifier that is no id keeps its kind.
  Kind resolve(const Node& node, std::uint32_t user) {
    const std::uint32_t used = object_named_[node.index];
    if (used != no_index && node.kind != Kind::outside) {
      uses_.push_back({user, used, node.span});
      return Kind::reference;
    }
    if (node.kind == Kind::outside || node.kind == Kind::handler) {
      // An object may wrap the one whose name it takes over.
      if (used == no_index || is_within(user, used)) return Kind::reference;
      refuse_hidden(node, tree_.objects[used]);
      return Kind::invalid;
    }
    if (list_.is_partial || is_in_doubt_[node.index]) return Kind::invalid;
    if (node.kind != Kind::member_owner) return node.kind;
    refuse_unknown(node);
    return Kind::invalid;
  }

  // Among the arguments of a call, a .boot file can hold one of its keywords only in quotes.
  void make_text(Node& node) const {
    const bool is_keyword = boot::keyword_of(list_.symbols[node.index]) <= boot::Keyword::env;
    node.kind = node.kind == Kind::call_identifier && is_keyword ? Kind::quoted : Kind::word;
    node.index = no_index;
  }

  void refuse_hidden(const Node& node, const Object& own) {
    if (list_.report.is_full()) return;
    const std::string_view name = list_.symbols[node.index];
    list_.report
        .error(Code::unknown_reference, list_.place_of(node.span),
               fmt::format("'$' marks an object from outside the file, but {} is an id of this one", quote(name)))
        .note(fmt::format("it is defined at {}; leave out the '$', or rename that object",
                          to_string(list_.place_of(own.id.span))));
  }

  void refuse_unknown(const Node& node) {
    if (list_.report.is_full()) return;
    const std::string_view name = list_.symbols[node.index];
    Fault& fault = list_.report.error(Code::unknown_reference, list_.place_of(node.span),
                                      "no object of this file has the id " + quote(name));
    if (!list_.report.wants_advice()) return;
    Nearest nearest(name);
    for (const Object& object : tree_.objects) {
      if (object.id.symbol != no_symbol) nearest.consider(list_.symbols[object.id.symbol]);
    }
    if (fault.suggest(nearest.best()).suggestion.empty()) {
      fault.note("put text with a dot in quotes, or a '$' before an object from outside the file");
    }
  }

  // Sorts as if every object with an id stood on its own. One without belongs to the definition around it.
  std::vector<std::uint32_t> sorted_definitions() {
    std::vector<std::uint32_t> definitions;
    std::vector<Use> needs = uses_;
    for (std::uint32_t index = 0; index < tree_.objects.size(); ++index) {
      const Object& object = tree_.objects[index];
      const bool has_id = object.id.symbol != no_symbol;
      const bool is_definition = has_id || !object.is_nested;
      definition_of_.push_back(is_definition ? narrow(definitions.size()) : definition_of_[object.parent]);
      if (is_definition) definitions.push_back(index);
      if (has_id && object.is_nested) needs.push_back({object.parent, index, object.id.span});
    }
    std::sort(needs.begin(), needs.end(), [this](const Use& left, const Use& right) {
      return std::pair(definition_of_[left.user], left.span.begin) <
             std::pair(definition_of_[right.user], right.span.begin);
    });

    DefinitionOrder order(list_);
    auto need = needs.begin();
    for (const std::uint32_t definition : definitions) {
      order.add(tree_.objects[definition].id.symbol);
      for (; need != needs.end() && definitions[definition_of_[need->user]] == definition; ++need) {
        order.needs(definition_of_[need->used], tree_.objects[need->used].id.symbol, need->span);
      }
    }
    std::vector<std::uint32_t> sorted = order.sorted();
    for (std::uint32_t& number : sorted) number = definitions[number];
    return sorted;
  }

  // Puts each nested object back in its place, unless something needs it sooner. Going from last to first, the turn of
  // its parent and of all that use it is settled by then.
  std::vector<std::uint32_t> nest_where_possible(std::vector<std::uint32_t> sorted) {
    const auto by_used = [](const Use& left, const Use& right) { return left.used < right.used; };
    std::sort(uses_.begin(), uses_.end(), by_used);
    std::vector<std::uint32_t> turn(sorted.size());  // by definition
    for (std::uint32_t at = 0; at < sorted.size(); ++at) turn[definition_of_[sorted[at]]] = at;

    for (std::size_t at = sorted.size(); at-- > 0;) {
      Object& object = tree_.objects[sorted[at]];
      if (!object.is_nested) continue;
      const std::uint32_t parents_turn = turn[definition_of_[object.parent]];
      const auto can_wait = [&](const Use& use) {
        const std::uint32_t users_turn = turn[definition_of_[use.user]];
        return users_turn == parents_turn ? closes_before(use.used, use.user) : users_turn > parents_turn;
      };
      const auto [first, last] = std::equal_range(uses_.begin(), uses_.end(), Use{0, sorted[at], {}}, by_used);
      object.is_nested = parents_turn > at && std::all_of(first, last, can_wait);
      if (object.is_nested) turn[definition_of_[sorted[at]]] = parents_turn;
    }
    std::erase_if(sorted, [this](std::uint32_t object) { return tree_.objects[object].is_nested; });
    return sorted;
  }

  Tree& tree_;
  CommandList& list_;
  std::vector<std::uint32_t> object_named_;  // by symbol
  std::vector<bool> is_in_doubt_;            // by symbol: a fault that has been reported hides what it names
  std::vector<Use> uses_;
  std::vector<std::uint32_t> definition_of_;  // by object: a number as DefinitionOrder counts
};

}  // namespace

std::vector<std::uint32_t> link(Tree& tree, CommandList& list) { return Linker(tree, list).link(); }

}  // namespace bootstrap::detail::blueprint
