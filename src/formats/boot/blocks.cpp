#include "formats/boot/blocks.hpp"

#include "support/format.hpp"

namespace bootstrap::detail::boot {

void BlockParser::block(Statement kind, Span keyword) {
  OpenBlock open{kind, keyword};
  const Recorder::Scope node = cursor_.enter(SyntaxNode::Kind::block);
  layout_.begin_block(open);
  if (kind == Statement::define) {
    ++cursor_.open_defines;
    define_header(open);
    parameters(open);
  } else if (kind == Statement::loop) {
    loop_header(open);
  } else {
    branch_header(open, Command::Op::branch, keyword);
  }
  Span closer;
  bool has_last_branch = false;
  for (Statement next = body(open, closer); next != Statement::none; next = body(open, closer)) {
    if (has_last_branch) {
      cursor_.error(Code::syntax, closer, fmt::format("{} cannot follow 'else'", quote(cursor_.text(closer))))
          .note("move it up, or close the 'if' first");
    }
    has_last_branch = next == Statement::last_branch;
    branch_header(open, has_last_branch ? Command::Op::last_branch : Command::Op::next_branch, closer);
  }
  builder_.add_statement(Command::Op::end, {no_symbol, closer}, builder_.mark());
  builder_.close_block();
  if (kind == Statement::define) --cursor_.open_defines;
  layout_.end_block(open);
}

// Returns the branch that follows, with the cursor at its keyword, or none once the block is closed.
Statement BlockParser::body(OpenBlock& open, Span& closer) {
  for (bool is_first = true;; is_first = false) {
    const Word token = cursor_.next_token();
    closer = token.span;
    if (is_first) open.is_indented |= cursor_.scanner.indentation(token.span.begin) > open.indentation;
    if (recovery_.ends_early(open, token)) return Statement::none;
    if (const Statement branch = recovery_.branch_at(open, closer); branch != Statement::none) return branch;
    if (recovery_.closes(open, token)) return Statement::none;
    grammar_.statement();
  }
}

Name BlockParser::name(Role role, std::string_view what, Span keyword) {
  const Word token = cursor_.next_token();
  if (token.is_end_of_file() || is_reserved(token.keyword)) {
    cursor_.error(Code::syntax, keyword, fmt::format("expected a name after {}", quote(cursor_.text(keyword))));
    return {no_symbol, keyword};
  }
  return lexer_.name(token, role, role == Role::define_name ? NameShape::other : NameShape::identifier, what);
}

void BlockParser::define_header(OpenBlock& open) {
  const Recorder::Scope node = cursor_.enter(SyntaxNode::Kind::header);
  cursor_.take(Role::statement_keyword, open.opening);
  const std::size_t errors = cursor_.faults.error_count();
  const Span bare = recovery_.name_before_punctuation(open, cursor_.next_token());
  const Name defined = open.is_damaged ? Name{lexer_.intern(bare), bare} : name(Role::define_name, "", open.opening);
  recovery_.end_header(open, errors, "write each parameter on a line of its own: takes NAME");
  builder_.add_statement(Command::Op::define, defined, builder_.mark());
  builder_.last_command().is_damaged = open.is_damaged;
  builder_.open_block();
}

void BlockParser::parameters(OpenBlock& open) {
  std::vector<Symbol> earlier;
  for (Word token = cursor_.next_token(); cursor_.statement_at(token) == Statement::takes;
       token = cursor_.next_token()) {
    open.is_indented |= cursor_.scanner.indentation(token.span.begin) > open.indentation;
    parameter(token.span, earlier);
  }
}

void BlockParser::parameter(Span keyword, std::vector<Symbol>& earlier) {
  const Recorder::Scope node = cursor_.enter(SyntaxNode::Kind::takes);
  cursor_.take(Role::statement_keyword, keyword);
  std::size_t errors = cursor_.faults.error_count();
  const Name taken = name(Role::let_name, "a parameter", keyword);
  if (std::optional<Fault> fault = refuse_parameter(list_, earlier, taken)) {
    cursor_.faults.add(std::move(*fault));
    ++errors;  // which says nothing about the rest of the line
  }
  builder_.add_statement(Command::Op::takes, taken, builder_.mark());
  const Word next = cursor_.token_after({cursor_.position, cursor_.position});
  const bool has_default = cursor_.text(next.span) == "or";
  if (!has_default &&
      !recovery_.junk_follows(errors, "write 'takes NAME' for each parameter, or 'takes NAME or DEFAULT'"))
    return;

  // After a slip it has a default that is not valid, so that no use is blamed.
  builder_.last_command().is_optional = true;
  builder_.open_block();
  const Builder::Mark start = builder_.mark();
  if (has_default) {
    cursor_.skip_blanks_and_comments();
    cursor_.take(Role::value_keyword, next.span);
    cursor_.skip_blanks();
    values_.value(Site::statement);
  }
  if (!has_default || recovery_.junk_follows(errors, "a value with blanks needs quotes")) {
    builder_.drop_since(start);
    builder_.push_invalid(taken.span);
  }
  builder_.add_statement(Command::Op::fallback, {no_symbol, next.span}, start);
  builder_.close_block();
}

void BlockParser::loop_header(OpenBlock& open) {
  constexpr std::string_view form = "write 'for NAME in LIST' or 'for KEY VALUE in MAP'";
  const Recorder::Scope node = cursor_.enter(SyntaxNode::Kind::header);
  cursor_.take(Role::statement_keyword, open.opening);
  const std::size_t errors = cursor_.faults.error_count();
  const Builder::Mark start = builder_.mark();
  const Word first = cursor_.next_token();
  const auto is_in = [this] { return cursor_.text(cursor_.next_token().span) == "in"; };
  const auto is_name = [this](Word word) {
    return cursor_.text(word.span).starts_with('"') || shape_of(cursor_.text(word.span)) == NameShape::identifier;
  };
  if (is_name(first)) builder_.push_reference(name(Role::let_name, "a value", open.opening));
  if (is_name(first) && !is_in() && is_name(cursor_.next_token())) {
    const Name second = name(Role::let_name, "a value", open.opening);
    builder_.push_reference(second);
    if (second.symbol == builder_.value_at(start).index)
      cursor_.error(Code::duplicate_key, second.span, "the key and the value need different names");
  }
  if (is_name(first) && is_in()) {
    cursor_.take(Role::value_keyword, cursor_.next_token().span);
    header_value(open, open.opening);
  } else if (cursor_.faults.error_count() == errors) {
    cursor_.error(Code::syntax, open.opening, "expected one or two names and then 'in' after 'for'")
        .note(std::string(form));
  }
  recovery_.end_header(open, errors, "write a list as [a, b], or compute it, as in eval \"range(3)\"");
  if (open.is_damaged) {
    builder_.drop_since(start);
    builder_.push_invalid(open.opening);
  }
  builder_.add_statement(Command::Op::loop, {no_symbol, open.opening}, start);
  builder_.open_block();
}

void BlockParser::branch_header(OpenBlock& open, Command::Op op, Span keyword) {
  const Recorder::Scope node = cursor_.enter(SyntaxNode::Kind::header, keyword.begin);
  cursor_.take(Role::statement_keyword, keyword);
  const std::size_t errors = cursor_.faults.error_count();
  const Builder::Mark start = builder_.mark();
  const bool has_condition = op != Command::Op::last_branch;
  const std::uint32_t objects = list_.object_count;
  if (has_condition && !open.is_damaged) header_value(open, keyword);
  if (list_.object_count != objects) cursor_.error(Code::syntax, keyword, "a condition cannot define an object");
  recovery_.end_header(open, errors,
                       has_condition ? "a condition is one value; compute it as in: if eval \"stage == 'test'\""
                                     : "for another condition, write 'elif'");
  if (has_condition && open.is_damaged) {
    builder_.drop_since(start);
    builder_.push_invalid(keyword);
  }
  builder_.add_statement(op, {no_symbol, keyword}, start);
  if (op != Command::Op::branch) builder_.close_block();
  builder_.open_block();
}

void BlockParser::header_value(OpenBlock& open, Span keyword) {
  if (!recovery_.lacks_header_value(open, cursor_.next_token(), keyword)) values_.value(Site::statement);
}

}  // namespace bootstrap::detail::boot
