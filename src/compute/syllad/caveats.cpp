#include "compute/syllad/caveats.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::syllad {
namespace {

bool loses_spelling(const Datum& value) {
  if (value.kind != Datum::Kind::integer) return std::any_of(value.items.begin(), value.items.end(), loses_spelling);
  const std::string_view text = trim(value.text);
  return text.starts_with('+') || (text.size() > 1 && text[0] == '0' && is_digit(text[1]));
}

}  // namespace

std::string_view caveat_of(const Datum& value) {
  switch (value.reading) {
    case Datum::Reading::fraction:
      return no_fractions;
    case Datum::Reading::truth:
    case Datum::Reading::falsehood:
      return "in an expression, only true and false are booleans; on, off, yes and no are strings";
    case Datum::Reading::text:
      break;
  }
  return {};
}

void warn_of_lost_spelling(const Datum& value, std::string_view subject, Place place, Report& report) {
  if (!report.wants_warnings() || !loses_spelling(value)) return;
  report
      .warning(Code::lost_spelling, place,
               fmt::format("{} is read as a number here, which drops its leading zeros or plus sign", subject))
      .note(value.secret_of.empty() ? "put the value in quotes to keep it as text, or write it as a plain number"
                                    : "a template, as in text \"@name\", keeps it as it is");
}

}  // namespace bootstrap::detail::syllad
