#include "formats/boot/parse.hpp"
#include "formats/boot/parser.hpp"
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

}  // namespace

void parse(CommandList& list, bool is_ascii) { Parser(list, is_ascii).parse(); }

Parser::Parser(CommandList& list, bool is_ascii, Recorder* recorder)
    : list_(list),
      builder_(list),
      scanner_(*list.source, is_ascii),
      text_(list.source->text()),
      is_ascii_(is_ascii),
      recorder_(recorder),
      allows_shortcuts_(recorder == nullptr && !scanner_.has_unusual_spaces()) {
  // A generous guess costs only address space, where growing would copy everything and double the peak.
  constexpr std::size_t bytes_per_command = 16;
  constexpr std::size_t most_reserved = 8'000'000;
  constexpr std::size_t most_names_reserved = 1 << 19;
  const std::size_t expected = std::min(text_.size() / bytes_per_command, most_reserved);
  list_.commands.reserve(expected);
  list_.values.reserve(expected);
  constexpr std::size_t commands_per_name = 12;
  list_.symbols.reserve(std::min(expected / commands_per_name, most_names_reserved));
}

void Parser::parse() {
  while (position_ < text_.size() && !list_.is_partial) {
    const std::uint32_t start = position_;
    const Builder::Checkpoint checkpoint = builder_.checkpoint();
    try {
      statement();
      repairing_ = false;
    } catch (const Unbalanced&) {
      builder_.rewind(checkpoint);
      if (recorder_ != nullptr) recorder_->rewind(start);
      faults_ = {};
      position_ = start;
      depth_ = brackets_ = open_calls_ = 0;
      repairing_ = watching_layout_ = true;
    } catch (const Abandoned&) {
      builder_.rewind(checkpoint);
      list_.is_partial = true;
    }
    if (!faults_.faults().empty()) {
      list_.report.add_all(std::exchange(faults_, {}));
      list_.is_partial |= list_.report.is_full();
    }
  }
}

void Parser::statement() {
  skip_blanks_and_comments();
  const Span word{position_, position_ + 9};
  const Token token = scanner_.has_word(position_, "configure") ? Token{word, Keyword::configure} : token_at(position_);
  if (token.is_end_of_file()) return;
  lost_rest_of_line_ = false;
  if (watching_layout_) {
    notice_layout(token.span);
    statement_indentation_ = line_indentation_;
  }
  const Keyword keyword = is_statement_keyword(token.keyword) ? token.keyword : unexpected_statement(token);
  may_have_lost_opening_ = false;
  if (keyword == Keyword::none) return;
  const Recorder::Scope node = enter(node_kind_of(keyword));
  take(Role::statement_keyword, token.span);
  if (keyword == Keyword::configure) {
    object(token.span, false);
  } else if (keyword == Keyword::let) {
    let_statement();
  } else {
    import_statement(token.span);
  }
}

void Parser::let_statement() {
  const Span keyword{position_ - 3, position_};
  const Token token = next_token();
  if (token.is_end_of_file()) {
    error(Code::syntax, keyword, "expected a name after 'let'");
    return;
  }
  if (is_reserved(token.keyword)) report_bad_name(token.span, "a value");
  const Name let_name = name(token, Role::let_name, NameShape::identifier, "a value");
  const Builder::Mark start = builder_.mark();
  skip_blanks();
  if (const Token next = token_at(position_); text(next.span) == "=") {
    error(Code::syntax, next.span, "a let has no '='").note(fmt::format("write: let {} VALUE", text(token.span)));
    position_ = next.span.end;
    skip_blanks();
  }
  value(Site::statement);
  // A further word on the line is a fault of its own, and probably the rest of the value.
  const Token after = token_at(scanner_.after_blanks_and_comments(position_));
  if (!after.is_end_of_file() && !is_statement_keyword(after.keyword) && !scanner_.indentation(after.span.begin)) {
    builder_.drop_since(start);
    builder_.push_invalid(after.span);
  }
  builder_.add_statement(Command::Op::let, let_name, start);
}

void Parser::import_statement(Span keyword) {
  const Builder::Mark start = builder_.mark();
  skip_blanks_and_comments();
  value(Site::statement);
  builder_.add_statement(Command::Op::import, {no_symbol, keyword}, start);
}

void Parser::object(Span keyword, bool is_nested) {
  descend(keyword);
  OpenObject open;
  open.object.start = builder_.mark();
  open.object.is_nested = is_nested;
  open.opening = keyword;
  if (watching_layout_) {
    notice_layout(keyword);
    open.indentation = line_indentation_;
    open.is_indented = is_nested && line_indentation_ > parent_indentation_;
  }
  const std::uint32_t outer_indentation = std::exchange(parent_indentation_, open.indentation);
  const bool is_quick = takes_shortcuts() && brackets_ == 0;
  if (!is_quick || !plain_header(open)) object_header(open);
  while (!(is_quick && plain_items(open)) && item(open, next_token())) {
  }
  builder_.add_object(open.object);
  parent_indentation_ = outer_indentation;
  --depth_;
}

void Parser::object_header(OpenObject& open) {
  const Token type = next_token();
  open.object.type.span = open.opening;
  if (type.is_end_of_file() || is_reserved(type.keyword)) {
    error(Code::syntax, type.is_end_of_file() ? open.opening : type.span, "expected a class name after 'configure'");
    open.may_have_lost_end = true;
    return;
  }
  open.object.type = name(type, Role::class_name, NameShape::other, "a class");

  const Token token = next_token();
  if (token.is_end_of_file() || is_reserved(token.keyword) || starts_next_statement(token)) return;
  if (token.keyword == Keyword::finally && item_keyword_at(token.span.begin)) return;
  // `With` and `configure` are fine names, if an item follows them.
  const bool looks_like_keyword =
      is_statement_keyword(token.keyword) ||
      (is_upper(scanner_.at(token.span.begin)) && is_item_keyword(keyword_ignoring_case(text(token.span))));
  if (looks_like_keyword && !stands_alone(token.span, Site::item)) return;
  open.object.name = name(token, Role::object_name, NameShape::identifier, "an object");
}

// Returns false when the object is closed.
bool Parser::item(OpenObject& open, Token token) {
  if (watching_layout_) notice_layout(token.span);
  if (repairing_ && is_misspelt_end(token)) {
    error(Code::syntax, token.span, fmt::format("expected 'end', found {}", quote(text(token.span)))).suggest("end");
    take(Role::end, token.span);
    return false;
  }
  if (token.is_end_of_file() || is_statement_keyword(token.keyword) || (repairing_ && belongs_to_parent(open, token))) {
    report_missing_end(open);
    return false;
  }
  if (!is_item_keyword(token.keyword)) token.keyword = miscased_keyword(token);
  if (!is_item_keyword(token.keyword)) {
    unexpected_item(open, token);
    return true;
  }
  if (token.keyword == Keyword::end) {
    take(Role::end, token.span);
    return false;
  }

  const Recorder::Scope node = enter(node_kind_of(token.keyword));
  take(Role::item_keyword, token.span);
  const Builder::Mark start = builder_.mark();
  open.last_item = start;
  open.may_have_lost_end = false;
  if (token.keyword == Keyword::with) {
    with_item(open, token.span);
  } else if (token.keyword == Keyword::construct) {
    skip_blanks();
    const std::uint32_t before = position_;
    argument();
    open.object.is_damaged |= position_ == before;
    builder_.add_item(Command::Op::construct, {}, start);
  } else {
    call_item(open, token);
  }
  return true;
}

void Parser::with_item(OpenObject& open, Span keyword) {
  const Builder::Mark start = builder_.mark();
  const Token token = next_token();
  if (token.keyword != Keyword::none || token.is_end_of_file()) {
    if (lacks_name(token, "expected a property name after 'with'", keyword)) return;
  }
  const std::size_t errors = faults_.error_count();
  const Name property = name(token, Role::property, NameShape::dashed, "a property");
  if (faults_.error_count() != errors) return skip_to_item(open);
  if (open.has_call) {
    faults_.warning(Code::item_order, list_.place_of(keyword), "this 'with' runs before the 'call' that it follows")
        .note("every property is set before any method is called; move it up to make that plain");
  }
  skip_blanks();
  value(Site::item);
  builder_.add_item(Command::Op::with, property, start);
}

void Parser::call_item(OpenObject& open, Token keyword) {
  const Builder::Mark start = builder_.mark();
  const Token token = next_token();
  if (token.keyword != Keyword::none || token.is_end_of_file()) {
    if (lacks_name(token, fmt::format("expected a method name after '{}'", text(keyword.span)), keyword.span)) return;
  }
  const std::size_t errors = faults_.error_count();
  const Name method = name(token, Role::method, NameShape::dashed, "a method");
  if (faults_.error_count() != errors) return skip_to_item(open);

  ++open_calls_;
  for (Token next = next_token(); !is_item_keyword(next.keyword); next = next_token()) {
    if (next.is_end_of_file() || starts_next_statement(next)) break;
    if (repairing_ && (is_item_keyword(keyword_ignoring_case(text(next.span))) || is_misspelt_end(next))) break;
    const std::uint32_t before = position_;
    argument();
    if (position_ == before) break;
  }
  --open_calls_;
  const bool is_call = keyword.keyword == Keyword::call;
  open.has_call |= is_call;
  builder_.add_item(is_call ? Command::Op::call : Command::Op::finally, method, start);
}

}  // namespace bootstrap::detail::boot
