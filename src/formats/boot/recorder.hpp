#pragma once

#include <string_view>

#include "formats/boot/syntax.hpp"

namespace bootstrap::detail::boot {

// Builds a Syntax from what the parser tells it. Text that it is not told of becomes skipped tokens, and text that it
// is told of twice keeps its first role.
class Recorder {
 public:
  // A node that holds the tokens recorded while this lives. Without a recorder it does nothing.
  class Scope {
   public:
    Scope(Recorder* recorder, SyntaxNode::Kind kind, std::uint32_t begin) : recorder_(recorder) {
      if (recorder_ != nullptr) [[unlikely]] {
        recorder_->open(kind, begin);
      }
    }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      if (recorder_ != nullptr) [[unlikely]] {
        recorder_->close();
      }
    }

   private:
    Recorder* recorder_;
  };

  explicit Recorder(std::string_view text);

  // A word, a string or bytes also gets a literal node, unless one is open.
  void add(Role role, Span span);
  // Forgets all from this offset on, where a statement starts that is parsed again.
  void rewind(std::uint32_t offset);
  Syntax finish();

 private:
  void open(SyntaxNode::Kind kind, std::uint32_t begin);
  void close();
  void skip_to(std::uint32_t offset);

  [[nodiscard]] std::uint32_t covered() const { return syntax_.tokens.empty() ? 0 : syntax_.tokens.back().span.end; }

  std::string_view text_;
  Syntax syntax_;
  std::uint32_t open_ = 0;  // the innermost open node
};

}  // namespace bootstrap::detail::boot
