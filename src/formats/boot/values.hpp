#pragma once

#include "formats/boot/recovery.hpp"
#include "formats/boot/shortcuts.hpp"

namespace bootstrap::detail::boot {

// The grammar of values. Each is pushed to the builder.
class ValueParser {
 public:
  ValueParser(Cursor& cursor, Lexer& lexer, Builder& builder, const CommandList& list, Recovery& recovery,
              Shortcuts& shortcuts, Grammar& grammar)
      : cursor_(cursor),
        lexer_(lexer),
        builder_(builder),
        list_(list),
        recovery_(recovery),
        shortcuts_(shortcuts),
        grammar_(grammar) {}

  void value(Site site);
  // A value that may have its parameter's name before it.
  void argument();
  // What follows `reference` or `extend`: a name, which may be computed, and its members.
  void reference(Site site);
  // Whether `text` and a string stand here, which compute a name.
  [[nodiscard]] bool is_computed_name(Word word) const;
  void computed_name(Word keyword, Site site);
  // The names after `with`. It returns the first, and pushes the others as references.
  Name property_path();

 private:
  bool quoted_label_argument();
  void labelled_value(Name label);
  bool special_value(Word word, Site site);
  bool keyword_value(Word word, Site site);
  bool all_of_class(Span word, Site site);
  [[nodiscard]] bool is_reference_and_string(Word word, Site site) const;
  Name part_of_path(std::uint32_t begin, Site site);
  void member_path(Builder::Mark start, std::uint32_t begin, Site site);
  void environment_value(Span keyword, Site site);
  bool computed_value(Word keyword, Site site);
  void collection(Value::Kind kind);
  void map_entry();
  void spaced_bytes();

  Cursor& cursor_;
  Lexer& lexer_;
  Builder& builder_;
  const CommandList& list_;
  Recovery& recovery_;
  Shortcuts& shortcuts_;
  Grammar& grammar_;
};

}  // namespace bootstrap::detail::boot
