// Words that are taken as text, where a name was probably meant.
#pragma once

#include "expand/names.hpp"
#include "expand/visible_names.hpp"
#include "program/dialect.hpp"

namespace bootstrap::detail {

// Quick, and true for every word that gets a warning.
inline bool may_be_slip(std::string_view word, const VisibleNames& names) {
  return word.find('$') != std::string_view::npos || (names.may_have_lets() && names.find(word));
}

// For a word that goes to a parameter as text.
void warn_of_bare_word(std::string_view word, Place place, const VisibleNames& names, const Dialect& dialect,
                       Report& report);
// For a value whose parameter is not known.
void warn_of_bare_words(const Operand& value, const VisibleNames& names, const Dialect& dialect, Report& report);

}  // namespace bootstrap::detail
