#pragma once

#include <array>

#include "expand/computed.hpp"
#include "expand/name_faults.hpp"

namespace bootstrap::detail {

// Turns the values that a file has written into operands of a definition.
class ValueExpander {
 public:
  ValueExpander(const VisibleNames& names, UnknownNames& unknown, OverrideIndex& overrides, Computer& computer,
                Arena& arena, Report& report)
      : names_(names), unknown_(unknown), overrides_(overrides), computer_(computer), arena_(arena), report_(report) {}

  // The values that follow are in this file, and for this definition.
  void begin(const OpenFile& file, Definition& definition) {
    file_ = &file;
    list_ = file.list;
    definition_ = &definition;
    scratch_.reuse();
  }

  // Adds it to the definition's.
  void add(const Value& value) { add_all({&value, 1}); }
  // The items that they are for must have been added.
  void add_all(std::span<const Value> values) {
    std::vector<Operand>& operands = definition_->values;
    const std::size_t first = operands.size();
    operands.resize(first + values.size());
    const char* const text = list_->source->text().data();
    const Source* const source = list_->source.get();
    // In place, as a copy of what has just been written field by field stalls the processor.
    Operand* operand = operands.data() + first;
    for (const Value& value : values) {
      if (value.kind <= Value::Kind::quoted && !value.is_decoded) {
        *operand = {.kind = value.kind == Value::Kind::word ? Operand::Kind::word : Operand::Kind::quoted,
                    .is_constant = true,
                    .text = {text + value.index, value.size},
                    .place = {source, value.span}};
      } else if (const Binding binding = value.kind == Value::Kind::reference
                                             ? names_.own().bindings[file_->global(value.index)]
                                             : Binding();
                 binding.kind == Binding::Kind::object) {
        *operand = {.kind = Operand::Kind::definition, .slot = binding.index, .place = {source, value.span}};
      } else {
        *operand = value.kind != Value::Kind::named
                       ? expand(value)
                       : labelled(value, narrow(static_cast<std::size_t>(operand - operands.data())));
      }
      ++operand;
    }
  }

  // The same for one that an option replaces, which needs nothing that it names.
  void add_overridden(const Value& value);
  Operand expand(const Value& value);
  Operand from_setting(const Setting& setting, Place place);

 private:
  static const Operand& blank_for(const Value& literal) {
    static constexpr std::array<Operand, 3> blanks{
        {{.kind = Operand::Kind::word, .is_constant = true},
         {.kind = Operand::Kind::quoted, .is_constant = true},
         {.kind = Operand::Kind::word, .is_constant = true, .is_textless = true}}};
    return blanks[static_cast<std::size_t>(literal.kind)];
  }

  Operand& fill(Operand& blank, const Value& literal) const {
    const std::string_view text = list_->text_of(literal);
    const Place place = list_->place_of(literal.span);
    blank.text = text;
    blank.place = place;
    return blank;
  }

  Operand labelled(const Value& named, std::uint32_t index);
  Operand reference(const Value& value);
  Operand member(const Value& value);
  Operand collection(const Value& value);
  Operand environment_value(const Value& value);
  Operand setting_value(const Value& value);
  Operand joined_value(const Value& value);
  std::optional<Operand> from_environment(std::string_view variable, std::string_view shown_as, Place place);
  Operand unset(Fault fault, std::string_view variable);
  Operand word_from(std::string_view text, const Origin& origin);
  void check_names_in(const Value& value);
  std::span<Operand> make_items(std::size_t count);

  const VisibleNames& names_;
  UnknownNames& unknown_;
  OverrideIndex& overrides_;
  Computer& computer_;
  Arena& arena_;
  Report& report_;
  Arena scratch_;  // for the lists that are not needed after their definition
  const OpenFile* file_ = nullptr;
  const CommandList* list_ = nullptr;
  Definition* definition_ = nullptr;
};

}  // namespace bootstrap::detail
