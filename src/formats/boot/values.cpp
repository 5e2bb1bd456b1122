#include "formats/boot/values.hpp"

#include "support/format.hpp"

namespace bootstrap::detail::boot {
namespace {

using ValueNode = SyntaxNode::Kind;

ValueNode value_kind_of(Keyword keyword) {
  if (keyword == Keyword::configure) return ValueNode::object;
  return keyword == Keyword::reference ? ValueNode::reference
         : keyword == Keyword::env     ? ValueNode::env
                                       : ValueNode::literal;
}

bool string_follows(const Cursor& cursor, Span keyword) {
  const std::uint32_t next = cursor.scanner.after_blanks_and_comments(keyword.end);
  const Span word{next, cursor.scanner.after_word(next)};
  const bool is_escaped =
      cursor.text(word) == "escaped" && cursor.scanner.at(cursor.scanner.after_blanks_and_comments(word.end)) == '"';
  return cursor.scanner.at(next) == '"' || raw_string_guards(cursor.text(word)) > 0 || is_escaped;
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

void ValueParser::value(Site site) {
  const char first = cursor_.scanner.at(cursor_.position);
  if (first == '"') return lexer_.quoted_string(Escapes::quote_only, site);
  if (site >= Site::element && (first == '[' || first == '{')) {
    return collection(first == '[' ? Value::Kind::list : Value::Kind::map);
  }
  const Span span{cursor_.position, cursor_.after_word(cursor_.position, site)};
  const Word word{span, keyword_of(cursor_.text(span))};
  const bool may_be_special = word.keyword != Keyword::none || word.is_end_of_file() || first == '[' || first == '{' ||
                              first == '@' || first == '\'' || byte_of(first) > 0x7F;
  if (may_be_special && special_value(word, site)) return;
  builder_.push_text(Value::Kind::word, span, span);
  cursor_.last_word = span;
  cursor_.take(first == '@' && opens_byte_string(cursor_.text(span)) ? Role::bytes : Role::word, span);
}

// Returns false, having read nothing, if the word is a plain literal.
bool ValueParser::special_value(Word word, Site site) {
  if (recovery_.lacks_value(word, site)) return true;
  if (word.keyword != Keyword::none) return !cursor_.stands_alone(word.span, site) && keyword_value(word, site);

  const std::string_view spelling = cursor_.text(word.span);
  if (raw_string_guards(spelling) > 0) {
    lexer_.raw_string(site);
    return true;
  }
  const bool is_bytes = opens_byte_string(spelling);
  if (!is_bytes && spelling[0] != '[' && spelling[0] != '{') {
    lexer_.warn_of_odd_quotes(word.span, site);
    return false;
  }
  // A list without blanks stays text, which converts to the same list and can still be an address like [::1].
  if (site < Site::element && is_balanced(spelling)) return false;
  if (site == Site::item && cursor_.stands_alone(word.span, site) &&
      !(cursor_.scanner.starts_comment(cursor_.scanner.after_blanks(word.span.end)) &&
        stops_where_no_comment_starts(spelling))) {
    return false;
  }
  if (is_bytes) {
    spaced_bytes();
  } else {
    collection(spelling[0] == '[' ? Value::Kind::list : Value::Kind::map);
  }
  return true;
}

bool ValueParser::computed_value(Word keyword, Site site) {
  if (!string_follows(cursor_, keyword.span)) return false;
  const Builder::Mark start = builder_.mark();
  const Recorder::Scope node = cursor_.enter(ValueNode::computed);
  cursor_.take(Role::value_keyword, keyword.span);
  cursor_.skip_blanks_and_comments();
  value(site);
  builder_.push_compound(keyword.keyword == Keyword::text ? Value::Kind::text : Value::Kind::eval,
                         {keyword.span.begin, cursor_.position}, start);
  return true;
}

bool ValueParser::keyword_value(Word word, Site site) {
  if (word.keyword == Keyword::text || word.keyword == Keyword::eval) return computed_value(word, site);
  if (word.keyword == Keyword::escaped) {
    if (cursor_.scanner.at(cursor_.scanner.after_blanks_and_comments(word.span.end)) != '"') return false;
  } else if (word.keyword != Keyword::reference && word.keyword != Keyword::configure && word.keyword != Keyword::env) {
    return false;
  }
  const Recorder::Scope node = cursor_.enter(value_kind_of(word.keyword));
  cursor_.take(word.keyword == Keyword::configure ? Role::statement_keyword : Role::value_keyword, word.span);
  cursor_.skip_blanks_and_comments();
  if (word.keyword == Keyword::reference) {
    reference(site);
  } else if (word.keyword == Keyword::configure) {
    grammar_.nested_object(word.span);
  } else if (word.keyword == Keyword::env) {
    environment_value(word.span, site);
  } else {
    lexer_.quoted_string(Escapes::all, site);
  }
  return true;
}

// As in `"max size": 5`. Returns false, having read nothing, if there is no such label.
bool ValueParser::quoted_label_argument() {
  const std::size_t close = find_closing_quote(cursor_.whole.substr(cursor_.position));
  if (close == std::string_view::npos) return false;
  const Span colon{cursor_.position + narrow(close) + 1, cursor_.position + narrow(close) + 2};
  if (cursor_.scanner.at(colon.begin) != ':' || !is_blank(cursor_.scanner.at(colon.end)) ||
      cursor_.stands_alone(colon, Site::item)) {
    return false;
  }
  labelled_value(lexer_.quoted_name(Site::key, false));
  return true;
}

// A colon follows the label.
void ValueParser::labelled_value(Name label) {
  const Recorder::Scope node = cursor_.enter(ValueNode::named, label.span.begin);
  cursor_.record(Role::label, label.span);
  cursor_.take(Role::colon, {label.span.end, label.span.end + 1});
  const Builder::Mark start = builder_.mark();
  builder_.push_reference(label);
  cursor_.skip_blanks_and_comments();
  value(Site::item);
  builder_.push_compound(Value::Kind::named, label.span, start);
}

void ValueParser::argument() {
  if (cursor_.scanner.at(cursor_.position) == '"' && quoted_label_argument()) return;
  const Span word{cursor_.position, cursor_.scanner.after_word(cursor_.position)};
  const Span label{word.begin, word.end - 1};
  if (!cursor_.text(word).ends_with(':') || shape_of(cursor_.text(label)) == NameShape::other ||
      cursor_.stands_alone(word, Site::item)) {
    return value(Site::item);
  }
  labelled_value({lexer_.intern(label), label});
}

bool ValueParser::is_computed_name(Word word) const {
  return word.keyword == Keyword::text && string_follows(cursor_, word.span);
}

void ValueParser::computed_name(Word keyword, Site site) {
  const Builder::Mark start = builder_.mark();
  const Recorder::Scope node = cursor_.enter(ValueNode::computed);
  cursor_.take(Role::value_keyword, keyword.span);
  cursor_.skip_blanks_and_comments();
  lexer_.allow_dot_after_string(true);
  value(site);
  lexer_.allow_dot_after_string(false);
  builder_.push_compound(Value::Kind::text, {keyword.span.begin, cursor_.position}, start);
}

// Among several values, `reference text "a"` has been two of them. `expand` parts it again where something is named
// `text`, but for these forms.
bool ValueParser::is_reference_and_string(Word word, Site site) const {
  if (site == Site::key || (site != Site::element && cursor_.open_calls == 0)) return false;
  std::string_view rest = cursor_.whole.substr(cursor_.token_after(word.span).span.begin);
  if (rest.starts_with("escaped"))
    rest = cursor_.whole.substr(cursor_.token_after(cursor_.token_after(word.span).span).span.begin);
  const std::size_t guards = raw_string_guards(rest);
  const std::size_t close = guards > 0 ? find_closing_raw_quote(rest, guards) : find_closing_quote(rest);
  const bool is_key = close != std::string_view::npos && trim(rest.substr(close + guards + 1, 80)).starts_with(':');
  return is_key || cursor_.open_defaults > 0;
}

bool ValueParser::all_of_class(Span word, Site site) {
  constexpr std::string_view opening = "all<";
  if (!cursor_.text(word).starts_with(opening)) return false;
  const Builder::Mark start = builder_.mark();
  Span name{word.begin + narrow(opening.size()), word.end - 1};
  const std::size_t close = cursor_.scanner.at(name.begin) == '"' ? find_closing_quote(cursor_.whole.substr(name.begin))
                                                                  : std::string_view::npos;
  if (close != std::string_view::npos) {
    name.end = name.begin + narrow(close) + 1;
    word.end = cursor_.after_word(name.end, site);
  }
  if (word.end != name.end + 1 || cursor_.scanner.at(name.end) != '>' || name.begin >= name.end) return false;
  const Symbol symbol =
      close == std::string_view::npos
          ? lexer_.intern(name)
          : builder_.intern_copy(unescape(cursor_.text({name.begin + 1, name.end - 1}), Escapes::quote_only).text);
  builder_.push_reference({symbol, name});
  builder_.push_compound(Value::Kind::all, word, start);
  cursor_.take(Role::all, word);
  return true;
}

void ValueParser::reference(Site site) {
  const Span span{cursor_.position, cursor_.after_word(cursor_.position, site)};
  if (const Word word{span, keyword_of(cursor_.text(span))};
      is_computed_name(word) && !is_reference_and_string(word, site)) {
    const Builder::Mark start = builder_.mark();
    computed_name(word, site);
    return member_path(start, span.begin, site);
  }
  if (all_of_class(span, site)) return;
  const Symbol symbol = lexer_.intern(span);
  if (lexer_.shape_of_symbol(symbol) == NameShape::other) return member_path(builder_.mark(), span.begin, site);
  builder_.push_reference({symbol, span});
  cursor_.take(Role::reference, span);
}

Name ValueParser::part_of_path(std::uint32_t begin, Site site) {
  if (cursor_.scanner.at(cursor_.position) == '"') return lexer_.quoted_name(site, true);
  const std::string_view delimiters = site == Site::key ? ".,]}:" : site == Site::element ? ".,]}" : ".";
  const Span span{cursor_.position, cursor_.scanner.after_word(cursor_.position, delimiters)};
  cursor_.position = span.end;
  if (span.begin == span.end)
    cursor_.error(Code::syntax, {begin, cursor_.after_word(cursor_.position, site)}, "expected a name");
  return {lexer_.intern(span), span};
}

// Since `start` there may be a computed name.
void ValueParser::member_path(Builder::Mark start, std::uint32_t begin, Site site) {
  const bool is_computed = cursor_.position != begin;
  bool has_members = false;
  for (bool is_first = !is_computed; is_first || cursor_.scanner.at(cursor_.position) == '.'; is_first = false) {
    if (!is_first) cursor_.take(Role::dot, {cursor_.position, cursor_.position + 1});
    const Name part = part_of_path(begin, site);
    cursor_.record(is_first ? Role::reference : Role::member, part.span);
    if (part.symbol == no_symbol) {
      cursor_.position = cursor_.after_word(cursor_.position, site);
      builder_.drop_since(start);
      return builder_.push_invalid({begin, cursor_.position});
    }
    builder_.push_reference(part);
    has_members = !is_first;
  }
  if (has_members || is_computed) builder_.push_compound(Value::Kind::member, {begin, cursor_.position}, start);
}

Name ValueParser::property_path() {
  const std::uint32_t begin = cursor_.position;
  Name first;
  for (;;) {
    const bool is_quoted = cursor_.scanner.at(cursor_.position) == '"';
    const Name part = part_of_path(begin, Site::item);
    cursor_.record(Role::property, part.span);
    if (part.symbol == no_symbol) return part;
    if (!is_quoted && lexer_.shape_of_symbol(part.symbol) == NameShape::other)
      lexer_.report_bad_name(part.span, "a property");
    part.span.begin == begin ? void(first = part) : builder_.push_reference(part);
    if (cursor_.scanner.at(cursor_.position) != '.') return first;
    cursor_.take(Role::dot, {cursor_.position, cursor_.position + 1});
  }
}

void ValueParser::environment_value(Span keyword, Site site) {
  recovery_.descend(keyword);
  const Builder::Mark start = builder_.mark();
  const std::uint32_t begin = cursor_.position;
  if (cursor_.scanner.at(cursor_.position) == '"') {
    lexer_.quoted_string(Escapes::quote_only, site, Role::variable);
  } else {
    cursor_.take(Role::variable, {begin, cursor_.after_word(begin, site)});
    builder_.push_text(Value::Kind::word, {begin, cursor_.position}, {begin, cursor_.position});
  }
  const Span whole{keyword.begin, cursor_.position};

  const std::uint32_t next = cursor_.scanner.after_blanks_and_comments(cursor_.position);
  if (cursor_.text({next, cursor_.after_word(next, site)}) == "or") {
    cursor_.skip_blanks_and_comments();
    cursor_.take(Role::value_keyword, {cursor_.position, cursor_.position + 2});
    cursor_.skip_blanks();
    const std::uint32_t objects = list_.object_count;
    const Span fallback{cursor_.position, cursor_.after_word(cursor_.position, site)};
    ++cursor_.open_defaults;
    value(site);
    --cursor_.open_defaults;
    if (list_.object_count != objects) {
      cursor_
          .error(Code::syntax, fallback,
                 "the default of 'env' cannot define an object, which would be built either way")
          .note("define the object before, and write 'or reference NAME'");
    }
  }
  builder_.push_compound(Value::Kind::env, whole, start);
  --cursor_.depth;
}

void ValueParser::collection(Value::Kind kind) {
  const bool is_list = kind == Value::Kind::list;
  const char closer = is_list ? ']' : '}';
  const Span opening{cursor_.position, cursor_.position + 1};
  recovery_.descend(opening);
  ++cursor_.brackets;
  const Recorder::Scope node = cursor_.enter(is_list ? ValueNode::list : ValueNode::map);
  cursor_.take(Role::opening_bracket, opening);
  const Builder::Mark start = builder_.mark();
  const std::size_t errors = cursor_.faults.error_count();
  bool may_separate = false;
  for (cursor_.skip_blanks_and_comments();; cursor_.skip_blanks_and_comments()) {
    const char c = cursor_.scanner.at(cursor_.position);
    const Span here{cursor_.position, cursor_.position + 1};
    if (is_closer(c)) {
      if (c != closer) cursor_.error(Code::syntax, here, fmt::format("expected '{}', found '{}'", closer, c));
      cursor_.take(Role::closing_bracket, here);
      break;
    }
    if (c == ',') {
      if (!may_separate) cursor_.error(Code::syntax, here, "expected a value before this comma");
      may_separate = false;
      cursor_.take(Role::comma, here);
      continue;
    }
    may_separate = true;
    if (is_list && shortcuts_.is_allowed() && shortcuts_.plain_element()) continue;
    if (recovery_.cuts_collection_short(cursor_.token_at(cursor_.position), opening)) break;
    is_list ? value(Site::element) : map_entry();
  }
  if (cursor_.faults.error_count() == errors) {
    builder_.push_compound(kind, {opening.begin, cursor_.position}, start);
  } else {
    builder_.drop_since(start);
    builder_.push_invalid(opening);
  }
  --cursor_.brackets;
  --cursor_.depth;
}

void ValueParser::map_entry() {
  const Recorder::Scope node = cursor_.enter(ValueNode::entry);
  const std::uint32_t begin = cursor_.position;
  value(Site::key);
  const Span key{begin, cursor_.position};
  cursor_.skip_blanks_and_comments();
  if (cursor_.scanner.at(cursor_.position) == ':') {
    cursor_.take(Role::colon, {cursor_.position, cursor_.position + 1});
    cursor_.skip_blanks();
    return value(Site::element);
  }
  recovery_.lacks_colon(key);
}

void ValueParser::spaced_bytes() {
  const Recorder::Scope node = cursor_.enter(ValueNode::literal);
  const std::uint32_t begin = cursor_.position;
  std::string spelling;
  for (;; cursor_.skip_blanks_and_comments()) {
    const Span word{cursor_.position, cursor_.scanner.after_word(cursor_.position, "]#")};
    if (cursor_.scanner.at(cursor_.position) == '\0' || keyword_of(cursor_.text(word)) != Keyword::none) {
      cursor_.error(Code::unclosed, {begin, begin + 2}, "this byte string has no closing ']'");
      return builder_.push_invalid({begin, cursor_.position});
    }
    spelling += cursor_.text(word);
    cursor_.position = word.end;
    const bool is_last = cursor_.scanner.at(cursor_.position) == ']';
    cursor_.record(Role::bytes, {word.begin, is_last ? word.end + 1 : word.end});
    if (is_last) break;
    spelling += ' ';
  }
  builder_.push_decoded(Value::Kind::word, {begin, ++cursor_.position}, spelling + "]");
}

}  // namespace bootstrap::detail::boot
