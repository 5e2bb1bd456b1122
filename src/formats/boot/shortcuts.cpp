// The forms that make up nearly all of a large file, read with few steps. Each function here either does just what the
// general code would do, or reads nothing and leaves the text to that code, which also reports every fault.
#include "formats/boot/parser.hpp"

namespace bootstrap::detail::boot {

// A class, property or method name that a blank follows. Without a symbol if it is anything else.
[[gnu::always_inline]] inline Name Parser::plain_name(std::uint32_t begin) {
  const Span word{begin, scanner_.after_printable(begin)};
  if (word.end - word.begin - 1 >= WordCache::longest || !is_blank(scanner_.at(word.end))) return {};
  const WordCache::Entry& entry = words_.get(text(word), [&] {
    const Symbol symbol = intern(word);
    return WordCache::Entry{0, 0, symbol, shapes_[symbol] != NameShape::other && !is_reserved(keyword_of(text(word)))};
  });
  return {entry.is_plain ? entry.symbol : no_symbol, word};
}

// The name of an object, where it is defined or referred to.
[[gnu::always_inline]] inline Name Parser::plain_object_name(Span word) {
  if (keyword_of(text(word)) != Keyword::none) return {};
  const Symbol symbol = intern(word);
  return {shapes_[symbol] == NameShape::identifier ? symbol : no_symbol, word};
}

// A string without escapes, an ordinary word, or a reference to a name.
[[gnu::always_inline]] inline bool Parser::plain_value(std::uint32_t begin, Site site) {
  const char first = scanner_.at(begin);
  if (first == '"') {
    const std::uint32_t close = scanner_.after_unescaped_text(begin + 1);
    if (scanner_.at(close) != '"' || !ends_word(scanner_.at(close + 1), site)) return false;
    position_ = close + 1;
    builder_.push_text(Value::Kind::quoted, {begin, position_}, {begin + 1, close});
    return true;
  }
  if (!is_letter(first) && !is_digit(first)) return false;
  const Span word{begin, after_word(begin, site)};
  const Keyword keyword = keyword_of(text(word));
  if (keyword == Keyword::none) {
    if (scanner_.at(word.end - 1) == ':') return false;
    position_ = word.end;
    last_word_ = word;
    builder_.push_text(Value::Kind::word, word, word);
    return true;
  }
  if (keyword != Keyword::reference) return false;
  const std::uint32_t next = scanner_.after_blanks(word.end);
  const Name name = plain_object_name({next, after_word(next, site)});
  if (name.symbol == no_symbol) return false;
  position_ = name.span.end;
  builder_.push_reference(name);
  return true;
}

bool Parser::plain_element() { return takes_shortcuts() && plain_value(position_, Site::element); }

bool Parser::plain_header(OpenObject& open) {
  const Name type = plain_name(scanner_.after_blanks(position_));
  if (type.symbol == no_symbol) return false;
  const std::uint32_t next = scanner_.after_blanks(type.span.end);
  if (!plain_keyword_at(next)) {
    const Span word{next, scanner_.after_word(next)};
    const Name name = plain_object_name(word);
    // Unless an item follows, the word may be a keyword in capitals.
    if (name.symbol == no_symbol ||
        (is_upper(scanner_.at(next)) && !plain_keyword_at(scanner_.after_blanks(word.end)))) {
      return false;
    }
    open.object.name = name;
  }
  open.object.type = type;
  position_ = std::max(type.span.end, open.object.name.span.end);
  return true;
}

// Reads items up to the first that needs the general code. Returns true if it has read the object's `end`.
bool Parser::plain_items(OpenObject& open) {
  for (;;) {
    const std::uint32_t begin = scanner_.after_blanks(position_);
    const Builder::Mark start = builder_.mark();
    if (scanner_.has_word(begin, "with")) {
      const Name property = plain_name(begin + 5);
      if (property.symbol == no_symbol || open.has_call) return false;
      const std::uint32_t next = scanner_.after_blanks(property.span.end);
      if (!plain_value(next, Site::item)) {
        position_ = next;
        value(Site::item);
      }
      builder_.add_item(Command::Op::with, property, start);
    } else if (scanner_.has_word(begin, "end")) {
      position_ = begin + 3;
      return true;
    } else if (scanner_.has_word(begin, "construct")) {
      if (!plain_value(begin + 10, Site::item)) return false;
      builder_.add_item(Command::Op::construct, {}, start);
    } else if (scanner_.has_word(begin, "call")) {
      const Name method = plain_name(begin + 5);
      if (method.symbol == no_symbol || !plain_keyword_at(scanner_.after_blanks(method.span.end))) return false;
      position_ = method.span.end;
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
