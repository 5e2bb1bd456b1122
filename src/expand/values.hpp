#pragma once

#include <array>

#include "expand/computed.hpp"
#include "expand/name_faults.hpp"

namespace bootstrap::detail {

// Turns the values that a file has written into operands of a definition.
class ValueExpander {
 public:
  ValueExpander(NameTable& table, const VisibleNames& names, UnknownNames& unknown, OverrideIndex& overrides,
                Computer& computer, Arena& arena, Report& report)
      : table_(table),
        names_(names),
        unknown_(unknown),
        overrides_(overrides),
        computer_(computer),
        arena_(arena),
        report_(report) {}

  // The values that follow are in this file, and for this definition. Its lists are `lasting` if names may get them.
  void begin(const OpenFile& file, Definition& definition, bool lasting) {
    file_ = &file;
    list_ = file.list;
    definition_ = &definition;
    lists_ = lasting ? &arena_ : &scratch_;
    scratch_.reuse();
  }

  // The definition's items and values, which are overwritten.
  void expand_items(std::span<const Command> commands) {
    if (list_->has_computed_references && names_.find("text")) return expand_items_with_pairs(commands);
    const std::uint32_t first = commands.front().first_value;
    const std::span<const Value> values(list_->values.data() + first,
                                        std::to_address(list_->values_of(commands.back()).end()));
    // Most are as many as the previous definition's, and then need no clearing.
    definition_->items.resize(commands.size());
    definition_->values.resize(values.size());
    const Symbol* const symbols = file_->symbols.empty() ? nullptr : file_->symbols.data();
    Item* item = definition_->items.data();
    for (const Command& command : commands) {
      item->op = command.op;
      item->span = command.span;
      item->status = Item::Status::written;
      item->is_optional = command.is_optional;
      item->has_labels = false;
      item->name = symbols != nullptr ? symbols[command.name] : command.name;
      item->first_value = command.first_value - first;
      item->end_value = &command != &commands.back() ? (&command)[1].first_value - first : narrow(values.size());
      item++->setting = nullptr;
    }
    const char* const text = list_->source->text().data();
    const Source* const source = list_->source.get();
    // In place, as a copy of what has just been written field by field stalls the processor.
    Operand* operand = definition_->values.data();
    for (const Value& value : values) {
      if (value.kind <= Value::Kind::quoted && !value.is_decoded) {
        *operand = blank_for(value);
        operand->text = {text + value.index, value.size};
        operand->place = {source, value.span};
      } else if (const Binding binding =
                     value.kind == Value::Kind::reference ? names_.find_own(file_->global(value.index)) : Binding();
                 binding.kind == Binding::Kind::object) {
        static constexpr Operand blank_reference{.kind = Operand::Kind::definition};
        *operand = blank_reference;
        operand->slot = binding.index;
        operand->place = {source, value.span};
      } else if (const VisibleNames::Local* local = names_.local_of(binding); local != nullptr && !local->source) {
        *operand = local->value;
        operand->place = {source, value.span};
      } else {
        *operand = of_item(value, narrow(static_cast<std::size_t>(operand - definition_->values.data())));
      }
      ++operand;
    }
  }

  Operand expand(const Value& value);
  // A definition takes it through `add_given`.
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

  void expand_items_with_pairs(std::span<const Command> commands);
  [[nodiscard]] bool is_pair(const Value& value) const;
  std::pair<Operand, Operand> pair(const Value& value);
  Operand of_item(const Value& value, std::uint32_t index);
  Label& label_at(std::uint32_t index);
  void add_label(const Value& value, std::uint32_t index);
  Operand reference(const Value& value);
  Operand computed_reference(const Value& name);
  Operand all_of_class(const Value& value);
  Operand use(const FoundName& found, Place place);
  [[nodiscard]] Operand member_name(const Value& name) const;
  Operand member(const Value& value);
  Operand collection(const Value& value);
  Operand environment_value(const Value& value);
  Operand setting_value(const Value& value);
  Operand joined_value(const Value& value);
  Operand typed_value(const Value& value);
  std::optional<Operand> from_environment(std::string_view variable, std::string_view shown_as, Place place);
  Operand unset(Fault fault, std::string_view variable);
  Operand word_from(std::string_view text, const Origin& origin);
  void check_names_in(const Value& value);

  NameTable& table_;
  const VisibleNames& names_;
  UnknownNames& unknown_;
  OverrideIndex& overrides_;
  Computer& computer_;
  Arena& arena_;
  Report& report_;
  Arena scratch_;  // for the lists that are not needed after their definition
  Arena* lists_ = nullptr;
  const OpenFile* file_ = nullptr;
  const CommandList* list_ = nullptr;
  Definition* definition_ = nullptr;
};

}  // namespace bootstrap::detail
