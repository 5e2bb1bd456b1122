// Of the old layout, only blank lines and the line breaks next to a comment count. Both are kept, which is why laying
// out the result again changes nothing.
#include "formats/boot/layout.hpp"

#include <algorithm>
#include <utility>

#include "formats/boot/pieces.hpp"
#include "formats/boot/words.hpp"
#include "formats/boot/write_tokens.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail::boot {
namespace {

using Break = Piece::Break;
using Kind = SyntaxNode::Kind;

// What comes before a token, unless a comment there says otherwise.
enum class Gap : std::uint8_t {
  nothing,
  space,
  first_line,  // of an object, a list, a map or the file
  next_line,
  paragraph,
  closing_line,
};

class Layout {
 public:
  Layout(const Source& source, const Syntax& syntax) : syntax_(syntax), pieces_(pieces_of(source, syntax)) {
    out_.reserve(source.text().size());
  }

  std::string file() {
    bool followed_object = false;
    while (upcoming().node != 0) {
      const SyntaxNode& statement = syntax_.nodes[upcoming().node];
      const bool has_object =
          statement.kind == Kind::header || statement.kind == Kind::extend || holds(statement, &Piece::is_configure);
      const bool is_apart = std::exchange(followed_object, has_object) || has_object;
      gap(out_.empty() ? Gap::first_line : is_apart && !has_blank_line() ? Gap::paragraph : Gap::next_line);
      this->statement();
    }
    gap(out_.empty() ? Gap::first_line : Gap::next_line);
    return std::move(out_);
  }

 private:
  void statement() {
    const SyntaxNode& node = syntax_.nodes[pieces_[at_].node];
    if (node.kind == Kind::header) return block(node.parent);
    node.kind == Kind::extend ? object() : phrase(node.end_token, Site::statement);
  }

  void block(std::uint32_t node) {
    const auto is_own = [&](const Piece& piece) {
      return piece.node == node ||
             (syntax_.nodes[piece.node].kind == Kind::header && syntax_.nodes[piece.node].parent == node);
    };
    while (pieces_[at_].role != Role::end) {
      phrase(syntax_.nodes[pieces_[at_].node].end_token, Site::statement);
      ++indentation_;
      for (Gap before = Gap::first_line; !is_own(upcoming()); before = Gap::next_line) {
        gap(before);
        statement();
      }
      gap(Gap::closing_line);
      --indentation_;
    }
    copy();
  }

  // Tokens that share a line, up to this one. The gap before the first has been written.
  void phrase(std::uint32_t end_token, Site site) {
    for (;;) {
      const Piece& piece = pieces_[at_];
      if (piece.role == Role::opening_bracket) {
        collection(site);
      } else if (piece.is_configure()) {
        object();
      } else {
        copy();
      }
      if (upcoming().token >= end_token) return;
      gap(gap_in_phrase());
    }
  }

  [[nodiscard]] Gap gap_in_phrase() const {
    const Role last = pieces_[at_ - 1].role;
    const Role next = pieces_[at_].role;
    // `end:` would be one word.
    const bool is_joined = last == Role::dot || next == Role::dot || (next == Role::colon && last != Role::end);
    return is_joined ? Gap::nothing : Gap::space;
  }

  void object() {
    copy();
    while (upcoming().role != Role::item_keyword && upcoming().role != Role::end) {
      gap(gap_in_phrase());
      copy();
    }
    const bool is_empty = pieces_[at_].role == Role::end;
    ++indentation_;
    for (Gap before = Gap::first_line; upcoming().role != Role::end; before = Gap::next_line) {
      gap(before);
      phrase(syntax_.nodes[pieces_[at_].node].end_token, Site::item);
    }
    gap(is_empty ? Gap::space : Gap::closing_line);
    --indentation_;
    copy();
  }

  void collection(Site site) {
    const bool hugs_first = site == Site::item && hug_keyword();
    const SyntaxNode& node = syntax_.nodes[pieces_[at_].node];
    const std::size_t start = out_.size();
    const std::size_t opening = at_;
    const auto take_back = [&] {
      out_.resize(start);
      at_ = opening;
    };
    const bool is_empty = pieces_[at_ + 1].role == Role::closing_bracket;
    if (is_on_one_line_ || is_empty || may_fit(node)) {
      const bool is_inner = std::exchange(is_on_one_line_, true);
      const bool is_padded = (node.kind == Kind::map && !is_empty) || holds(node, &Piece::is_comment);
      entries(is_padded, is_padded && hugs_first);
      if (site < Site::element && reads_as_word(std::string_view(out_).substr(start))) {
        take_back();
        entries(true, hugs_first);
      }
      is_on_one_line_ = is_inner;
      if (is_inner || is_empty || ends_on_its_line(out_, start)) return;
      take_back();
    }
    entries(true, hugs_first);
  }

  // In `[ end` the keyword would make a bare word of the bracket, comments or not, so it must stand right after it.
  // Returns whether that is so here, and moves comments out of the way.
  bool hug_keyword() {
    const std::size_t first = after_comments(at_ + 1);
    if (!is_item_keyword(keyword_of(pieces_[first].text)) || pieces_[first + 1].role == Role::colon) return false;
    if (first > at_ + 1) pieces_[first + 1].before = std::max(pieces_[first + 1].before, pieces_[first].before);
    pieces_[first].before = Break::none;
    std::rotate(&pieces_[at_ + 1], &pieces_[first], &pieces_[first + 1]);
    return true;
  }

  // `is_padded` puts a blank or a line break inside each bracket.
  void entries(bool is_padded, bool hugs_first) {
    const std::uint32_t collection = pieces_[at_].node;
    const auto on_own_line = [this](Gap line) { return is_on_one_line_ ? Gap::space : line; };
    copy();
    ++indentation_;
    for (std::size_t count = 0; upcoming().role != Role::closing_bracket; ++count) {
      if (count > 0) {
        comma(hugs_first && count == 1 && syntax_.nodes[collection].kind == Kind::list);
        gap(on_own_line(Gap::next_line));
      } else {
        gap(is_padded && !hugs_first ? on_own_line(Gap::first_line) : Gap::nothing);
      }
      std::uint32_t entry = pieces_[at_].node;
      while (syntax_.nodes[entry].parent != collection) entry = syntax_.nodes[entry].parent;
      phrase(syntax_.nodes[entry].end_token, Site::element);
    }
    gap(is_padded ? on_own_line(Gap::closing_line) : Gap::nothing);
    --indentation_;
    copy();
  }

  // It follows the block comments that were before it on the value's line.
  void comma(bool is_spaced) {
    while (pieces_[at_].is_comment() && pieces_[at_].text.starts_with("/*") && !pieces_[at_].starts_line() &&
           !pieces_[at_].follows_comma) {
      out_ += ' ';
      copy();
    }
    out_ += is_spaced ? " ," : ",";
  }

  // False if something in the list or map needs lines of its own, or it is surely too long. It looks at no more than
  // a line's worth of pieces.
  [[nodiscard]] bool may_fit(const SyntaxNode& collection) const {
    std::size_t bytes = 0;
    for (std::size_t at = at_ + 1; pieces_[at].token < collection.end_token; ++at) {
      const Piece& last = pieces_[at - 1];
      const Piece& piece = pieces_[at];
      bytes += piece.text.size();
      if (bytes > most_bytes_in_line || piece.is_configure()) return false;
      if (piece.starts_line() && (piece.is_comment() || last.is_comment())) return false;
      if (piece.before == Break::blank_line && last.role != Role::opening_bracket && starts_entry(piece)) return false;
    }
    return true;
  }

  [[nodiscard]] bool starts_entry(const Piece& piece) const {
    const SyntaxNode* node = &syntax_.nodes[piece.node];
    for (; node->first_token == piece.token; node = &syntax_.nodes[node->parent]) {
      const Kind around = syntax_.nodes[node->parent].kind;
      if (around == Kind::list || around == Kind::map) return true;
    }
    return false;
  }

  // Writes the comments before the next token, and all blanks up to it.
  void gap(Gap wanted) {
    const bool is_line = wanted >= Gap::first_line;
    const std::size_t token = after_comments(at_);
    // A line that a comment breaks goes on further in than the items of an object.
    const std::size_t level = is_line ? indentation_ : indentation_ + 2;
    bool is_on_new_line = out_.empty();
    const auto start_line = [&] {
      const bool keeps_blank = is_line && (is_on_new_line || wanted != Gap::first_line) && !is_closer_or_end(at_);
      const bool is_first = !std::exchange(is_on_new_line, true);
      const bool is_blank =
          (keeps_blank && pieces_[at_].before == Break::blank_line) || (is_first && wanted == Gap::paragraph);
      new_line(at_ == token && wanted == Gap::closing_line ? level - 1 : level, is_blank);
    };
    const bool has_comments = at_ < token;
    const bool leads_entry = is_line && wanted != Gap::closing_line && has_comments && leads_its_entry(token);
    for (const std::size_t first = at_; at_ < token; copy()) {
      if (pieces_[at_].starts_line() || (leads_entry && at_ == first)) {
        start_line();
      } else if (!out_.empty()) {
        out_ += ' ';
      }
    }
    if ((has_comments && pieces_[at_].starts_line()) || (is_line && !is_on_new_line) || wanted == Gap::closing_line) {
      start_line();
    } else if ((has_comments || wanted == Gap::space) && !out_.empty()) {
      out_ += ' ';
    }
  }

  // Whether the comments from here to the token are as in `[a, /* the next */ b]`.
  [[nodiscard]] bool leads_its_entry(std::size_t token) const {
    const auto starts_line = [](const Piece& piece) { return piece.starts_line(); };
    return at_ > 0 && (out_.ends_with(',') || pieces_[at_ - 1].role == Role::opening_bracket) &&
           starts_entry(pieces_[token]) && std::none_of(&pieces_[at_], &pieces_[token] + 1, starts_line);
  }

  [[nodiscard]] bool is_closer_or_end(std::size_t at) const {
    const Piece& piece = pieces_[at];
    const bool is_branch = piece.role == Role::statement_keyword && (piece.text == "elif" || piece.text == "else");
    return piece.role == Role::end || piece.role == Role::closing_bracket || is_branch;
  }

  [[nodiscard]] bool has_blank_line() const {
    return std::any_of(&pieces_[at_], &upcoming() + 1,
                       [](const Piece& piece) { return piece.before == Break::blank_line; });
  }

  [[nodiscard]] bool holds(const SyntaxNode& upcoming_node, bool (Piece::*test)() const) const {
    for (std::size_t at = at_; pieces_[at].token < upcoming_node.end_token; ++at) {
      if ((pieces_[at].*test)()) return true;
    }
    return false;
  }

  [[nodiscard]] std::size_t after_comments(std::size_t at) const {
    while (pieces_[at].is_comment()) ++at;
    return at;
  }

  [[nodiscard]] const Piece& upcoming() const { return pieces_[after_comments(at_)]; }

  void copy() { out_ += pieces_[at_++].text; }

  void new_line(std::size_t level, bool after_blank_line) {
    if (out_.empty()) return;
    out_ += after_blank_line ? "\n\n" : "\n";
    // A text past the limit is refused, and deep nesting could make it hundreds of times as large.
    if (out_.size() <= limits::file_bytes) out_.append(indentation_width * level, ' ');
  }

  const Syntax& syntax_;
  std::vector<Piece> pieces_;
  std::size_t at_ = 0;  // the first piece that is not written yet
  std::string out_;
  std::size_t indentation_ = 0;
  bool is_on_one_line_ = false;
};

}  // namespace

std::string lay_out(const Source& source, const Syntax& syntax) { return Layout(source, syntax).file(); }

}  // namespace bootstrap::detail::boot
