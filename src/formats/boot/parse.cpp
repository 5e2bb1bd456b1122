#include "formats/boot/parse.hpp"

#include "formats/boot/values.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::boot {
namespace {

// Of a statement or an item.
SyntaxNode::Kind node_kind_of(Keyword keyword) {
  using enum SyntaxNode::Kind;
  if (is_statement_keyword(keyword))
    return keyword == Keyword::configure ? object : keyword == Keyword::let ? let : import;
  if (keyword == Keyword::with) return with;
  return keyword == Keyword::construct ? construct : keyword == Keyword::call ? call : finally;
}

// The grammar of statements and objects, by recursive descent.
class Parser final : private Grammar {
 public:
  Parser(CommandList& list, bool is_ascii, Recorder* recorder);

  void parse();

 private:
  void nested_object(Span keyword) override { object(keyword, true); }
  [[gnu::noinline]] void item_value() override { values_.value(Site::item); }

  void statement();
  void let_statement();
  void import_statement(Span keyword);
  void object(Span keyword, bool is_nested);
  void object_header(OpenObject& open);
  bool item(OpenObject& open, Word token);
  void with_item(OpenObject& open, Span keyword);
  void call_item(OpenObject& open, Word keyword);

  CommandList& list_;
  Builder builder_;
  Cursor cursor_;
  Lexer lexer_;
  Recovery recovery_;
  Shortcuts shortcuts_;
  ValueParser values_;
};

Parser::Parser(CommandList& list, bool is_ascii, Recorder* recorder)
    : list_(list),
      builder_(list),
      cursor_(list, is_ascii, recorder),
      lexer_(cursor_, builder_, list, is_ascii),
      recovery_(cursor_, lexer_, builder_, list, *this),
      shortcuts_(cursor_, lexer_, builder_, *this, recorder == nullptr && !cursor_.scanner.has_unusual_spaces()),
      values_(cursor_, lexer_, builder_, list, recovery_, shortcuts_, *this) {
  // A generous guess costs only address space, where growing would copy everything and double the peak.
  constexpr std::size_t bytes_per_command = 16;
  constexpr std::size_t most_reserved = 8'000'000;
  constexpr std::size_t most_names_reserved = 1 << 19;
  const std::size_t expected = std::min(cursor_.whole.size() / bytes_per_command, most_reserved);
  list_.commands.reserve(expected);
  list_.values.reserve(expected);
  constexpr std::size_t commands_per_name = 8;
  list_.symbols.reserve(std::min(expected / commands_per_name, most_names_reserved));
}

void Parser::parse() {
  while (cursor_.position < cursor_.whole.size() && !list_.is_partial) {
    const std::uint32_t start = cursor_.position;
    const Builder::Checkpoint checkpoint = builder_.checkpoint();
    try {
      statement();
      recovery_.end_repair();
    } catch (const Unbalanced&) {
      builder_.rewind(checkpoint);
      cursor_.rewind(start);
      recovery_.repair();
      shortcuts_.forbid();
    } catch (const Abandoned&) {
      builder_.rewind(checkpoint);
      list_.is_partial = true;
    }
    if (!cursor_.faults.faults().empty()) {
      list_.report.add_all(std::exchange(cursor_.faults, {}));
      list_.is_partial |= list_.report.is_full();
    }
  }
}

void Parser::statement() {
  cursor_.skip_blanks_and_comments();
  const Span word{cursor_.position, cursor_.position + 9};
  Word token{word, Keyword::configure};
  if (!cursor_.scanner.has_word(cursor_.position, "configure")) token = cursor_.token_at(cursor_.position);
  if (token.is_end_of_file()) return;
  const Keyword keyword = recovery_.begin_statement(token);
  if (keyword == Keyword::none) return;
  const Recorder::Scope node = cursor_.enter(node_kind_of(keyword));
  cursor_.take(Role::statement_keyword, token.span);
  if (keyword == Keyword::configure) {
    object(token.span, false);
  } else if (keyword == Keyword::let) {
    let_statement();
  } else {
    import_statement(token.span);
  }
}

void Parser::let_statement() {
  const Span keyword{cursor_.position - 3, cursor_.position};
  const Word token = cursor_.next_token();
  if (token.is_end_of_file()) {
    cursor_.error(Code::syntax, keyword, "expected a name after 'let'");
    return;
  }
  if (is_reserved(token.keyword)) lexer_.report_bad_name(token.span, "a value");
  const Name let_name = lexer_.name(token, Role::let_name, NameShape::identifier, "a value");
  const Builder::Mark start = builder_.mark();
  cursor_.skip_blanks();
  if (const Word next = cursor_.token_at(cursor_.position); cursor_.text(next.span) == "=") {
    cursor_.error(Code::syntax, next.span, "a let has no '='")
        .note(fmt::format("write: let {} VALUE", cursor_.text(token.span)));
    cursor_.position = next.span.end;
    cursor_.skip_blanks();
  }
  values_.value(Site::statement);
  // A further word on the line is a fault of its own, and probably the rest of the value.
  const Word after = cursor_.token_at(cursor_.scanner.after_blanks_and_comments(cursor_.position));
  if (!after.is_end_of_file() && !is_statement_keyword(after.keyword) &&
      !cursor_.scanner.indentation(after.span.begin)) {
    builder_.drop_since(start);
    builder_.push_invalid(after.span);
  }
  builder_.add_statement(Command::Op::let, let_name, start);
}

void Parser::import_statement(Span keyword) {
  const Builder::Mark start = builder_.mark();
  cursor_.skip_blanks_and_comments();
  values_.value(Site::statement);
  builder_.add_statement(Command::Op::import, {no_symbol, keyword}, start);
}

void Parser::object(Span keyword, bool is_nested) {
  OpenObject open;
  open.object.start = builder_.mark();
  open.object.is_nested = is_nested;
  open.opening = keyword;
  recovery_.begin_object(open);
  const bool is_quick = shortcuts_.is_allowed() && cursor_.brackets == 0;
  if (!is_quick || !shortcuts_.plain_header(open)) object_header(open);
  while (!(is_quick && shortcuts_.plain_items(open)) && item(open, cursor_.next_token())) {
  }
  builder_.add_object(open.object);
  recovery_.end_object(open);
}

void Parser::object_header(OpenObject& open) {
  const Word type = cursor_.next_token();
  open.object.type.span = open.opening;
  if (type.is_end_of_file() || is_reserved(type.keyword)) {
    cursor_.error(Code::syntax, type.is_end_of_file() ? open.opening : type.span,
                  "expected a class name after 'configure'");
    open.may_have_lost_end = true;
    return;
  }
  open.object.type = lexer_.name(type, Role::class_name, NameShape::other, "a class");

  const Word token = cursor_.next_token();
  if (token.is_end_of_file() || is_reserved(token.keyword) || recovery_.starts_next_statement(token)) return;
  if (token.keyword == Keyword::finally && cursor_.item_keyword_at(token.span.begin)) return;
  // `With` and `configure` are fine names, if an item follows them.
  const bool looks_like_keyword =
      is_statement_keyword(token.keyword) || (is_upper(cursor_.scanner.at(token.span.begin)) &&
                                              is_item_keyword(keyword_ignoring_case(cursor_.text(token.span))));
  if (looks_like_keyword && !cursor_.stands_alone(token.span, Site::item)) return;
  open.object.name = lexer_.name(token, Role::object_name, NameShape::identifier, "an object");
}

// Returns false when the object is closed.
bool Parser::item(OpenObject& open, Word token) {
  if (!recovery_.mend_item(open, token)) return false;
  if (!is_item_keyword(token.keyword)) return true;
  if (token.keyword == Keyword::end) {
    cursor_.take(Role::end, token.span);
    return false;
  }

  const Recorder::Scope node = cursor_.enter(node_kind_of(token.keyword));
  cursor_.take(Role::item_keyword, token.span);
  const Builder::Mark start = builder_.mark();
  open.last_item = start;
  open.may_have_lost_end = false;
  if (token.keyword == Keyword::with) {
    with_item(open, token.span);
  } else if (token.keyword == Keyword::construct) {
    cursor_.skip_blanks();
    const std::uint32_t before = cursor_.position;
    values_.argument();
    open.object.is_damaged |= cursor_.position == before;
    builder_.add_item(Command::Op::construct, {}, start);
  } else {
    call_item(open, token);
  }
  return true;
}

void Parser::with_item(OpenObject& open, Span keyword) {
  const Builder::Mark start = builder_.mark();
  const Word token = cursor_.next_token();
  if (token.keyword != Keyword::none || token.is_end_of_file()) {
    if (recovery_.lacks_name(token, "expected a property name after 'with'", keyword)) return;
  }
  const std::size_t errors = cursor_.faults.error_count();
  const Name property = lexer_.name(token, Role::property, NameShape::dashed, "a property");
  if (cursor_.faults.error_count() != errors) return recovery_.skip_to_item(open);
  if (open.has_call) {
    cursor_.faults
        .warning(Code::item_order, list_.place_of(keyword), "this 'with' runs before the 'call' that it follows")
        .note("every property is set before any method is called; move it up to make that plain");
  }
  cursor_.skip_blanks();
  values_.value(Site::item);
  builder_.add_item(Command::Op::with, property, start);
}

void Parser::call_item(OpenObject& open, Word keyword) {
  const Builder::Mark start = builder_.mark();
  const Word token = cursor_.next_token();
  if (token.keyword != Keyword::none || token.is_end_of_file()) {
    if (recovery_.lacks_name(token, fmt::format("expected a method name after '{}'", cursor_.text(keyword.span)),
                             keyword.span))
      return;
  }
  const std::size_t errors = cursor_.faults.error_count();
  const Name method = lexer_.name(token, Role::method, NameShape::dashed, "a method");
  if (cursor_.faults.error_count() != errors) return recovery_.skip_to_item(open);

  ++cursor_.open_calls;
  for (Word next = cursor_.next_token(); !is_item_keyword(next.keyword); next = cursor_.next_token()) {
    if (recovery_.cuts_arguments_short(next)) break;
    const std::uint32_t before = cursor_.position;
    values_.argument();
    if (cursor_.position == before) break;
  }
  --cursor_.open_calls;
  const bool is_call = keyword.keyword == Keyword::call;
  open.has_call |= is_call;
  builder_.add_item(is_call ? Command::Op::call : Command::Op::finally, method, start);
}

}  // namespace

void parse(CommandList& list, bool is_ascii, Recorder* recorder) { Parser(list, is_ascii, recorder).parse(); }

}  // namespace bootstrap::detail::boot
