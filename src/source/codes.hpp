#pragma once

#include <cstdint>
#include <string_view>

namespace bootstrap::detail {

// Every kind of fault. Programs match on the names, so none is ever changed or reused.
#define BOOTSTRAP_CODES(CODE)                    \
  CODE(unreadable_file, "unreadable-file")       \
  CODE(unwritable_file, "unwritable-file")       \
  CODE(encoding, "encoding")                     \
  CODE(limit, "limit")                           \
  CODE(syntax, "syntax")                         \
  CODE(missing_end, "missing-end")               \
  CODE(unclosed, "unclosed")                     \
  CODE(bad_escape, "bad-escape")                 \
  CODE(bad_name, "bad-name")                     \
  CODE(odd_character, "odd-character")           \
  CODE(item_order, "item-order")                 \
  CODE(bare_word, "bare-word")                   \
  CODE(accidental_comment, "accidental-comment") \
  CODE(lost_spelling, "lost-spelling")           \
  CODE(not_expanded, "not-expanded")             \
  CODE(unused_setting, "unused-setting")         \
  CODE(dropped_error, "dropped-error")           \
  CODE(redefinition, "redefinition")             \
  CODE(unknown_class, "unknown-class")           \
  CODE(unknown_property, "unknown-property")     \
  CODE(unknown_method, "unknown-method")         \
  CODE(unknown_member, "unknown-member")         \
  CODE(unknown_parameter, "unknown-parameter")   \
  CODE(unknown_reference, "unknown-reference")   \
  CODE(ambiguous_class, "ambiguous-class")       \
  CODE(ambiguous_overload, "ambiguous-overload") \
  CODE(ambiguous_base, "ambiguous-base")         \
  CODE(no_overload, "no-overload")               \
  CODE(bad_value, "bad-value")                   \
  CODE(type_mismatch, "type-mismatch")           \
  CODE(ownership, "ownership")                   \
  CODE(ownership_cycle, "ownership-cycle")       \
  CODE(autowire, "autowire")                     \
  CODE(no_result, "no-result")                   \
  CODE(duplicate_key, "duplicate-key")           \
  CODE(configurable_item, "configurable-item")   \
  CODE(unset_variable, "unset-variable")         \
  CODE(cycle, "cycle")                           \
  CODE(unsupported, "unsupported")               \
  CODE(left_out, "left-out")                     \
  CODE(script_type, "script-type")               \
  CODE(script_failed, "script-failed")           \
  CODE(script_exit, "script-exit")               \
  CODE(bad_option, "bad-option")                 \
  CODE(start_failed, "start-failed")             \
  CODE(finally_failed, "finally-failed")         \
  CODE(registration, "registration")             \
  CODE(plugin, "plugin")

enum class Code : std::uint8_t {
#define BOOTSTRAP_CODE_ENUMERATOR(enumerator, name) enumerator,
  BOOTSTRAP_CODES(BOOTSTRAP_CODE_ENUMERATOR)
#undef BOOTSTRAP_CODE_ENUMERATOR
};

constexpr std::string_view name_of(Code code) {
  switch (code) {
#define BOOTSTRAP_CODE_CASE(enumerator, name) \
  case Code::enumerator:                      \
    return name;
    BOOTSTRAP_CODES(BOOTSTRAP_CODE_CASE)
#undef BOOTSTRAP_CODE_CASE
  }
  return {};
}

}  // namespace bootstrap::detail
