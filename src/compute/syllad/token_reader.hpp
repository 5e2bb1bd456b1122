#pragma once

#include <string>
#include <string_view>

#include "compute/syllad/heap.hpp"
#include "compute/syllad/lexer.hpp"
#include "compute/syllad/unit.hpp"
#include "source/report.hpp"

namespace bootstrap::detail::syllad {

// Thrown to give up a statement, once its fault is reported.
struct Abandoned : std::exception {};

// Walks the tokens of a unit, bounds their nesting, and reports faults at them.
class TokenReader {
 public:
  struct Depth {
    std::size_t braces;
    std::size_t nesting;
  };

  TokenReader(Unit& unit, Heap& heap, Report& report);

  [[nodiscard]] const Token& token() const { return token_; }
  [[nodiscard]] std::string_view previous() const { return previous_; }
  [[nodiscard]] bool at(std::string_view text) const { return token_.text == text; }
  [[nodiscard]] Token peek() const;
  std::string_view advance();
  // Makes all of the text the current token.
  std::string_view take_all() { return token_.text = rest_; }
  bool accept(std::string_view text);
  void expect(std::string_view text);
  std::string_view expect_name(std::string_view what);

  void open(std::string_view bracket);
  void close(std::string_view opening, std::string_view bracket);
  // Around anything else that recurses.
  void descend();
  void ascend() { --nesting_; }
  // Before each item of a list with commas. False at its end.
  bool has_item(std::string_view closing, bool is_first);
  [[nodiscard]] Depth depth() const { return {open_braces_, nesting_}; }
  // The rest of one that began at that depth.
  void skip_statement(Depth start);

  [[nodiscard]] std::string_view since(std::string_view first) const;
  [[nodiscard]] Place place_of(std::string_view text) const { return unit_.snippet.place_of(text); }
  [[nodiscard]] Place place() const { return place_of(token_.text); }

  [[nodiscard]] bool has_failed() const { return has_failed_; }
  // For a fault that has been reported elsewhere.
  void mark_failed() { has_failed_ = true; }
  Fault& error(Code code, std::string_view text, std::string message);
  [[noreturn]] void abandon(Code code, std::string_view text, std::string message);
  [[noreturn]] void unexpected(std::string_view wanted);

 private:
  const Unit& unit_;
  Heap& heap_;
  Report& report_;
  std::string_view rest_;
  Token token_;
  std::string_view previous_;
  std::size_t open_braces_ = 0;
  std::size_t nesting_ = 0;
  bool has_failed_ = false;
};

}  // namespace bootstrap::detail::syllad
