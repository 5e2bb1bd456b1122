#include "formats/boot/shortcuts.hpp"

namespace bootstrap::detail::boot {

// A class, property or method name that a blank follows. Without a symbol if it is anything else.
Name Shortcuts::plain_name(std::uint32_t begin) {
  const Span word{begin, cursor_.scanner.after_printable(begin)};
  if (word.end - word.begin - 1 >= WordCache::longest || !cursor_.scanner.is_blank_at(word.end)) return {};
  const WordCache::Entry& entry = words_.get(cursor_.text(word), [&] {
    const Symbol symbol = lexer_.intern(word);
    return WordCache::Entry{
        0, 0, symbol,
        lexer_.shape_of_symbol(symbol) != NameShape::other && !is_reserved(keyword_of(cursor_.text(word)))};
  });
  return {entry.is_plain ? entry.symbol : no_symbol, word};
}

// The name of an object, where it is defined or referred to.
Name Shortcuts::plain_object_name(Span word) {
  if (keyword_of(cursor_.text(word)) != Keyword::none) return {};
  const Symbol symbol = lexer_.intern(word);
  return {lexer_.shape_of_symbol(symbol) == NameShape::identifier ? symbol : no_symbol, word};
}

// A string without escapes, an ordinary word, or a reference to a name.
bool Shortcuts::plain_value(std::uint32_t begin, Site site) {
  const char first = cursor_.scanner.at(begin);
  if (first == '"') {
    const std::uint32_t close = cursor_.scanner.after_unescaped_text(begin + 1);
    if (cursor_.scanner.at(close) != '"' || !ends_word(cursor_.scanner.at(close + 1), site)) return false;
    cursor_.position = close + 1;
    builder_.push_text(Value::Kind::quoted, {begin, cursor_.position}, {begin + 1, close});
    return true;
  }
  if (!is_letter(first) && !is_digit(first)) return false;
  const Span word{begin, cursor_.after_word(begin, site)};
  const Keyword keyword = keyword_of(cursor_.text(word));
  if (keyword == Keyword::none) {
    if (cursor_.scanner.at(word.end - 1) == ':') return false;
    cursor_.position = word.end;
    cursor_.last_word = word;
    builder_.push_text(Value::Kind::word, word, word);
    return true;
  }
  if (keyword != Keyword::reference) return false;
  const std::uint32_t next = cursor_.scanner.after_blanks(word.end);
  const Name name = plain_object_name({next, cursor_.after_word(next, site)});
  if (name.symbol == no_symbol) return false;
  cursor_.position = name.span.end;
  builder_.push_reference(name);
  return true;
}

[[gnu::flatten]] bool Shortcuts::plain_element() { return plain_value(cursor_.position, Site::element); }

[[gnu::flatten]] bool Shortcuts::plain_header(OpenObject& open) {
  const Name type = plain_name(cursor_.scanner.after_blanks(cursor_.position));
  if (type.symbol == no_symbol) return false;
  const std::uint32_t next = cursor_.scanner.after_blanks(type.span.end + 1);
  if (!plain_keyword_at(next)) {
    const Span word{next, cursor_.scanner.after_word(next)};
    const std::string_view name = cursor_.text(word);
    // Unless an item follows, the word may be a keyword in capitals, or start a block.
    if (keyword_of(name) != Keyword::none || shape_of(name) != NameShape::identifier ||
        ((is_upper(cursor_.scanner.at(next)) || name == "if" || name == "for") &&
         !plain_keyword_at(cursor_.scanner.after_blanks(word.end)))) {
      return false;
    }
    open.object.name.span = word;
    lexer_.prefetch(word);
  }
  open.object.type = type;
  cursor_.position = std::max(type.span.end, open.object.name.span.end);
  return true;
}

[[gnu::flatten]] void Shortcuts::finish_header(OpenObject& open) {
  Name& name = open.object.name;
  if (name.span.begin != name.span.end) name.symbol = lexer_.intern_identifier(name.span);
}

// Reads items up to the first that needs the general code. Returns true if it has read the object's `end`.
[[gnu::flatten]] bool Shortcuts::plain_items(OpenObject& open) {
  for (;;) {
    const std::uint32_t begin = cursor_.scanner.after_indentation(cursor_.position);
    const Builder::Mark start = builder_.mark();
    if (cursor_.scanner.has_word(begin, "with")) {
      const Name property = plain_name(begin + 5);
      if (property.symbol == no_symbol || open.has_call) return false;
      const std::uint32_t next = cursor_.scanner.after_blanks(property.span.end + 1);
      if (!plain_value(next, Site::item)) {
        cursor_.position = next;
        grammar_.item_value();
      }
      builder_.add_item(Command::Op::with, property, start);
    } else if (cursor_.scanner.has_word(begin, "end")) {
      cursor_.position = begin + 3;
      return true;
    } else if (cursor_.scanner.has_word(begin, "construct")) {
      if (!plain_value(begin + 10, Site::item)) return false;
      builder_.add_item(Command::Op::construct, {}, start);
    } else if (cursor_.scanner.has_word(begin, "call")) {
      const Name method = plain_name(begin + 5);
      if (method.symbol == no_symbol || !plain_keyword_at(cursor_.scanner.after_blanks(method.span.end + 1)))
        return false;
      cursor_.position = method.span.end;
      open.has_call = true;
      builder_.add_item(Command::Op::call, method, start);
    } else {
      return false;
    }
    open.last_item = start;
    open.may_have_lost_end = false;
  }
}

}  // namespace bootstrap::detail::boot
