#pragma once

#include <optional>

#include "formats/spring/placeholder_lets.hpp"
#include "values/declared.hpp"

namespace bootstrap::detail::spring {

// Pushes the text of a model, with its type and its placeholders.
class TextEmitter {
 public:
  // If the list is to be written as text, this adds the `let` statements that those definitions need.
  TextEmitter(std::span<const std::uint32_t> definitions, Model& model);

  // A parameter's type rules out overloads that take text, where that of a <value> only ranks them last.
  void push(const Node& text, Symbol parameter_type = no_symbol);
  // The first item of a `typed` value.
  void push_type(Symbol type, bool takes_no_text, Span span);
  // All text of the model lasts as long as the list does, so none is copied.
  void push_as(Value::Kind kind, Span span, std::string_view text);
  void push_null(Span span);

 private:
  void write(const Node& text, Declared type);
  void push_parts(const Part::Parts& parts, bool is_quoted, Span span);

  Model& model_;
  Builder& builder_;
  std::optional<PlaceholderLets> lets_;
};

}  // namespace bootstrap::detail::spring
