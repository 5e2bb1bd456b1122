// What each identifier means.

#include <map>

#include "formats/blueprint/passes.hpp"
#include "formats/boot/words.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::blueprint {
namespace {

class Resolver {
 public:
  Resolver(Tree& tree, CommandList& list) : tree_(tree), list_(list), is_in_doubt_(list.symbols.size()) {}

  std::vector<Use> resolve() {
    define_ids();
    find_templates();
    for (std::uint32_t at = 0; at < tree_.nodes.size(); ++at) {
      for (; object_ != no_index && tree_.end_of(object_) <= at; object_ = tree_.objects[object_].parent) {
        item_ = tree_.objects[object_].item;
      }
      Node& node = tree_.nodes[at];
      if (node.kind == Kind::object) object_ = node.index;
      if (node.is_item()) item_ = at;
      if (node.kind >= Kind::identifier && node.kind < Kind::reference) node.kind = meaning_of(node);
      if (node.kind == Kind::identifier || node.kind == Kind::call_identifier) make_text(node);
    }
    return std::move(uses_);
  }

 private:
  using Kind = Node::Kind;
  using Key = std::pair<std::uint32_t, Symbol>;  // an id, after its scope

  struct Owner {
    std::uint32_t object;
    bool is_ambiguous = false;
  };

  void define_ids() {
    for (std::uint32_t index = 0; index < tree_.objects.size(); ++index) {
      Object& object = tree_.objects[index];
      if (object.id.symbol == no_symbol) continue;
      const auto [first, is_new] = owners_.try_emplace({object.scope, object.id.symbol}, Owner{index});
      if (is_new) continue;
      first->second.is_ambiguous = true;
      list_.skipped_words.push_back(object.id.symbol);
      refuse_duplicate(object.id, tree_.objects[first->second.object].id);
      object.id = {};
    }
    for (const Symbol word : list_.skipped_words) is_in_doubt_[word] = true;
  }

  void refuse_duplicate(Name id, Name first) {
    if (list_.report.is_full()) return;
    list_.report
        .error(Code::redefinition, list_.place_of(id.span),
               fmt::format("the id {} is already taken", quote(list_.symbols[id.symbol])))
        .note(fmt::format("it is defined at {}; rename one of the two", to_string(list_.place_of(first.span))));
  }

  void find_templates() {
    for (std::uint32_t index = 0; index < tree_.objects.size(); ++index) {
      if (tree_.objects[index].role == Object::Role::result) template_of_scope_[tree_.objects[index].scope] = index;
    }
    uses_template_.resize(tree_.objects.size());
    if (tree_.file_template == no_index) return;
    const Symbol name = tree_.objects[tree_.file_template].label.symbol;
    // Older files call the template by its class.
    owners_.try_emplace({0, name}, Owner{tree_.file_template});
    for (const Object& object : tree_.objects) {
      if (object.type.symbol == name && object.top != tree_.file_template) uses_template_[object.top] = true;
    }
  }

  // The template whose methods the current object's handlers are, if any.
  [[nodiscard]] std::uint32_t receiver() const {
    const Object& object = tree_.objects[object_];
    const auto found = template_of_scope_.find(object.scope);
    const bool stands_apart = object.scope == 0 && uses_template_[object.top];
    return found == template_of_scope_.end() || stands_apart ? no_index : found->second;
  }

  [[nodiscard]] std::uint32_t find(Symbol id) const {
    const auto found = owners_.find({tree_.objects[object_].scope, id});
    return found == owners_.end() || found->second.is_ambiguous ? no_index : found->second.object;
  }

  // An identifier that is no id keeps its kind.
  Kind meaning_of(Node& node) {
    const std::uint32_t used = find(node.index);
    if (used != no_index && node.kind != Kind::outside) {
      uses_.push_back({object_, used, node.span, item_});
      node.index = tree_.objects[used].id.symbol;
      return node.index != no_symbol ? Kind::reference : Kind::invalid;
    }
    if (node.kind == Kind::handler && receiver() != no_index) {
      uses_.push_back({object_, receiver(), node.span, item_});
      return Kind::template_method;
    }
    if (node.kind == Kind::outside || node.kind == Kind::handler) {
      if (used == no_index || tree_.objects[used].id.symbol != node.index) return Kind::reference;
      // An object may wrap the one whose name it takes over.
      if (object_ >= used && tree_.end_of(object_) <= tree_.end_of(used)) return Kind::reference;
      refuse_hidden(node, tree_.objects[used]);
      return Kind::invalid;
    }
    if (list_.is_partial || is_in_doubt_[node.index]) return Kind::invalid;
    if (node.kind != Kind::owner) return node.kind;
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
    const std::uint32_t scope = tree_.objects[object_].scope;
    Fault& fault = list_.report.error(
        Code::unknown_reference, list_.place_of(node.span),
        fmt::format("no object of this {} has the id {}", scope == 0 ? "file" : "template", quote(name)));
    if (!list_.report.wants_advice()) return;
    Nearest nearest(name);
    for (const Object& object : tree_.objects) {
      if (object.id.symbol != no_symbol && object.scope == scope) nearest.consider(list_.symbols[object.id.symbol]);
    }
    if (fault.suggest(nearest.best()).suggestion.empty()) {
      fault.note("put text with a dot in quotes, or a '$' before an object from outside the file");
    }
  }

  Tree& tree_;
  CommandList& list_;
  std::map<Key, Owner> owners_;
  std::map<std::uint32_t, std::uint32_t> template_of_scope_;
  std::vector<bool> uses_template_;  // by top-level object: it holds one of the template's class
  std::vector<bool> is_in_doubt_;    // by symbol: a fault that has been reported hides what it names
  std::vector<Use> uses_;
  std::uint32_t object_ = no_index;  // around the current node
  std::uint32_t item_ = no_index;
};

}  // namespace

std::vector<Use> resolve(Tree& tree, CommandList& list) { return Resolver(tree, list).resolve(); }

}  // namespace bootstrap::detail::blueprint
