#include "formats/boot/comments.hpp"
#include "formats/boot/parser.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::boot {

std::uint32_t Parser::after_token_in_brackets(std::uint32_t offset) const {
  const std::uint32_t end = after_word(offset, Site::element);
  return end > offset || scanner_.at(offset) == '\0' ? end : offset + 1;
}

void Parser::add_shapes() {
  while (shapes_.size() < list_.symbols.size()) shapes_.push_back(shape_of(list_.symbols[narrow(shapes_.size())]));
}

void Parser::skip_comments() {
  while (scanner_.starts_comment(position_)) {
    const std::optional<std::uint32_t> end = scanner_.after_comment(position_);
    record(Role::comment, {position_, end.value_or(narrow(text_.size()))});
    if (!end) {
      error(Code::unclosed, {position_, position_ + 2}, "this comment has no closing '*/'")
          .note("if it is a value, put it in quotes");
      throw Abandoned();
    }
    if (const Span comment{position_, *end}; (brackets_ > 0 || open_calls_ > 0) && looks_like_value(text(comment))) {
      faults_.warning(Code::accidental_comment, list_.place_of(comment), "this is a comment, not a value")
          .note("put a value in quotes, or a blank after the mark that starts a comment");
    }
    position_ = *end;
    skip_blanks();
  }
}

void Parser::report_unusual_spaces(std::uint32_t from) {
  while (from < position_ && is_blank(text_[from])) ++from;
  if (from == position_) return;
  const Character space = first_character(text_.substr(from));
  error(Code::odd_character, {from, from + narrow(space.size)}, unusual_space_message(space.code))
      .note("type a plain space in its place, or put the value in quotes");
}

// Such a word is a valid literal, but hardly what was meant.
void Parser::warn_of_odd_quotes(Span word, Site site) {
  const std::string_view spelling = text(word);
  const bool single = spelling.starts_with('\'');
  if (!single && !is_curly_quote(first_character(spelling).code)) return;
  const std::string_view kind = single ? "single" : "curly";
  const std::size_t width = single ? 1 : 3;
  const auto is_closed_at = [&](std::size_t end) {
    if (end < word.begin + 2 * width) return false;
    return single ? text_[end - 1] == '\'' : is_curly_quote(first_character(text_.substr(end - width)).code);
  };
  if (is_closed_at(word.end)) {
    faults_
        .warning(Code::odd_character, list_.place_of(word), fmt::format("these {} quotes are part of the value", kind))
        .suggest(fmt::format("\"{}\"", first_characters(spelling.substr(width, spelling.size() - 2 * width), 80)));
    return;
  }
  // Elsewhere, the next word is an error that names the cause.
  if (site < Site::element && open_calls_ == 0) return;
  constexpr std::size_t reach = 200;
  const std::string_view rest = text_.substr(word.end, reach);
  for (std::uint32_t end = word.end + 1; end <= word.end + std::min(rest.find('\n'), rest.size()); ++end) {
    if (!ends_word(scanner_.at(end), site) || !is_closed_at(end)) continue;
    faults_
        .warning(Code::odd_character, list_.place_of({word.begin, end}),
                 fmt::format("{} quotes do not make a string, so this is several values", kind))
        .note("type straight double ones: \"");
    return;
  }
}

// Where a string with bare quotes in it, such as "say "hi" there", was probably meant to end.
std::uint32_t Parser::after_stray_quotes(std::uint32_t offset, Site site) const {
  for (std::uint32_t at = offset;;) {
    const std::uint32_t begin = scanner_.after_blanks(at);
    const Span word{begin, after_word(begin, site)};
    if (word.begin == word.end || contains(text({at, begin}), "\n") || keyword_of(text(word)) != Keyword::none) {
      return offset;
    }
    at = word.end;
    if (text(word).ends_with('"')) offset = at;
  }
}

// What lies between the quotes that start here. With `may_continue`, a dot may follow.
std::optional<Span> Parser::quoted_content(Site site, bool may_continue) {
  const std::uint32_t open = position_;
  const std::size_t length = find_closing_quote(text_.substr(open));
  const Span content{open + 1, length == std::string_view::npos ? narrow(text_.size()) : open + narrow(length)};
  if (length != std::string_view::npos) {
    position_ = content.end + 1;
    const char next = scanner_.at(position_);
    if (is_blank(next) || after_word(position_, site) == position_ || scanner_.starts_comment(position_) ||
        (may_continue && next == '.')) {
      return content;
    }
  }
  const std::size_t line_end = text(content).find('\n');
  if (length != std::string_view::npos && line_end == std::string_view::npos) {
    const Span rest{position_, after_word(position_, site)};
    error(Code::syntax, rest, "expected a blank after the closing quote").note(R"(inside a string, write \" for ")");
    position_ = after_stray_quotes(rest.end, site);
    return std::nullopt;
  }
  // A quote that seems to close it on a later line opens the next string.
  position_ = line_end == std::string_view::npos ? content.end : content.begin + narrow(line_end);
  Fault& fault = error(Code::unclosed, {open, position_}, "this string has no closing quote");
  const std::string_view line = text({open, position_});
  if (contains(line, "\\\"")) fault.note(R"(\" is a quote inside the string; write \\ for a backslash)");
  if (contains(line, "\u201D")) fault.note("a curly quote does not close a string; type a straight one");
  lost_rest_of_line_ = true;
  return std::nullopt;
}

std::optional<std::string> Parser::decoded(Span content, Escapes escapes) {
  Unescaped result = unescape(text(content), escapes);
  if (result.bad_escape.empty()) return std::move(result.text);
  const std::string_view escape = result.bad_escape;
  Fault& fault = error(Code::bad_escape, list_.source->span_of(escape, content),
                       fmt::format("{} is not an escape in this string", quote(escape)));
  if (escapes == Escapes::all) {
    fault.note(R"(the escapes are \" \\ \t \n \0 and \{324}, which takes the decimal number of a Unicode character)");
  } else {
    fault.note(R"(write \\ for each backslash, or use a raw string: @"C:\temp"@)")
        .note(R"(for a tab or a line break, write: escaped "one\ttwo\n")");
  }
  return std::nullopt;
}

void Parser::quoted_string(Escapes escapes, Site site, Role role) {
  const std::uint32_t begin = position_;
  const std::optional<Span> content = quoted_content(site, false);
  const Span whole{begin, position_};
  record(role, whole);
  if (!content) return builder_.push_invalid(whole);
  if (!contains(text(*content), "\\")) return builder_.push_text(Value::Kind::quoted, whole, *content);
  const std::optional<std::string> result = decoded(*content, escapes);
  result ? builder_.push_decoded(Value::Kind::quoted, whole, *result) : builder_.push_invalid(whole);
}

void Parser::raw_string(Site site) {
  constexpr std::uint32_t most_guards = 255;
  const std::uint32_t begin = position_;
  const std::uint32_t guards = narrow(raw_string_guards(text_.substr(begin)));
  const Span opening{begin, begin + guards + 1};
  if (guards > most_guards) {
    error(Code::limit, opening, fmt::format("a raw string opens with more '@' than the limit of {}", most_guards));
    throw Abandoned();
  }
  const std::size_t length = find_closing_raw_quote(text_.substr(begin), guards);
  if (length == std::string_view::npos) {
    record(Role::string, {begin, narrow(text_.size())});
    error(Code::unclosed, opening, fmt::format("this raw string has no closing \"{}", std::string(guards, '@')));
    throw Abandoned();
  }
  const Span content{opening.end, begin + narrow(length)};
  const Span whole{begin, content.end + 1 + guards};
  record(Role::string, whole);
  position_ = scanner_.starts_comment(whole.end) ? whole.end : after_word(whole.end, site);
  if (position_ == whole.end) return builder_.push_text(Value::Kind::quoted, whole, content);
  error(Code::syntax, {whole.end, position_}, "expected a blank after the raw string")
      .note("if the string was meant to go on, open and close it with more '@'");
  builder_.push_invalid(whole);
}

// A name that is wider than allowed is reported but kept, so that references to it still resolve.
Name Parser::name(Token token, Role role, NameShape widest, std::string_view what) {
  if (scanner_.at(position_) == '"') {
    const Name quoted = quoted_name(brackets_ > 0 ? Site::element : Site::item, false);
    record(role, quoted.span);
    return quoted;
  }
  const Symbol symbol = intern(token.span);
  if (shapes_[symbol] > widest) report_bad_name(token.span, what);
  take(role, token.span);
  return {symbol, token.span};
}

Name Parser::quoted_name(Site site, bool may_continue) {
  const std::uint32_t begin = position_;
  const std::optional<Span> content = quoted_content(site, may_continue);
  const Span whole{begin, position_};
  const std::optional<std::string> spelling = content ? decoded(*content, Escapes::quote_only) : std::nullopt;
  if (spelling && spelling->empty()) error(Code::bad_name, whole, "a name cannot be empty");
  return {spelling ? builder_.intern_copy(*spelling) : no_symbol, whole};
}

}  // namespace bootstrap::detail::boot
