#include "formats/boot/lexer.hpp"

#include "support/characters.hpp"
#include "support/format.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::boot {

[[gnu::noinline]] void Lexer::add_shapes() {
  while (shapes_.size() < list_.symbols.size()) shapes_.push_back(shape_of(list_.symbols[narrow(shapes_.size())]));
}

// Such a word is a valid literal, but hardly what was meant.
void Lexer::warn_of_odd_quotes(Span word, Site site) {
  const std::string_view spelling = cursor_.text(word);
  const bool single = spelling.starts_with('\'');
  if (!single && !is_curly_quote(first_character(spelling).code)) return;
  const std::string_view kind = single ? "single" : "curly";
  const std::size_t width = single ? 1 : 3;
  const auto is_closed_at = [&](std::size_t end) {
    if (end < word.begin + 2 * width) return false;
    return single ? cursor_.whole[end - 1] == '\''
                  : is_curly_quote(first_character(cursor_.whole.substr(end - width)).code);
  };
  if (is_closed_at(word.end)) {
    cursor_.faults
        .warning(Code::odd_character, list_.place_of(word), fmt::format("these {} quotes are part of the value", kind))
        .suggest(fmt::format("\"{}\"", first_characters(spelling.substr(width, spelling.size() - 2 * width), 80)));
    return;
  }
  // Elsewhere, the next word is an error that names the cause.
  if (site < Site::element && cursor_.open_calls == 0) return;
  constexpr std::size_t reach = 200;
  const std::string_view rest = cursor_.whole.substr(word.end, reach);
  for (std::uint32_t end = word.end + 1; end <= word.end + std::min(rest.find('\n'), rest.size()); ++end) {
    if (!ends_word(cursor_.scanner.at(end), site) || !is_closed_at(end)) continue;
    cursor_.faults
        .warning(Code::odd_character, list_.place_of({word.begin, end}),
                 fmt::format("{} quotes do not make a string, so this is several values", kind))
        .note("type straight double ones: \"");
    return;
  }
}

// Where a string with bare quotes in it, such as "say "hi" there", was probably meant to end.
std::uint32_t Lexer::after_stray_quotes(std::uint32_t offset, Site site) const {
  for (std::uint32_t at = offset;;) {
    const std::uint32_t begin = cursor_.scanner.after_blanks(at);
    const Span word{begin, cursor_.after_word(begin, site)};
    if (word.begin == word.end || contains(cursor_.text({at, begin}), "\n") ||
        keyword_of(cursor_.text(word)) != Keyword::none) {
      return offset;
    }
    at = word.end;
    if (cursor_.text(word).ends_with('"')) offset = at;
  }
}

// What lies between the quotes that start here. With `may_continue`, a dot may follow.
std::optional<Span> Lexer::quoted_content(Site site, bool may_continue) {
  const std::uint32_t open = cursor_.position;
  const std::size_t length = find_closing_quote(cursor_.whole.substr(open));
  const Span content{open + 1, length == std::string_view::npos ? narrow(cursor_.whole.size()) : open + narrow(length)};
  if (length != std::string_view::npos) {
    cursor_.position = content.end + 1;
    const char next = cursor_.scanner.at(cursor_.position);
    if (is_blank(next) || cursor_.after_word(cursor_.position, site) == cursor_.position ||
        cursor_.scanner.starts_comment(cursor_.position) || (may_continue && next == '.')) {
      return content;
    }
  }
  const std::size_t line_end = cursor_.text(content).find('\n');
  if (length != std::string_view::npos && line_end == std::string_view::npos) {
    const Span rest{cursor_.position, cursor_.after_word(cursor_.position, site)};
    cursor_.error(Code::syntax, rest, "expected a blank after the closing quote")
        .note(R"(inside a string, write \" for ")");
    cursor_.position = after_stray_quotes(rest.end, site);
    return std::nullopt;
  }
  // A quote that seems to close it on a later line opens the next string.
  cursor_.position = line_end == std::string_view::npos ? content.end : content.begin + narrow(line_end);
  Fault& fault = cursor_.error(Code::unclosed, {open, cursor_.position}, "this string has no closing quote");
  const std::string_view line = cursor_.text({open, cursor_.position});
  if (contains(line, "\\\"")) fault.note(R"(\" is a quote inside the string; write \\ for a backslash)");
  if (contains(line, "\u201D")) fault.note("a curly quote does not close a string; type a straight one");
  cursor_.has_lost_line = true;
  return std::nullopt;
}

std::optional<std::string> Lexer::decoded(Span content, Escapes escapes) {
  Unescaped result = unescape(cursor_.text(content), escapes);
  if (result.bad_escape.empty()) return std::move(result.text);
  const std::string_view escape = result.bad_escape;
  Fault& fault = cursor_.error(Code::bad_escape, list_.source->span_of(escape, content),
                               fmt::format("{} is not an escape in this string", quote(escape)));
  if (escapes == Escapes::all) {
    fault.note(R"(the escapes are \" \\ \t \n \0 and \{324}, which takes the decimal number of a Unicode character)");
  } else {
    fault.note(R"(write \\ for each backslash, or use a raw string: @"C:\temp"@)")
        .note(R"(for a tab or a line break, write: escaped "one\ttwo\n")");
  }
  return std::nullopt;
}

void Lexer::quoted_string(Escapes escapes, Site site, Role role) {
  const std::uint32_t begin = cursor_.position;
  const std::optional<Span> content = quoted_content(site, may_have_dot_);
  const Span whole{begin, cursor_.position};
  cursor_.record(role, whole);
  if (!content) return builder_.push_invalid(whole);
  if (!contains(cursor_.text(*content), "\\")) return builder_.push_text(Value::Kind::quoted, whole, *content);
  const std::optional<std::string> result = decoded(*content, escapes);
  result ? builder_.push_decoded(Value::Kind::quoted, whole, *result) : builder_.push_invalid(whole);
}

void Lexer::raw_string(Site site) {
  constexpr std::uint32_t most_guards = 255;
  const std::uint32_t begin = cursor_.position;
  const std::uint32_t guards = narrow(raw_string_guards(cursor_.whole.substr(begin)));
  const Span opening{begin, begin + guards + 1};
  if (guards > most_guards) {
    cursor_.error(Code::limit, opening,
                  fmt::format("a raw string opens with more '@' than the limit of {}", most_guards));
    throw Abandoned();
  }
  const std::size_t length = find_closing_raw_quote(cursor_.whole.substr(begin), guards);
  if (length == std::string_view::npos) {
    cursor_.record(Role::string, {begin, narrow(cursor_.whole.size())});
    cursor_.error(Code::unclosed, opening,
                  fmt::format("this raw string has no closing \"{}", std::string(guards, '@')));
    throw Abandoned();
  }
  const Span content{opening.end, begin + narrow(length)};
  const Span whole{begin, content.end + 1 + guards};
  cursor_.record(Role::string, whole);
  const bool is_over =
      cursor_.scanner.starts_comment(whole.end) || (may_have_dot_ && cursor_.scanner.at(whole.end) == '.');
  cursor_.position = is_over ? whole.end : cursor_.after_word(whole.end, site);
  if (cursor_.position == whole.end) return builder_.push_text(Value::Kind::quoted, whole, content);
  cursor_.error(Code::syntax, {whole.end, cursor_.position}, "expected a blank after the raw string")
      .note("if the string was meant to go on, open and close it with more '@'");
  builder_.push_invalid(whole);
}

// A name that is wider than allowed is reported but kept, so that references to it still resolve.
Name Lexer::name(Word token, Role role, NameShape widest, std::string_view what) {
  if (cursor_.scanner.at(cursor_.position) == '"') {
    const Name quoted = quoted_name(cursor_.brackets > 0 ? Site::element : Site::item, false);
    cursor_.record(role, quoted.span);
    return quoted;
  }
  const Symbol symbol = intern(token.span);
  if (shapes_[symbol] > widest) report_bad_name(token.span, what);
  cursor_.take(role, token.span);
  return {symbol, token.span};
}

Name Lexer::quoted_name(Site site, bool may_continue) {
  const std::uint32_t begin = cursor_.position;
  const std::optional<Span> content = quoted_content(site, may_continue);
  const Span whole{begin, cursor_.position};
  const std::optional<std::string> spelling = content ? decoded(*content, Escapes::quote_only) : std::nullopt;
  if (spelling && spelling->empty()) cursor_.error(Code::bad_name, whole, "a name cannot be empty");
  return {spelling ? builder_.intern_copy(*spelling) : no_symbol, whole};
}

void Lexer::report_bad_name(Span word, std::string_view what) {
  const std::string_view spelling = cursor_.text(word);
  Fault& fault = cursor_.error(Code::bad_name, word, fmt::format("{} cannot be the name of {}", quote(spelling), what));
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

bool starts_with_curly_quote(std::string_view word) {
  const char32_t code = first_character(word).code;
  return (code >= 0x2018 && code <= 0x201F) || code == 0xAB || code == 0xBB;
}

}  // namespace bootstrap::detail::boot
