// ISO 8601 dates and times.
#include <bootstrap/detail/makers.hpp>
#include <chrono>
#include <stdexcept>

#include "erasure/frame.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "values/literals.hpp"

namespace bootstrap::detail {
namespace {

namespace chrono = std::chrono;

class TimeReader {
 public:
  explicit TimeReader(std::string_view text) : rest_(trim(text)) {}

  // As a duration since 1970, so that precision and range are judged as for any other.
  std::string read() {
    chrono::seconds whole = date().time_since_epoch();
    if (!rest_.empty()) {
      if (!take('T') && !take('t') && !take(' ')) malformed();
      whole += time_of_day();
      whole -= zone();
    }
    if (!rest_.empty()) malformed();
    fraction_.erase(fraction_.find_last_not_of('0') + 1);
    if (fraction_.empty()) return fmt::format("{}s", whole.count());
    if (whole.count() >= 0) return fmt::format("{}.{}s", whole.count(), fraction_);
    // Before 1970 the fraction counts towards zero: -5 and .25 are -4.75.
    for (char& digit : fraction_) digit = char_of(unsigned{'9'} + unsigned{'0'} - byte_of(digit));
    ++fraction_.back();
    return fmt::format("-{}.{}s", -(whole.count() + 1), fraction_);
  }

 private:
  [[noreturn]] static void malformed() {
    throw std::invalid_argument("write a date, 2027-03-01, or a time with its zone, 2027-03-01T12:00:00Z");
  }

  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  int number(std::size_t digits, int largest) {
    int value = 0;
    for (; digits > 0; --digits, rest_.remove_prefix(1)) {
      if (rest_.empty() || !is_digit(rest_[0])) malformed();
      value = value * 10 + (rest_[0] - '0');
    }
    if (value > largest) throw std::out_of_range("there is no such date or time");
    return value;
  }

  int number_after(char separator, int largest) {
    if (!take(separator)) malformed();
    return number(2, largest);
  }

  chrono::sys_days date() {
    const chrono::year year(number(4, 9999));
    const int month = number_after('-', 12);
    const chrono::year_month_day day = year / month / number_after('-', 31);
    if (!day.ok()) throw std::out_of_range("there is no such date or time");
    return day;
  }

  chrono::seconds time_of_day() {
    chrono::seconds time = chrono::hours(number(2, 23));
    time += chrono::minutes(number_after(':', 59));
    if (!take(':')) return time;
    time += chrono::seconds(number(2, 59));
    if (!take('.') && !take(',')) return time;
    fraction_ = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    if (fraction_.empty()) malformed();
    rest_.remove_prefix(fraction_.size());
    return time;
  }

  chrono::minutes zone() {
    if (rest_.empty())
      throw std::invalid_argument("a time of day needs its zone: add Z for UTC, or an offset such as +01:00");
    if (take('Z') || take('z')) return {};
    const bool is_behind = take('-');
    if (!is_behind && !take('+')) malformed();
    chrono::minutes offset = chrono::hours(number(2, 23));
    if (take(':') || !rest_.empty()) offset += chrono::minutes(number(2, 59));
    return is_behind ? -offset : offset;
  }

  std::string_view rest_;
  std::string fraction_;
};

}  // namespace

Argument read_time(const Argument& text, const Type& duration, Frame& frame) {
  Argument ticks;
  const Misfit misfit = read_duration(TimeReader({text.text(), text.size}).read(), duration, *frame.arena, ticks);
  if (misfit == Misfit::none) return ticks;
  throw std::out_of_range(misfit == Misfit::inexact ? "it is finer than this type, and would lose precision"
                                                    : "it is out of this type's range");
}

}  // namespace bootstrap::detail
