#include "formats/boot/parse.hpp"

#include "formats/boot/blocks.hpp"
#include "formats/boot/values.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::boot {
namespace {

SyntaxNode::Kind node_kind_of(Statement statement) {
  using enum SyntaxNode::Kind;
  if (statement == Statement::configure) return object;
  if (statement == Statement::let || statement == Statement::import) return statement == Statement::let ? let : import;
  return statement == Statement::extend ? extend : one_word;
}

// Of an item.
SyntaxNode::Kind node_kind_of(Keyword keyword) {
  using enum SyntaxNode::Kind;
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

  void statement() override;
  void let_statement();
  void import_statement(Span keyword);
  void object(Span keyword, bool is_nested);
  void extension(Span keyword);
  void object_header(OpenObject& open);
  bool maker(OpenObject& open, Word keyword);
  void target(OpenObject& open);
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
  BlockParser blocks_;
};

Parser::Parser(CommandList& list, bool is_ascii, Recorder* recorder)
    : list_(list),
      builder_(list),
      cursor_(list, is_ascii, recorder),
      lexer_(cursor_, builder_, list, is_ascii),
      recovery_(cursor_, lexer_, builder_, list, *this),
      shortcuts_(cursor_, lexer_, builder_, *this, recorder == nullptr && !cursor_.scanner.has_unusual_spaces()),
      values_(cursor_, lexer_, builder_, list, recovery_, shortcuts_, *this),
      blocks_(cursor_, lexer_, builder_, list, recovery_, values_, *this) {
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
  const Statement statement = recovery_.begin_statement(token);
  if (statement == Statement::none) return;
  if (statement == Statement::define || statement == Statement::loop || statement == Statement::branch)
    return blocks_.block(statement, token.span);
  const Recorder::Scope node = cursor_.enter(node_kind_of(statement));
  cursor_.take(Role::statement_keyword, token.span);
  if (statement == Statement::configure) {
    object(token.span, false);
  } else if (statement == Statement::let) {
    let_statement();
  } else if (statement == Statement::import) {
    import_statement(token.span);
  } else if (statement == Statement::extend) {
    extension(token.span);
  } else {
    const Command::Op op = statement == Statement::barrier ? Command::Op::barrier : Command::Op::autowire;
    builder_.add_statement(op, {no_symbol, token.span}, builder_.mark());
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
  if (!cursor_.follows_statement(after) && !cursor_.scanner.indentation(after.span.begin)) {
    builder_.drop_since(start);
    builder_.push_invalid(after.span);
  }
  builder_.add_statement(Command::Op::let, let_name, start);
}

void Parser::import_statement(Span keyword) {
  const Builder::Mark start = builder_.mark();
  cursor_.skip_blanks_and_comments();
  values_.value(Site::statement);
  if (cursor_.open_defines == 0) return builder_.add_statement(Command::Op::import, {no_symbol, keyword}, start);
  cursor_.faults.add(import_in_define(list_.place_of(keyword)));
  builder_.drop_since(start);
  // Its names are not known, and it is never read.
  builder_.push_invalid(keyword);
  builder_.add_statement(Command::Op::import, {no_symbol, keyword}, start);
}

void Parser::object(Span keyword, bool is_nested) {
  OpenObject open;
  open.object.start = builder_.mark();
  open.object.is_nested = is_nested;
  open.opening = keyword;
  recovery_.begin_object(open);
  const bool is_quick = shortcuts_.is_allowed() && cursor_.brackets == 0;
  const bool has_plain_header = is_quick && shortcuts_.plain_header(open);
  if (!has_plain_header) object_header(open);
  bool is_closed = is_quick && shortcuts_.plain_items(open);
  if (has_plain_header) shortcuts_.finish_header(open);
  while (!is_closed) is_closed = !item(open, cursor_.next_token()) || (is_quick && shortcuts_.plain_items(open));
  builder_.add_object(open.object);
  recovery_.end_object(open);
}

void Parser::extension(Span keyword) {
  OpenObject open;
  open.object.start = builder_.mark();
  open.object.is_extension = true;
  open.object.type.span = open.opening = keyword;
  recovery_.begin_object(open);
  const Word name = cursor_.next_token();
  if (name.keyword == Keyword::reference && !cursor_.stands_alone(name.span, Site::item)) {
    cursor_.error(Code::syntax, name.span, "'extend' takes the name alone").note("remove 'reference'");
    cursor_.take(Role::skipped, name.span);
    cursor_.skip_blanks_and_comments();
  }
  if (name.is_end_of_file() || is_reserved(name.keyword)) {
    cursor_.error(Code::syntax, keyword, "expected an object's name after 'extend'");
    open.may_have_lost_end = true;
    builder_.push_invalid(keyword);
    builder_.add_item(Command::Op::construct, {}, open.object.start);
  } else {
    target(open);
  }
  while (item(open, cursor_.next_token())) {
  }
  builder_.add_object(open.object);
  recovery_.end_object(open);
}

// The object that is extended, or the method that makes one.
void Parser::target(OpenObject& open) {
  const std::uint32_t begin = cursor_.position;
  const Recorder::Scope node = cursor_.enter(SyntaxNode::Kind::reference);
  values_.reference(Site::item);
  open.object.type.span = {begin, cursor_.position};
  builder_.add_item(Command::Op::construct, {}, open.object.start);
}

// A class may be called `reference`, and its object has a name without a dot.
bool Parser::maker(OpenObject& open, Word keyword) {
  const Word next = cursor_.token_after(keyword.span);
  const std::string_view rest = cursor_.whole.substr(next.span.begin);
  const std::size_t close = rest.starts_with('"') ? find_closing_quote(rest) : std::string_view::npos;
  const bool has_dot = close != std::string_view::npos ? rest.substr(close + 1).starts_with('.')
                                                       : contains(cursor_.text(next.span), ".");
  if (!has_dot && !values_.is_computed_name(next)) return false;
  cursor_.take(Role::value_keyword, keyword.span);
  cursor_.skip_blanks_and_comments();
  open.object.has_maker = true;
  target(open);
  return true;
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
  if (type.keyword != Keyword::reference || !maker(open, type))
    open.object.type = lexer_.name(type, Role::class_name, NameShape::other, "a class");

  const Word token = cursor_.next_token();
  if (values_.is_computed_name(token)) {
    const Builder::Mark start = builder_.mark();
    values_.computed_name(token, Site::item);
    return builder_.add_item(Command::Op::bind, {no_symbol, {token.span.begin, cursor_.position}}, start);
  }
  if (cursor_.text(token.span) == "{") return;
  if (token.is_end_of_file() || is_reserved(token.keyword) || recovery_.starts_next_statement(token)) return;
  if (token.keyword == Keyword::finally && cursor_.item_keyword_at(token.span.begin)) return;
  // `With` and `configure` are fine names, if an item follows them.
  const bool looks_like_keyword =
      is_statement_keyword(token.keyword) || (is_upper(cursor_.scanner.at(token.span.begin)) &&
                                              is_item_keyword(keyword_ignoring_case(cursor_.text(token.span))));
  const bool looks_like_block =
      cursor_.scanner.indentation(token.span.begin) &&
      (cursor_.statement_at(token) == Statement::branch || cursor_.statement_at(token) == Statement::loop);
  if (looks_like_keyword && !cursor_.stands_alone(token.span, Site::item)) return;
  if (looks_like_block && !is_item_keyword(cursor_.token_after(token.span).keyword)) return;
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
    if (open.object.is_extension) {
      cursor_.error(Code::syntax, token.span, "'extend' takes no 'construct'")
          .note("the object has been built by then; give the argument where it is configured");
      builder_.drop_since(start);
    }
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
  const Name property = values_.property_path();
  if (cursor_.faults.error_count() != errors) {
    builder_.drop_since(start);
    return recovery_.skip_to_item(open);
  }
  const Span path{property.span.begin, cursor_.position};
  if (open.has_call) {
    cursor_.faults
        .warning(Code::item_order, list_.place_of(keyword), "this 'with' runs before the 'call' that it follows")
        .note("every property is set before any method is called; move it up to make that plain");
  }
  cursor_.skip_blanks();
  values_.value(Site::item);
  if (path.end != property.span.end) builder_.push_compound(Value::Kind::path, path, start);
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
