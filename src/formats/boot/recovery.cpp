#include "formats/boot/parser.hpp"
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

bool starts_with_curly_quote(std::string_view word) {
  const char32_t code = first_character(word).code;
  return (code >= 0x2018 && code <= 0x201F) || code == 0xAB || code == 0xBB;
}

}  // namespace

Fault& Parser::error(Code code, Span span, std::string message) {
  if (faults_.is_full()) throw Abandoned();
  return faults_.error(code, list_.place_of(span), std::move(message));
}

void Parser::expect_repair() const {
  if (!repairing_) throw Unbalanced();
}

void Parser::notice_layout(Span token) {
  line_indentation_ = scanner_.indentation(token.begin).value_or(line_indentation_);
}

bool Parser::starts_next_statement(Token token) const {
  if (!watching_layout_ || !is_statement_keyword(token.keyword)) return false;
  const std::optional<std::uint32_t> indentation = scanner_.indentation(token.span.begin);
  return indentation && *indentation <= statement_indentation_;
}

bool Parser::belongs_to_parent(const OpenObject& open, Token token) const {
  const char first = scanner_.at(token.span.begin);
  if (brackets_ > 0 && (first == ',' || first == ']' || first == '}')) return true;
  const std::optional<std::uint32_t> indentation = scanner_.indentation(token.span.begin);
  if (!open.is_indented || !indentation) return false;
  return *indentation < open.indentation || (*indentation == open.indentation && token.keyword != Keyword::end);
}

// A property or method may well be called `end`. Only a statement that does not close says otherwise.
bool Parser::lacks_name(Token token, std::string_view message, Span keyword) {
  if (!token.is_end_of_file() && !(repairing_ && is_reserved(token.keyword))) return false;
  expect_repair();
  error(Code::syntax, token.is_end_of_file() ? keyword : token.span, std::string(message));
  lost_rest_of_line_ |= token.is_end_of_file();
  return true;
}

bool Parser::lacks_value(Token word, Site site) {
  bool lacks = word.is_end_of_file();
  if (site == Site::item && is_reserved(word.keyword)) {
    lacks = !stands_alone(word.span, site) || scanner_.at(scanner_.after_blanks_and_comments(word.span.end)) == '\0' ||
            (repairing_ && scanner_.indentation(word.span.begin));
  } else if (site == Site::statement && (word.keyword == Keyword::let || word.keyword == Keyword::import)) {
    lacks = !stands_alone(word.span, site);
  } else if (starts_next_statement(word) && !stands_alone(word.span, site)) {
    expect_repair();
    lacks = true;
  }
  if (!lacks) return false;

  std::uint32_t before = position_;
  while (before > 0 && is_blank(scanner_.at(before - 1))) --before;
  const bool at_end = scanner_.at(position_) == '\0';
  const Span found{position_, std::max(word.span.end, position_ + 1)};
  if (at_end || scanner_.indentation(position_)) {
    error(Code::syntax, {before, before}, "expected a value here");
  } else {
    error(Code::syntax, found, fmt::format("expected a value before {}", quote(text(found))));
  }
  lost_rest_of_line_ |= at_end;
  builder_.push_invalid(word.span);
  return true;
}

void Parser::report_missing_end(const OpenObject& open) {
  expect_repair();
  if (open.may_have_lost_end || lost_rest_of_line_) return;
  const Builder::Object& object = open.object;
  const Span header{open.opening.begin, object.name.symbol != no_symbol ? object.name.span.end : object.type.span.end};
  error(Code::missing_end, header, fmt::format("this {} has no 'end'", list_.symbols[object.type.symbol]));
}

void Parser::report_bad_name(Span word, std::string_view what) {
  const std::string_view spelling = text(word);
  Fault& fault = error(Code::bad_name, word, fmt::format("{} cannot be the name of {}", quote(spelling), what));
  if (is_reserved(keyword_of(spelling))) {
    fault.note("it is a keyword");
  } else if (spelling.ends_with("()") && shape_of(spelling.substr(0, spelling.size() - 2)) != NameShape::other) {
    fault.suggest(std::string(spelling.substr(0, spelling.size() - 2)));
  } else if (spelling.ends_with(':') || contains(spelling, "=")) {
    fault.note("only blanks stand between a name and its value");
  } else if (is_digit(spelling[0])) {
    fault.note("a name cannot start with a digit, unless it is in quotes");
  } else if (starts_with_curly_quote(spelling) || spelling[0] == '\'') {
    fault.note(fmt::format("these are {} quotes; type straight double ones", spelling[0] == '\'' ? "single" : "curly"));
  } else {
    fault.note("a name holds letters, digits, '_' and '$'; put any other name in quotes");
  }
}

Keyword Parser::miscased_keyword(Token token) {
  const Keyword keyword = keyword_ignoring_case(text(token.span));
  if (!is_item_keyword(keyword)) return Keyword::none;
  error(Code::syntax, token.span, fmt::format("keywords are lower case, and {} is not", quote(text(token.span))))
      .suggest(lower(text(token.span)));
  return keyword;
}

// Returns the keyword that was probably meant, or skips to the next statement.
Keyword Parser::unexpected_statement(Token token) {
  const std::string_view word = text(token.span);
  const std::string meant = nearest_keyword(word, {"configure", "let", "import"});
  const bool miscased = equal_ignoring_case(word, meant);
  const std::string message = miscased ? fmt::format("keywords are lower case, and {} is not", quote(word))
                                       : fmt::format("expected 'configure', 'let' or 'import', found {}", quote(word));
  if (miscased || (!meant.empty() && scanner_.indentation(token.span.begin))) {
    error(Code::syntax, token.span, message).suggest(meant);
    return keyword_of(meant);
  }
  if (!is_item_keyword(token.keyword)) {
    explain_unexpected(error(Code::syntax, token.span, message), token.span);
  } else if (!may_have_lost_opening_) {
    error(Code::syntax, token.span, message).note("no object is open here; look for one 'end' too many");
  }
  for (Keyword previous = Keyword::none; !token.is_end_of_file(); token = next_token()) {
    if (is_statement_keyword(token.keyword) && (previous == Keyword::end || scanner_.indentation(token.span.begin))) {
      break;
    }
    previous = token.keyword;
    skip_token(token);
  }
  return Keyword::none;
}

// Such as `edn` or `end;`, with nothing after it that could belong to it.
bool Parser::is_misspelt_end(Token token) const {
  const std::string_view word = text(token.span);
  if (token.keyword != Keyword::none || equal_ignoring_case(word, "end") || nearest_item_keyword(word) != "end") {
    return false;
  }
  const Token next = token_at(scanner_.after_blanks_and_comments(token.span.end));
  return next.is_end_of_file() || next.keyword != Keyword::none;
}

// `with Peer Configure Leaf end`: read as the object that it was meant to be, so that its `end` closes no other.
bool Parser::misspelt_nested_object(OpenObject& open, Token token) {
  const Span word = last_word_;
  if (!open.last_item || scanner_.after_blanks(word.end) != token.span.begin) return false;
  if (nearest_keyword(text(word), {"configure"}).empty()) return false;
  error(Code::syntax, word,
        equal_ignoring_case(text(word), "configure")
            ? fmt::format("keywords are lower case, and {} is not", quote(text(word)))
            : fmt::format("expected 'configure', found {}", quote(text(word))))
      .suggest("configure");
  const Recorder::Scope node = enter(SyntaxNode::Kind::object);
  object(word, true);
  builder_.drop_since(*std::exchange(open.last_item, std::nullopt));
  open.object.is_damaged = open.may_have_lost_end = true;
  return true;
}

void Parser::unexpected_item(OpenObject& open, Token token) {
  if (misspelt_nested_object(open, token)) return;
  const std::string_view word = text(token.span);
  if (brackets_ > 0 && (word == "," || word == "]" || word == "}")) expect_repair();
  const bool after_unusual_space = byte_of(text_[token.span.begin - 1]) > 0x7F;
  if (!after_unusual_space && !lost_rest_of_line_) {
    Fault& fault =
        error(Code::syntax, token.span,
              fmt::format("expected 'with', 'construct', 'call', 'finally' or 'end', found {}", quote(word)));
    fault.suggest(nearest_item_keyword(word));
    const Name& name = open.object.name;
    const std::string in_place_of_name = open.last_item ? "" : nearest_item_keyword(list_.symbols[name.symbol]);
    if (fault.suggestion.empty() && !in_place_of_name.empty()) {
      fault.note(fmt::format("{} was read as the object's name; did you mean '{}'?", quote(text(name.span)),
                             in_place_of_name));
    } else if (fault.suggestion.empty()) {
      explain_unexpected(fault, token.span, open.last_item && builder_.last_item_is(Command::Op::construct));
    }
  }
  // On the same line, the word is probably the rest of the last value, whose first part would not convert.
  if (open.last_item && !scanner_.indentation(token.span.begin)) builder_.drop_since(*open.last_item);
  open.last_item.reset();
  open.object.is_damaged = true;
  may_have_lost_opening_ = true;
  if (!opens_nested_value(token)) skip_token(token);
  skip_to_item(open);
}

void Parser::explain_unexpected(Fault& fault, Span word, bool follows_construct) const {
  const std::string_view value = text(last_word_);
  const std::string one_each =
      follows_construct ? "'construct' takes one value; write another 'construct' before " + quote(text(word)) : "";
  if (value.empty() || scanner_.after_blanks(last_word_.end) != word.begin) {
    fault.note(one_each);
    return;
  }
  if (value == "#" || value == "//" || value == "/*") {
    fault.note(
        fmt::format("{} was read as the value: a comment cannot come between a name and its value", quote(value)));
  } else if (scanner_.indentation(word.begin)) {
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
        is_letter(value[0]) && is_letter(text_[word.begin]) && keyword_of(text(word)) == Keyword::none;
    fault.note(one_each).note(may_be_text ? "one value with blanks needs quotes" : "");
  } else {
    fault.note("a value with blanks needs quotes");
  }
}

// Keywords inside a skipped string must not count.
void Parser::skip_token(Token token) {
  const std::string_view line = text_.substr(token.span.begin);
  const std::size_t close = line.starts_with('"') ? find_closing_quote(line) : std::string_view::npos;
  const bool is_string = close != std::string_view::npos && !contains(line.substr(0, close), "\n");
  position_ = is_string ? token_at(token.span.begin + narrow(close)).span.end : token.span.end;
  record(Role::skipped, {token.span.begin, position_});
  const bool is_reference = std::exchange(last_skipped_, token.keyword) == Keyword::reference;
  if (!is_reference && shape_of(text(token.span)) == NameShape::identifier) {
    list_.skipped_words.push_back(intern(token.span));
  }
}

// The item keywords inside such a value are not those of the object around it.
bool Parser::opens_nested_value(Token token) const {
  const char first = scanner_.at(token.span.begin);
  return (token.keyword == Keyword::configure || first == '[' || first == '{') && !stands_alone(token.span, Site::item);
}

void Parser::skip_to_item(OpenObject& open) {
  open.may_have_lost_end = true;
  for (Token token = next_token(); !token.is_end_of_file() && !is_item_keyword(token.keyword); token = next_token()) {
    if (starts_next_statement(token)) return;
    if (opens_nested_value(token)) {
      const Builder::Mark start = builder_.mark();
      value(Site::item);
      builder_.drop_since(start);
    } else {
      skip_token(token);
    }
  }
}

}  // namespace bootstrap::detail::boot
