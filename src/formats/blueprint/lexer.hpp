#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "source/report.hpp"

namespace bootstrap::detail::blueprint {

struct Token {
  enum class Kind : std::uint8_t {
    end_of_file,
    identifier,
    number,
    string,
    sign,  // `::`, `=>`, or any other one character
  };

  Kind kind = Kind::end_of_file;
  bool is_faulty = false;  // a string whose fault has been reported
  bool starts_line = false;
  std::uint32_t indentation = 0;  // of its line
  Span span;
  std::string_view text;

  [[nodiscard]] bool is_identifier() const { return kind == Kind::identifier; }
  [[nodiscard]] bool is_end_of_file() const { return kind == Kind::end_of_file; }
};

// Ends the file early once the report is full.
class Lexer {
 public:
  Lexer(const Source& source, Report& report) : source_(source), text_(source.text()), report_(report) {}

  Token next();
  // True if a fault hid the rest of the file.
  [[nodiscard]] bool was_cut_short() const { return was_cut_short_; }

 private:
  [[nodiscard]] char at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }
  [[nodiscard]] std::uint32_t end_of_line(std::uint32_t offset) const;
  [[nodiscard]] std::uint32_t before_closing_signs(std::uint32_t begin, std::uint32_t end) const;
  [[nodiscard]] std::uint32_t name_character_size(bool is_first) const;
  Fault& error(Code code, Span span, std::string message);

  void skip_blanks_and_comments();
  bool skip_comment();
  bool skip_unusual_space();
  void skip_number();
  bool skip_string();
  void skip_unclosed_string(std::uint32_t begin);
  void skip_curly_string();

  const Source& source_;
  std::string_view text_;
  Report& report_;
  std::uint32_t position_ = 0;
  std::uint32_t line_start_ = 0;
  std::uint32_t indentation_ = 0;
  bool is_line_empty_ = true;
  bool was_cut_short_ = false;
};

// The text of a string token that has no fault.
std::string unescaped(std::string_view token);

}  // namespace bootstrap::detail::blueprint
