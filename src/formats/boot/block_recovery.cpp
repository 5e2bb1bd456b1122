#include "formats/boot/block_recovery.hpp"

#include <algorithm>
#include <array>

#include "support/format.hpp"
#include "support/nearest.hpp"

namespace bootstrap::detail::boot {

void BlockRecovery::skip_line() {
  cursor_.position = narrow(std::min(cursor_.whole.find('\n', cursor_.position), cursor_.whole.size()));
}

Span BlockRecovery::name_before_punctuation(OpenBlock& open, Word name) {
  const std::string_view word = cursor_.text(name.span);
  const std::size_t size = word.ends_with(':') ? std::min(word.find('('), word.size() - 1) : word.find_first_of("({");
  if (size == std::string_view::npos || word.starts_with('"')) return name.span;
  const Span bare{name.span.begin, name.span.begin + narrow(size)};
  cursor_.error(Code::syntax, {bare.end, bare.end + 1}, fmt::format("a define has no {}", quote(word.substr(size, 1))))
      .note("write each parameter on a line of its own, as 'takes NAME', and close the define with 'end'");
  open.is_damaged = true;
  return bare;
}

bool BlockRecovery::lacks_header_value(OpenBlock& open, Word value, Span keyword) {
  const bool has_parenthesis = cursor_.text(value.span).starts_with('(');
  const bool starts_body = cursor_.follows_statement(value);
  if (has_parenthesis) {
    cursor_
        .error(Code::syntax, {value.span.begin, value.span.begin + 1},
               fmt::format("{} has no parentheses", quote(cursor_.text(keyword))))
        .note(open.kind == Statement::loop
                  ? "write a list as [a, b]"
                  : "write 'reference NAME', or compute it as in: if eval \"stage == 'test'\"");
  } else if (starts_body) {
    cursor_.error(Code::syntax, keyword, fmt::format("this {} has no value", quote(cursor_.text(keyword))));
  }
  return has_parenthesis || starts_body;
}

bool BlockRecovery::junk_follows(std::size_t errors, std::string_view advice, bool is_header) {
  const Span last{cursor_.position - 1, cursor_.position};
  const Word next = cursor_.token_after(last);
  const std::string_view word = cursor_.text(next.span);
  // What the parser has looked at to find the fault is the start of the next line.
  if (cursor_.faults.error_count() != errors) {
    if (!cursor_.scanner.indentation(cursor_.position)) skip_line();
    return true;
  }
  const bool has_colon = is_header && cursor_.text(last) == ":";
  if (!has_colon && word != "{" && (cursor_.follows_statement(next) || cursor_.ends_line(last))) return false;
  if (has_colon || word == "{" || word == ":" || word == "then" || word == "do") {
    const Span span = has_colon ? last : next.span;
    cursor_.error(Code::syntax, span, fmt::format("a block has no {}", quote(cursor_.text(span))))
        .note("remove it, and close the block with 'end'")
        .note(cursor_.text({last.begin - 1, last.begin}) == ")" ? std::string(advice) : "");
  } else {
    cursor_.error(Code::syntax, next.span, fmt::format("expected a statement, found {}", quote(word)))
        .note(std::string(advice));
  }
  if (!has_colon) cursor_.position = next.span.end;
  skip_line();
  return true;
}

void BlockRecovery::end_header(OpenBlock& open, std::size_t errors, std::string_view advice) {
  if (open.is_damaged) return skip_line();
  open.is_damaged = junk_follows(errors, advice, true);
}

bool BlockRecovery::is_foreign_end(Word token) const {
  constexpr std::array<std::string_view, 7> words{"}", "};", "endif", "endfor", "enddefine", "fi", "done"};
  const std::string_view word = cursor_.text(token.span);
  Nearest nearest(word);
  nearest.consider("end");
  return std::find(words.begin(), words.end(), word) != words.end() ||
         (token.keyword == Keyword::none && !nearest.best().empty() && cursor_.ends_line(token.span));
}

Statement BlockRecovery::branch_of(Word token) const {
  const std::string_view word = cursor_.text(token.span);
  if (word == "elif" || word == "elseif" || word == "elsif") return Statement::next_branch;
  return word == "else" || word == "else:" || word == "else{" ? Statement::last_branch : Statement::none;
}

bool BlockRecovery::ends_early(const OpenBlock& open, Word token) {
  const bool is_branch = branch_of(token) != Statement::none;
  const std::optional<std::uint32_t> indentation = cursor_.scanner.indentation(token.span.begin);
  bool is_over = token.is_end_of_file() ||
                 (is_branch && open.kind != Statement::branch && indentation < open.indentation && indentation);
  if (indentation && (open.is_damaged || (open.is_indented && recovery_.watches_layout()))) {
    is_over |= *indentation < open.indentation || (*indentation == open.indentation && !is_branch &&
                                                   token.keyword != Keyword::end && !is_foreign_end(token));
  }
  if (!is_over || open.is_damaged) return is_over;
  recovery_.expect_repair();
  if (!cursor_.has_lost_line) {
    cursor_.error(Code::missing_end, open.opening,
                  fmt::format("this {} has no 'end'", quote(cursor_.text(open.opening))));
  }
  return true;
}

Statement BlockRecovery::branch_at(OpenBlock& open, Span& keyword) {
  if (open.kind != Statement::branch) return Statement::none;
  // As in `} else {`.
  const bool has_brace = cursor_.text(keyword) == "}" && open.is_damaged;
  const Word token = has_brace ? cursor_.token_after(keyword) : Word{keyword};
  const Statement branch = branch_of(token);
  if (branch == Statement::none) return branch;
  keyword = token.span;
  const Word next = cursor_.token_after(keyword);
  // It is valid where each `if` has its own `end`.
  const bool is_else_if = branch == Statement::last_branch && cursor_.text(next.span) == "if" &&
                          !cursor_.ends_line(keyword) && (open.is_damaged || recovery_.is_repairing());
  if (is_else_if) keyword.end = next.span.end;
  const std::string_view meant = branch == Statement::last_branch && !is_else_if ? "else" : "elif";
  if (cursor_.text(keyword) != meant && !open.is_damaged) {
    cursor_.error(Code::syntax, keyword, fmt::format("expected '{}', found {}", meant, quote(cursor_.text(keyword))))
        .suggest(std::string(meant));
    open.is_damaged = meant == "else";
  }
  return is_else_if ? Statement::next_branch : branch;
}

bool BlockRecovery::closes(const OpenBlock& open, Word token) {
  Span span = token.span;
  if (token.keyword == Keyword::end) {
    const Word next = cursor_.token_after(span);
    const bool repeats_keyword =
        cursor_.statement_at(next) == open.kind && !cursor_.ends_line(span) && cursor_.ends_line(next.span);
    if (repeats_keyword) span.end = next.span.end;
  } else if (!is_foreign_end(token)) {
    return false;
  }
  if (cursor_.text(span) != "end" && !open.is_damaged) {
    cursor_.error(Code::syntax, span, fmt::format("expected 'end', found {}", quote(cursor_.text(span))))
        .suggest("end");
  }
  cursor_.take(Role::end, span);
  return true;
}

}  // namespace bootstrap::detail::boot
