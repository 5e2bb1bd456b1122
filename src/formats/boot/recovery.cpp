#include "formats/boot/recovery.hpp"

#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::boot {
namespace {

std::string nearest_keyword(std::string_view word, std::initializer_list<std::string_view> keywords) {
  Nearest nearest(word);
  for (const std::string_view keyword : keywords) nearest.consider(keyword);
  return nearest.best();
}

std::string nearest_item_keyword(std::string_view word) {
  return nearest_keyword(word, {"with", "construct", "call", "finally", "end"});
}

}  // namespace

void Recovery::expect_repair() const {
  if (!repairing_) throw Unbalanced();
}

void Recovery::notice_layout(Span token) {
  line_indentation_ = cursor_.scanner.indentation(token.begin).value_or(line_indentation_);
}

bool Recovery::starts_next_statement(Word token) const {
  if (!watching_layout_ || cursor_.statement_at(token) == Statement::none) return false;
  const std::optional<std::uint32_t> indentation = cursor_.scanner.indentation(token.span.begin);
  return indentation && *indentation <= statement_indentation_;
}

bool Recovery::belongs_to_parent(const OpenObject& open, Word token) const {
  const char first = cursor_.scanner.at(token.span.begin);
  if (cursor_.brackets > 0 && (first == ',' || first == ']' || first == '}')) return true;
  const std::optional<std::uint32_t> indentation = cursor_.scanner.indentation(token.span.begin);
  if (!open.is_indented || !indentation) return false;
  return *indentation < open.indentation || (*indentation == open.indentation && token.keyword != Keyword::end);
}

// A property or method may well be called `end`. Only a statement that does not close says otherwise.
bool Recovery::lacks_name(Word token, std::string_view message, Span keyword) {
  if (!token.is_end_of_file() && !(repairing_ && is_reserved(token.keyword))) return false;
  expect_repair();
  cursor_.error(Code::syntax, token.is_end_of_file() ? keyword : token.span, std::string(message));
  cursor_.has_lost_line |= token.is_end_of_file();
  return true;
}

bool Recovery::lacks_value(Word word, Site site) {
  bool lacks = word.is_end_of_file();
  if (site == Site::item && is_reserved(word.keyword)) {
    lacks = !cursor_.stands_alone(word.span, site) ||
            cursor_.scanner.at(cursor_.scanner.after_blanks_and_comments(word.span.end)) == '\0' ||
            (repairing_ && cursor_.scanner.indentation(word.span.begin));
  } else if (site == Site::statement && (word.keyword == Keyword::let || word.keyword == Keyword::import)) {
    lacks = !cursor_.stands_alone(word.span, site);
  } else if (starts_next_statement(word) && !cursor_.stands_alone(word.span, site)) {
    expect_repair();
    lacks = true;
  }
  if (!lacks) return false;

  std::uint32_t before = cursor_.position;
  while (before > 0 && is_blank(cursor_.scanner.at(before - 1))) --before;
  const bool at_end = cursor_.scanner.at(cursor_.position) == '\0';
  const Span found{cursor_.position, std::max(word.span.end, cursor_.position + 1)};
  if (at_end || cursor_.scanner.indentation(cursor_.position)) {
    cursor_.error(Code::syntax, {before, before}, "expected a value here");
  } else {
    cursor_.error(Code::syntax, found, fmt::format("expected a value before {}", quote(cursor_.text(found))));
  }
  cursor_.has_lost_line |= at_end;
  builder_.push_invalid(word.span);
  return true;
}

void Recovery::report_missing_end(const OpenObject& open) {
  expect_repair();
  if (open.may_have_lost_end || cursor_.has_lost_line) return;
  const Builder::Object& object = open.object;
  const Span header{open.opening.begin, object.name.symbol != no_symbol ? object.name.span.end : object.type.span.end};
  const std::string what = object.type.symbol != no_symbol ? std::string(list_.symbols[object.type.symbol])
                                                           : quote(cursor_.text(open.opening));
  cursor_.error(Code::missing_end, header, fmt::format("this {} has no 'end'", what));
}

Keyword Recovery::miscased_keyword(Word token) {
  const Keyword keyword = keyword_ignoring_case(cursor_.text(token.span));
  if (!is_item_keyword(keyword)) return Keyword::none;
  cursor_
      .error(Code::syntax, token.span,
             fmt::format("keywords are lower case, and {} is not", quote(cursor_.text(token.span))))
      .suggest(lower(cursor_.text(token.span)));
  return keyword;
}

// Returns the statement that was probably meant, or skips to the next one.
Statement Recovery::unexpected_statement(Word token) {
  if (cursor_.statement_at(token) != Statement::none) {
    misplaced_word(token);
    return Statement::none;
  }
  const std::string_view word = cursor_.text(token.span);
  // Too many words are one letter away from `if` and `for`.
  const std::string meant =
      stands_by_itself(statement_of(lower(word)))
          ? lower(word)
          : nearest_keyword(word, {"configure", "let", "import", "define", "extend", "autowire", "barrier"});
  const bool miscased = equal_ignoring_case(word, meant);
  const std::string message =
      miscased ? fmt::format("keywords are lower case, and {} is not", quote(word))
               : fmt::format("expected 'configure', 'let', 'import' or another statement, found {}", quote(word));
  if (miscased ||
      (!meant.empty() && !is_item_keyword(token.keyword) && cursor_.scanner.indentation(token.span.begin))) {
    cursor_.error(Code::syntax, token.span, message).suggest(meant);
    return statement_of(meant);
  }
  if (!is_item_keyword(token.keyword)) {
    explain_unexpected(cursor_.error(Code::syntax, token.span, message), token.span);
  } else if (token.keyword == Keyword::end && lost_blocks_ > 0) {
    --lost_blocks_;
  } else if (!may_have_lost_opening_) {
    cursor_.error(Code::syntax, token.span, message)
        .note(cursor_.blocks > 0 ? "no object is open here; to add to an earlier one, write 'extend NAME' before this"
                                 : "no object is open here; look for one 'end' too many");
  }
  skip_to_statement(token);
  return Statement::none;
}

// A `takes`, `elif` or `else` outside its block.
void Recovery::misplaced_word(Word token) {
  const bool is_parameter = cursor_.statement_at(token) == Statement::takes;
  cursor_.error(Code::syntax, token.span, fmt::format("{} cannot stand here", quote(cursor_.text(token.span))))
      .note(is_parameter ? "the parameters of a 'define' come right after its name"
                         : "no 'if' is open here; an 'if' has one 'end', after its last branch");
  if (is_parameter) list_.skipped_words.push_back(lexer_.intern(cursor_.token_after(token.span).span));
  lost_blocks_ += is_parameter ? 0 : 1;
  do {
    skip_token(token);
    token = cursor_.next_token();
  } while (!cursor_.follows_statement(token) && !cursor_.scanner.indentation(token.span.begin));
}

void Recovery::skip_to_statement(Word token) {
  const std::uint32_t own_indentation = cursor_.scanner.indentation_of_line(token.span.begin);
  const bool may_open_block = !is_item_keyword(token.keyword) && cursor_.scanner.indentation(token.span.begin);
  for (Keyword previous = token.keyword;; previous = token.keyword) {
    skip_token(token);
    token = cursor_.next_token();
    const std::optional<std::uint32_t> indentation = cursor_.scanner.indentation(token.span.begin);
    const bool closes_block = cursor_.blocks > 0 && indentation && *indentation <= block_indentation_;
    if (token.is_end_of_file() || closes_block) return;
    if (cursor_.statement_at(token) == Statement::none || (previous != Keyword::end && !indentation)) continue;
    if (may_open_block && indentation > own_indentation) ++lost_blocks_;
    return;
  }
}

// Such as `edn` or `end;`, with nothing after it that could belong to it.
bool Recovery::is_misspelt_end(Word token) const {
  const std::string_view word = cursor_.text(token.span);
  if (token.keyword != Keyword::none || equal_ignoring_case(word, "end") || nearest_item_keyword(word) != "end") {
    return false;
  }
  const Word next = cursor_.token_at(cursor_.scanner.after_blanks_and_comments(token.span.end));
  return next.is_end_of_file() || next.keyword != Keyword::none;
}

// `with Peer Configure Leaf end`: read as the object that it was meant to be, so that its `end` closes no other.
bool Recovery::misspelt_nested_object(OpenObject& open, Word token) {
  const Span word = cursor_.last_word;
  if (!open.last_item || cursor_.scanner.after_blanks(word.end) != token.span.begin) return false;
  if (nearest_keyword(cursor_.text(word), {"configure"}).empty()) return false;
  cursor_
      .error(Code::syntax, word,
             equal_ignoring_case(cursor_.text(word), "configure")
                 ? fmt::format("keywords are lower case, and {} is not", quote(cursor_.text(word)))
                 : fmt::format("expected 'configure', found {}", quote(cursor_.text(word))))
      .suggest("configure");
  const Recorder::Scope node = cursor_.enter(SyntaxNode::Kind::object);
  grammar_.nested_object(word);
  builder_.drop_since(*std::exchange(open.last_item, std::nullopt));
  open.object.is_damaged = open.may_have_lost_end = true;
  return true;
}

void Recovery::unexpected_item(OpenObject& open, Word token) {
  if (misspelt_nested_object(open, token)) return;
  const std::string_view word = cursor_.text(token.span);
  if (cursor_.brackets > 0 && (word == "," || word == "]" || word == "}")) expect_repair();
  const bool after_unusual_space = byte_of(cursor_.whole[token.span.begin - 1]) > 0x7F;
  if (!after_unusual_space && !cursor_.has_lost_line) {
    Fault& fault =
        cursor_.error(Code::syntax, token.span,
                      fmt::format("expected 'with', 'construct', 'call', 'finally' or 'end', found {}", quote(word)));
    fault.suggest(nearest_item_keyword(word));
    const Name& name = open.object.name;
    const std::string in_place_of_name = open.last_item ? "" : nearest_item_keyword(list_.symbols[name.symbol]);
    if (fault.suggestion.empty() && !in_place_of_name.empty()) {
      fault.note(fmt::format("{} was read as the object's name; did you mean '{}'?", quote(cursor_.text(name.span)),
                             in_place_of_name));
    } else if (fault.suggestion.empty()) {
      explain_unexpected(fault, token.span, open.last_item && builder_.last_item_is(Command::Op::construct));
    }
  }
  // On the same line, the word is probably the rest of the last value, whose first part would not convert.
  if (open.last_item && !cursor_.scanner.indentation(token.span.begin)) builder_.drop_since(*open.last_item);
  open.last_item.reset();
  open.object.is_damaged = true;
  may_have_lost_opening_ = true;
  if (!opens_nested_value(token)) skip_token(token);
  skip_to_item(open);
}

void Recovery::explain_unexpected(Fault& fault, Span word, bool follows_construct) const {
  const std::string_view value = cursor_.text(cursor_.last_word);
  const std::string one_each =
      follows_construct ? "'construct' takes one value; write another 'construct' before " + quote(cursor_.text(word))
                        : "";
  if (trim(cursor_.text({word.begin - std::min(word.begin, 20U), word.begin})).ends_with(" all") &&
      !cursor_.scanner.indentation(word.begin)) {
    fault.note(
        fmt::format("for every object of a class, write: reference all<{}>", first_characters(cursor_.text(word), 80)));
    return;
  }
  if (value.empty() || cursor_.scanner.after_blanks(cursor_.last_word.end) != word.begin) {
    fault.note(one_each);
    return;
  }
  if (value == "#" || value == "//" || value == "/*") {
    fault.note(
        fmt::format("{} was read as the value: a comment cannot come between a name and its value", quote(value)));
  } else if (cursor_.scanner.indentation(word.begin)) {
    fault.note(one_each);
  } else if (starts_with_curly_quote(value) || value[0] == '\'') {
    fault.note(fmt::format("{} quotes do not make a string; type straight double ones: \"",
                           value[0] == '\'' ? "single" : "curly"));
  } else if (value == "text" || value == "eval") {
    fault.note(fmt::format("what follows '{}' goes in quotes", value));
  } else if (value == "=" || value == ":") {
    fault.note(fmt::format("{} was read as the value: only blanks stand between a name and its value", quote(value)));
  } else if (const std::string meant = nearest_keyword(value, {"reference", "configure", "env", "escaped"});
             !meant.empty() && meant != value) {
    fault.note(fmt::format("{} was read as the value; did you mean '{}'?", quote(value), meant));
  } else if (follows_construct) {
    // Two words may be one text, but a number and a word hardly are.
    const bool may_be_text =
        is_letter(value[0]) && is_letter(cursor_.whole[word.begin]) && keyword_of(cursor_.text(word)) == Keyword::none;
    fault.note(one_each).note(may_be_text ? "one value with blanks needs quotes" : "");
  } else {
    fault.note("a value with blanks needs quotes");
  }
}

// Keywords inside a skipped string must not count.
void Recovery::skip_token(Word token) {
  const std::string_view line = cursor_.whole.substr(token.span.begin);
  const std::size_t close = line.starts_with('"') ? find_closing_quote(line) : std::string_view::npos;
  const bool is_string = close != std::string_view::npos && !contains(line.substr(0, close), "\n");
  cursor_.position = is_string ? cursor_.token_at(token.span.begin + narrow(close)).span.end : token.span.end;
  cursor_.record(Role::skipped, {token.span.begin, cursor_.position});
  const bool is_reference = std::exchange(last_skipped_, token.keyword) == Keyword::reference;
  if (!is_reference && shape_of(cursor_.text(token.span)) == NameShape::identifier) {
    list_.skipped_words.push_back(lexer_.intern(token.span));
  }
}

// The item keywords inside such a value are not those of the object around it.
bool Recovery::opens_nested_value(Word token) const {
  const char first = cursor_.scanner.at(token.span.begin);
  return (token.keyword == Keyword::configure || first == '[' || first == '{') &&
         !cursor_.stands_alone(token.span, Site::item);
}

void Recovery::skip_to_item(OpenObject& open) {
  open.may_have_lost_end = true;
  for (Word token = cursor_.next_token(); !token.is_end_of_file() && !is_item_keyword(token.keyword);
       token = cursor_.next_token()) {
    if (starts_next_statement(token)) return;
    if (opens_nested_value(token)) {
      const Builder::Mark start = builder_.mark();
      grammar_.item_value();
      builder_.drop_since(start);
    } else {
      skip_token(token);
    }
  }
}

void Recovery::refuse_nesting(Span opening) {
  // Only a call, a bracket or a block that was left open can take in the statements that follow it.
  if (cursor_.open_calls > 0 || cursor_.brackets > 0 || cursor_.blocks > 0) expect_repair();
  cursor_.error(Code::limit, opening, too_deep_message());
  throw Abandoned();
}

void Recovery::repair() { repairing_ = watching_layout_ = true; }

Statement Recovery::begin_statement(const Word& token) {
  cursor_.has_lost_line = false;
  if (watching_layout_) {
    notice_layout(token.span);
    statement_indentation_ = line_indentation_;
  }
  Statement statement = token.keyword == Keyword::configure ? Statement::configure : cursor_.statement_at(token);
  if (!stands_by_itself(statement)) statement = unexpected_statement(token);
  may_have_lost_opening_ = false;
  return statement;
}

void Recovery::begin_block(OpenBlock& open) {
  descend(open.opening);
  ++cursor_.blocks;
  open.indentation = cursor_.scanner.indentation_of_line(open.opening.begin);
  open.outer_indentation = std::exchange(parent_indentation_, open.indentation);
  open.outer_block_indentation = std::exchange(block_indentation_, open.indentation);
}

void Recovery::end_block(const OpenBlock& open) {
  parent_indentation_ = open.outer_indentation;
  block_indentation_ = open.outer_block_indentation;
  --cursor_.blocks;
  --cursor_.depth;
}

// Whether the token is where the next statement, or the next branch, would stand.
bool Recovery::meets_statement(const OpenObject& open, Word token) const {
  if (is_statement_keyword(token.keyword)) return true;
  const auto starts_line_with_one = [&](Word word) {
    const std::optional<std::uint32_t> indentation = cursor_.scanner.indentation(word.span.begin);
    return indentation && cursor_.statement_at(word) != Statement::none &&
           *indentation <= cursor_.scanner.indentation_of_line(open.opening.begin);
  };
  // The shortcuts take such a word for the object's name.
  if (!open.last_item && open.object.name.symbol != no_symbol && starts_line_with_one({open.object.name.span}))
    expect_repair();
  const Statement statement = cursor_.statement_at(token);
  const bool is_branch = statement == Statement::next_branch || statement == Statement::last_branch;
  return starts_line_with_one(token) || (is_branch && cursor_.blocks > 0);
}

// An `if` or `for` among items, which is skipped as far as its layout goes.
bool Recovery::block_in_object(OpenObject& open, Word token) {
  const Statement statement = cursor_.statement_at(token);
  const std::optional<std::uint32_t> own = cursor_.scanner.indentation(token.span.begin);
  if ((statement != Statement::branch && statement != Statement::loop) || !own) return false;
  cursor_
      .error(Code::syntax, token.span, fmt::format("{} cannot stand inside an object", quote(cursor_.text(token.span))))
      .note("put it after the object, around 'extend NAME' with these items");
  open.object.is_damaged = open.may_have_lost_end = true;
  for (bool is_last = false; !is_last;) {
    skip_token(token);
    token = cursor_.next_token();
    const std::uint32_t indentation = cursor_.scanner.indentation(token.span.begin).value_or(UINT32_MAX);
    const bool is_own_end = indentation == *own && token.keyword == Keyword::end;
    const bool is_branch = cursor_.text(token.span) == "else" || cursor_.text(token.span) == "elif";
    if (is_own_end) skip_token(token);
    is_last = token.is_end_of_file() || indentation < *own || (indentation == *own && !is_branch);
  }
  return true;
}

// The `{` of `configure Pool {`.
bool Recovery::brace(OpenObject& open, Word token) {
  if (open.last_item || open.has_brace || cursor_.text(token.span) != "{") return false;
  cursor_.error(Code::syntax, token.span, "an object has no braces").note("remove it, and close the object with 'end'");
  open.has_brace = open.may_have_lost_end = true;
  skip_token(token);
  return true;
}

bool Recovery::mend_item(OpenObject& open, Word& token) {
  if (watching_layout_) notice_layout(token.span);
  if (repairing_ && is_misspelt_end(token)) {
    cursor_.error(Code::syntax, token.span, fmt::format("expected 'end', found {}", quote(cursor_.text(token.span))))
        .suggest("end");
    cursor_.take(Role::end, token.span);
    return false;
  }
  if (open.has_brace && cursor_.text(token.span) == "}") {
    cursor_.take(Role::end, token.span);
    return false;
  }
  if (token.is_end_of_file() || (!is_item_keyword(token.keyword) && meets_statement(open, token)) ||
      (repairing_ && belongs_to_parent(open, token))) {
    report_missing_end(open);
    return false;
  }
  if (!is_item_keyword(token.keyword)) token.keyword = miscased_keyword(token);
  if (!is_item_keyword(token.keyword) && !brace(open, token) && !block_in_object(open, token))
    unexpected_item(open, token);
  return true;
}

bool Recovery::cuts_arguments_short(Word token) const {
  if (token.is_end_of_file() || starts_next_statement(token)) return true;
  // After `call start`, an `if` or a `}` on a line of its own has been read as an argument.
  const bool is_slip = cursor_.statement_at(token) != Statement::none || cursor_.text(token.span) == "}";
  if (repairing_ && is_slip && cursor_.scanner.indentation(token.span.begin)) return true;
  return repairing_ && (is_item_keyword(keyword_ignoring_case(cursor_.text(token.span))) || is_misspelt_end(token));
}

bool Recovery::cuts_collection_short(Word token, Span opening) {
  const bool is_cut = cursor_.scanner.at(cursor_.position) == '\0' || starts_next_statement(token) ||
                      (repairing_ && is_item_keyword(token.keyword) && !cursor_.stands_alone(token.span, Site::key));
  if (!is_cut) return false;
  expect_repair();
  const bool is_list = cursor_.scanner.at(opening.begin) == '[';
  if (!cursor_.has_lost_line)
    cursor_.error(Code::unclosed, opening, is_list ? "this list has no closing ']'" : "this map has no closing '}'");
  return true;
}

void Recovery::lacks_colon(Span key) {
  if (is_item_keyword(keyword_of(cursor_.text(key)))) expect_repair();
  if (!cursor_.has_lost_line) {
    cursor_.error(Code::syntax, key, fmt::format("expected ':' after the key {}", quote(cursor_.text(key))))
        .note("write KEY: VALUE, with quotes around either if it holds blanks");
  }
  // The rest of the entry would read as further keys.
  cursor_.position = narrow(std::min(cursor_.whole.find_first_of(",]}\n", key.end), cursor_.whole.size()));
}

}  // namespace bootstrap::detail::boot
