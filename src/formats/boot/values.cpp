#include "formats/boot/parser.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace bootstrap::detail::boot {
namespace {

using Node = SyntaxNode::Kind;

bool is_closer(char c) { return c == ']' || c == '}'; }

Node node_kind_of(Keyword keyword) {
  if (keyword == Keyword::configure) return Node::object;
  return keyword == Keyword::reference ? Node::reference : keyword == Keyword::env ? Node::env : Node::literal;
}

// Whether the word, which opens a bracket, stops inside a string or after a key's colon. No comment starts there.
bool stops_where_no_comment_starts(std::string_view word) {
  for (std::size_t at = word.find('"'); at != std::string_view::npos; at = word.find('"', at + 1)) {
    const std::size_t close = find_closing_quote(word.substr(at));
    if (close == std::string_view::npos) return true;
    at += close;
  }
  return word.ends_with(':') && contains(word, "{");
}

}  // namespace

void Parser::value(Site site) {
  const char first = scanner_.at(position_);
  if (first == '"') return quoted_string(Escapes::quote_only, site);
  if (site >= Site::element && (first == '[' || first == '{')) {
    return collection(first == '[' ? Value::Kind::list : Value::Kind::map);
  }
  const Span span{position_, after_word(position_, site)};
  const Token word{span, keyword_of(text(span))};
  const bool may_be_special = word.keyword != Keyword::none || word.is_end_of_file() || first == '[' || first == '{' ||
                              first == '@' || first == '\'' || byte_of(first) > 0x7F;
  if (may_be_special && special_value(word, site)) return;
  builder_.push_text(Value::Kind::word, span, span);
  last_word_ = span;
  take(first == '@' && opens_byte_string(text(span)) ? Role::bytes : Role::word, span);
}

// Returns false, having read nothing, if the word is a plain literal.
bool Parser::special_value(Token word, Site site) {
  if (lacks_value(word, site)) return true;
  if (word.keyword != Keyword::none) return !stands_alone(word.span, site) && keyword_value(word, site);

  const std::string_view spelling = text(word.span);
  if (raw_string_guards(spelling) > 0) {
    raw_string(site);
    return true;
  }
  const bool is_bytes = opens_byte_string(spelling);
  if (!is_bytes && spelling[0] != '[' && spelling[0] != '{') {
    warn_of_odd_quotes(word.span, site);
    return false;
  }
  // A list without blanks stays text, which converts to the same list and can still be an address like [::1].
  if (site < Site::element && is_balanced(spelling)) return false;
  if (site == Site::item && stands_alone(word.span, site) &&
      !(scanner_.starts_comment(scanner_.after_blanks(word.span.end)) && stops_where_no_comment_starts(spelling))) {
    return false;
  }
  if (is_bytes) {
    spaced_bytes();
  } else {
    collection(spelling[0] == '[' ? Value::Kind::list : Value::Kind::map);
  }
  return true;
}

bool Parser::computed_value(Token keyword, Site site) {
  const std::uint32_t next = scanner_.after_blanks_and_comments(keyword.span.end);
  const Span word{next, scanner_.after_word(next)};
  const bool is_escaped = text(word) == "escaped" && scanner_.at(scanner_.after_blanks_and_comments(word.end)) == '"';
  if (scanner_.at(next) != '"' && raw_string_guards(text(word)) == 0 && !is_escaped) return false;
  const Builder::Mark start = builder_.mark();
  const Recorder::Scope node = enter(Node::computed);
  take(Role::value_keyword, keyword.span);
  skip_blanks_and_comments();
  value(site);
  builder_.push_compound(keyword.keyword == Keyword::text ? Value::Kind::text : Value::Kind::eval,
                         {keyword.span.begin, position_}, start);
  return true;
}

bool Parser::keyword_value(Token word, Site site) {
  if (word.keyword == Keyword::text || word.keyword == Keyword::eval) return computed_value(word, site);
  if (word.keyword == Keyword::escaped) {
    if (scanner_.at(scanner_.after_blanks_and_comments(word.span.end)) != '"') return false;
  } else if (word.keyword != Keyword::reference && word.keyword != Keyword::configure && word.keyword != Keyword::env) {
    return false;
  }
  const Recorder::Scope node = enter(node_kind_of(word.keyword));
  take(word.keyword == Keyword::configure ? Role::statement_keyword : Role::value_keyword, word.span);
  skip_blanks_and_comments();
  if (word.keyword == Keyword::reference) {
    reference(site);
  } else if (word.keyword == Keyword::configure) {
    object(word.span, true);
  } else if (word.keyword == Keyword::env) {
    environment_value(word.span, site);
  } else {
    quoted_string(Escapes::all, site);
  }
  return true;
}

// The rule that keeps every base file valid: a word that an item keyword follows is a plain literal.
bool Parser::stands_alone(Span word, Site site) const {
  const std::uint32_t next = scanner_.after_blanks_and_comments(word.end);
  const char c = scanner_.at(next);
  if (c == '\0') return true;
  if (site == Site::item) return item_keyword_at(next);
  if (site == Site::statement) return is_statement_keyword(token_at(next).keyword);
  return c == ',' || is_closer(c) || (site == Site::key && c == ':');
}

// `finally` is also a name in the base grammar, as in `reference finally end`. It is a keyword if a method follows.
bool Parser::item_keyword_at(std::uint32_t offset) const {
  constexpr int most_in_a_row = 4;
  bool answer = true;
  for (int seen = 0; seen < most_in_a_row; ++seen, answer = !answer) {
    const Token token = token_at(offset);
    if (token.keyword != Keyword::finally) return is_reserved(token.keyword) == answer;
    offset = scanner_.after_blanks_and_comments(token.span.end);
  }
  return true;
}

// As in `"max size": 5`. Returns false, having read nothing, if there is no such label.
bool Parser::quoted_label_argument() {
  const std::size_t close = find_closing_quote(text_.substr(position_));
  if (close == std::string_view::npos) return false;
  const Span colon{position_ + narrow(close) + 1, position_ + narrow(close) + 2};
  if (scanner_.at(colon.begin) != ':' || !is_blank(scanner_.at(colon.end)) || stands_alone(colon, Site::item)) {
    return false;
  }
  labelled_value(quoted_name(Site::key, false));
  return true;
}

// A colon follows the label.
void Parser::labelled_value(Name label) {
  const Recorder::Scope node(recorder_, Node::named, label.span.begin);
  record(Role::label, label.span);
  take(Role::colon, {label.span.end, label.span.end + 1});
  const Builder::Mark start = builder_.mark();
  builder_.push_reference(label);
  skip_blanks_and_comments();
  value(Site::item);
  builder_.push_compound(Value::Kind::named, label.span, start);
}

void Parser::argument() {
  if (scanner_.at(position_) == '"' && quoted_label_argument()) return;
  const Span word{position_, scanner_.after_word(position_)};
  const Span label{word.begin, word.end - 1};
  if (!text(word).ends_with(':') || shape_of(text(label)) == NameShape::other || stands_alone(word, Site::item)) {
    return value(Site::item);
  }
  labelled_value({intern(label), label});
}

void Parser::reference(Site site) {
  const Span word{position_, after_word(position_, site)};
  const Symbol symbol = intern(word);
  if (shapes_[symbol] == NameShape::other) return member_path(site);
  builder_.push_reference({symbol, word});
  take(Role::reference, word);
}

void Parser::member_path(Site site) {
  const Builder::Mark start = builder_.mark();
  const std::uint32_t begin = position_;
  std::size_t parts = 0;
  for (bool more = true; more; ++parts) {
    Name part;
    if (scanner_.at(position_) == '"') {
      part = quoted_name(site, true);
    } else {
      const std::string_view delimiters = site == Site::key ? ".,]}:" : site == Site::element ? ".,]}" : ".";
      part.span = {position_, scanner_.after_word(position_, delimiters)};
      part.symbol = intern(part.span);
      position_ = part.span.end;
      if (part.symbol == no_symbol) error(Code::syntax, {begin, after_word(position_, site)}, "expected a name");
    }
    record(parts == 0 ? Role::reference : Role::member, part.span);
    if (part.symbol == no_symbol) {
      position_ = after_word(position_, site);
      builder_.drop_since(start);
      return builder_.push_invalid({begin, position_});
    }
    builder_.push_reference(part);
    more = scanner_.at(position_) == '.';
    if (more) take(Role::dot, {position_, position_ + 1});
  }
  if (parts > 1) builder_.push_compound(Value::Kind::member, {begin, position_}, start);
}

void Parser::environment_value(Span keyword, Site site) {
  descend(keyword);
  const Builder::Mark start = builder_.mark();
  const std::uint32_t begin = position_;
  if (scanner_.at(position_) == '"') {
    quoted_string(Escapes::quote_only, site, Role::variable);
  } else {
    take(Role::variable, {begin, after_word(begin, site)});
    builder_.push_text(Value::Kind::word, {begin, position_}, {begin, position_});
  }
  const Span whole{keyword.begin, position_};

  const std::uint32_t next = scanner_.after_blanks_and_comments(position_);
  if (text({next, after_word(next, site)}) == "or") {
    skip_blanks_and_comments();
    take(Role::value_keyword, {position_, position_ + 2});
    skip_blanks();
    const std::uint32_t objects = list_.object_count;
    const Span fallback{position_, after_word(position_, site)};
    value(site);
    if (list_.object_count != objects) {
      error(Code::syntax, fallback, "the default of 'env' cannot define an object, which would be built either way")
          .note("define the object before, and write 'or reference NAME'");
    }
  }
  builder_.push_compound(Value::Kind::env, whole, start);
  --depth_;
}

void Parser::collection(Value::Kind kind) {
  const bool is_list = kind == Value::Kind::list;
  const char closer = is_list ? ']' : '}';
  const Span opening{position_, position_ + 1};
  descend(opening);
  ++brackets_;
  const Recorder::Scope node = enter(is_list ? Node::list : Node::map);
  take(Role::opening_bracket, opening);
  const Builder::Mark start = builder_.mark();
  const std::size_t errors = faults_.error_count();
  bool may_separate = false;
  for (skip_blanks_and_comments();; skip_blanks_and_comments()) {
    const char c = scanner_.at(position_);
    const Span here{position_, position_ + 1};
    if (is_closer(c)) {
      if (c != closer) error(Code::syntax, here, fmt::format("expected '{}', found '{}'", closer, c));
      take(Role::closing_bracket, here);
      break;
    }
    if (c == ',') {
      if (!may_separate) error(Code::syntax, here, "expected a value before this comma");
      may_separate = false;
      take(Role::comma, here);
      continue;
    }
    may_separate = true;
    if (is_list && plain_element()) continue;
    const Token token = token_at(position_);
    if (c == '\0' || starts_next_statement(token) ||
        (repairing_ && is_item_keyword(token.keyword) && !stands_alone(token.span, Site::key))) {
      expect_repair();
      if (!lost_rest_of_line_) {
        error(Code::unclosed, opening, fmt::format("this {} has no closing '{}'", is_list ? "list" : "map", closer));
      }
      break;
    }
    is_list ? value(Site::element) : map_entry();
  }
  if (faults_.error_count() == errors) {
    builder_.push_compound(kind, {opening.begin, position_}, start);
  } else {
    builder_.drop_since(start);
    builder_.push_invalid(opening);
  }
  --brackets_;
  --depth_;
}

void Parser::map_entry() {
  const Recorder::Scope node = enter(Node::entry);
  const std::uint32_t begin = position_;
  value(Site::key);
  const Span key{begin, position_};
  skip_blanks_and_comments();
  if (scanner_.at(position_) == ':') {
    take(Role::colon, {position_, position_ + 1});
    skip_blanks();
    return value(Site::element);
  }
  if (is_item_keyword(keyword_of(text(key)))) expect_repair();
  if (!lost_rest_of_line_) {
    error(Code::syntax, key, fmt::format("expected ':' after the key {}", quote(text(key))))
        .note("write KEY: VALUE, with quotes around either if it holds blanks");
  }
  // The rest of the entry would read as further keys.
  position_ = narrow(std::min(text_.find_first_of(",]}\n", key.end), text_.size()));
}

void Parser::spaced_bytes() {
  const Recorder::Scope node = enter(Node::literal);
  const std::uint32_t begin = position_;
  std::string spelling;
  for (;; skip_blanks_and_comments()) {
    const Span word{position_, scanner_.after_word(position_, "]#")};
    if (scanner_.at(position_) == '\0' || keyword_of(text(word)) != Keyword::none) {
      error(Code::unclosed, {begin, begin + 2}, "this byte string has no closing ']'");
      return builder_.push_invalid({begin, position_});
    }
    spelling += text(word);
    position_ = word.end;
    const bool is_last = scanner_.at(position_) == ']';
    record(Role::bytes, {word.begin, is_last ? word.end + 1 : word.end});
    if (is_last) break;
    spelling += ' ';
  }
  builder_.push_decoded(Value::Kind::word, {begin, ++position_}, spelling + "]");
}

void Parser::refuse_nesting(Span opening) {
  // Only a call or a bracket that was left open can take in the statements that follow it.
  if (open_calls_ > 0 || brackets_ > 0) expect_repair();
  error(Code::limit, opening, fmt::format("nesting goes past the limit of {} levels", limits::nesting));
  throw Abandoned();
}

}  // namespace bootstrap::detail::boot
