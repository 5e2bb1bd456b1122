#include "lsp/tree.hpp"

#include <algorithm>

#include "formats/boot/words.hpp"
#include "formats/boot/write_tokens.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::lsp {
namespace {

bool may_be_bare(Role role, std::string_view name) {
  if (role == Role::class_name) return boot::is_bare_class_name(name);
  if (role == Role::reference) return boot::is_bare_object_name(name);
  if (is_name(role)) return boot::is_bare_member_name(name);
  // The strictest place, so that it holds in every other.
  return boot::keyword_of(name) == boot::Keyword::none && boot::obstacle_to_word(name, {boot::Site::key}).empty();
}

}  // namespace

std::string Tree::name_of(const Token& token) const {
  const std::string_view text = text_of(token);
  if (!text.starts_with('"')) return normalized(text);
  return normalized(unescape(text.substr(0, find_closing_quote(text)).substr(1), Escapes::quote_only).text);
}

const Token* Tree::token_at(std::uint32_t offset) const {
  const std::optional<std::uint32_t> index = syntax_.token_before(offset + 1);
  return index && offset < tokens()[*index].span.end ? &tokens()[*index] : nullptr;
}

const Token* Tree::token_near(std::uint32_t offset) const {
  const Token* token = token_at(offset);
  return offset == 0 || (token != nullptr && !is_punctuation(token->role)) ? token : token_at(offset - 1);
}

std::vector<const Token*> Tree::tokens_in(NodeIndex node, Role role) const {
  std::vector<const Token*> found;
  for (std::uint32_t index = syntax_.nodes[node].first_token; index < syntax_.nodes[node].end_token; ++index) {
    if (tokens()[index].node == node && tokens()[index].role == role) found.push_back(&tokens()[index]);
  }
  return found;
}

const Token* Tree::token_in(NodeIndex node, Role role) const {
  const std::vector<const Token*> found = tokens_in(node, role);
  return found.empty() ? nullptr : found.front();
}

std::vector<NodeIndex> Tree::siblings_before(NodeIndex node) const {
  std::vector<NodeIndex> siblings;
  for (NodeIndex other = parent_of(node) + 1; other < node; ++other) {
    if (parent_of(other) == parent_of(node)) siblings.push_back(other);
  }
  return siblings;
}

NodeIndex Tree::enclosing(NodeIndex node, std::initializer_list<NodeKind> kinds) const {
  while (node != 0 && std::find(kinds.begin(), kinds.end(), kind_of(node)) == kinds.end()) node = parent_of(node);
  return node;
}

std::string written_as(Role role, std::string_view name) {
  return may_be_bare(role, name) ? std::string(name) : boot::quoted(name);
}

}  // namespace bootstrap::detail::lsp
