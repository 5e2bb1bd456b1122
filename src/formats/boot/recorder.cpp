#include "formats/boot/recorder.hpp"

#include "support/narrow.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::boot {

Recorder::Recorder(std::string_view text) : text_(text) { syntax_.nodes.emplace_back(); }

void Recorder::add(Role role, Span span) {
  if (span.begin == span.end || span.begin < covered()) return;
  skip_to(span.begin);
  const SyntaxNode around = syntax_.nodes[open_];
  const bool needs_node =
      (role == Role::word || role == Role::string || role == Role::bytes) && around.kind != SyntaxNode::Kind::literal;
  if (needs_node && around.kind == SyntaxNode::Kind::entry && around.first_token == syntax_.tokens.size())
    role = Role::key;
  if (needs_node) open(SyntaxNode::Kind::literal, span.begin);
  syntax_.tokens.push_back({span, role, open_});
  if (needs_node) close();
}

void Recorder::rewind(std::uint32_t offset) {
  while (covered() > offset) syntax_.tokens.pop_back();
  while (syntax_.nodes.size() > 1 && syntax_.nodes.back().first_token >= syntax_.tokens.size())
    syntax_.nodes.pop_back();
}

Syntax Recorder::finish() {
  skip_to(narrow(text_.size()));
  syntax_.nodes.front().end_token = narrow(syntax_.tokens.size());
  return std::move(syntax_);
}

void Recorder::open(SyntaxNode::Kind kind, std::uint32_t begin) {
  skip_to(begin);
  syntax_.nodes.push_back({kind, open_, narrow(syntax_.tokens.size())});
  open_ = narrow(syntax_.nodes.size() - 1);
}

void Recorder::close() {
  SyntaxNode& node = syntax_.nodes[open_];
  open_ = node.parent;
  // The parser has passed these comments only to see that the node is over.
  node.end_token = narrow(syntax_.tokens.size());
  while (node.end_token > node.first_token && syntax_.tokens[node.end_token - 1].role == Role::comment) {
    syntax_.tokens[--node.end_token].node = open_;
  }
  if (node.end_token == node.first_token) syntax_.nodes.pop_back();
}

void Recorder::skip_to(std::uint32_t offset) {
  for (std::uint32_t at = covered(); at < offset; ++at) {
    const std::uint32_t begin = at;
    while (at < offset && !is_blank(text_[at])) ++at;
    if (at > begin) syntax_.tokens.push_back({{begin, at}, Role::skipped, open_});
  }
}

}  // namespace bootstrap::detail::boot
