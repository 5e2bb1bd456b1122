#include "formats/spring/text_emitter.hpp"

#include "support/text.hpp"

namespace bootstrap::detail::spring {

TextEmitter::TextEmitter(std::span<const std::uint32_t> definitions, Model& model)
    : model_(model), builder_(model.builder) {
  if (model.context.is_for_writing) lets_.emplace(definitions, model);
}

void TextEmitter::push(const Node& text, Symbol parameter_type) {
  const Symbol name = text.type != no_symbol ? text.type : parameter_type;
  const Declared type = name != no_symbol ? declared_as(model_.list.symbols[name]) : Declared::nothing;
  if (lets_) return write(text, type);
  const Builder::Mark start = builder_.mark();
  const bool is_parameter_no_text =
      parameter_type != no_symbol && is_number_or_flag(declared_as(model_.list.symbols[parameter_type]));
  if (name != no_symbol) push_type(name, is_parameter_no_text || type == Declared::constant, text.span);
  if (!text.has_placeholders) {
    push_as(Value::Kind::quoted, text.span, text.text);
  } else if (const std::optional<Part::Parts> parts = resolve(text, model_)) {
    push_parts(*parts, true, text.span);
  } else {
    builder_.push_invalid(text.span);
  }
  if (name != no_symbol) builder_.push_compound(Value::Kind::typed, text.span, start);
}

void TextEmitter::write(const Node& text, Declared type) {
  if (text.has_placeholders && lets_) {
    if (is_floating(type) || type == Declared::boolean)
      model_.left_out(text.span, "the type of this placeholder is left out",
                      "its value will choose the overload: write 2.0 for 2, and true for 1");
    Node trimmed = text;
    if (is_word(type)) trimmed.text = trim(text.text);
    return lets_->push(resolve(trimmed, model_).value_or(Part::Parts()), !is_word(type), text.span);
  }
  if (!is_word(type) || !is_simple_word(trim(text.text))) return push_as(Value::Kind::quoted, text.span, text.text);
  builder_.push_decoded(Value::Kind::word, text.span, typed_word(trim(text.text), type));
}

void TextEmitter::push_type(Symbol type, bool takes_no_text, Span span) {
  builder_.push_lasting(takes_no_text ? Value::Kind::textless : Value::Kind::word, span, model_.list.symbols[type]);
}

void TextEmitter::push_as(Value::Kind kind, Span span, std::string_view text) {
  const Span written = model_.list.source->span_of(text, {none, none});
  written.begin != none ? builder_.push_text(kind, span, written) : builder_.push_lasting(kind, span, text);
}

void TextEmitter::push_null(Span span) {
  builder_.push_lasting(lets_ ? Value::Kind::word : Value::Kind::textless, span, "null");
}

void TextEmitter::push_parts(const Part::Parts& parts, bool is_quoted, Span span) {
  const Builder::Mark start = builder_.mark();
  for (const Part& part : parts) {
    if (part.kind != Piece::Kind::placeholder) {
      part.kind == Piece::Kind::null ? push_null(span) : push_as(Value::Kind::word, span, part.text);
      continue;
    }
    const Builder::Mark key = builder_.mark();
    push_parts(part.key, false, span);
    if (part.fallback) push_parts(*part.fallback, false, span);
    if (!part.origin.empty()) push_as(Value::Kind::word, span, part.origin);
    builder_.push_compound(part.reads_environment ? Value::Kind::setting : Value::Kind::preset, span, key);
  }
  if (is_quoted || parts.size() != 1) builder_.push_compound(Value::Kind::joined, span, start);
}

}  // namespace bootstrap::detail::spring
