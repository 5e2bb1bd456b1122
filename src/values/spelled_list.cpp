#include "values/spelled_list.hpp"

#include "platform/stack.hpp"
#include "support/limits.hpp"
#include "support/strings.hpp"
#include "support/text.hpp"

namespace bootstrap::detail {
namespace {

class ListReader {
 public:
  ListReader(const Operand& literal, Arena& arena) : literal_(literal), arena_(arena), rest_(trim(literal.text)) {}

  std::optional<Operand> read() {
    std::optional<Operand> result = value(0, false);
    return rest_.empty() ? result : std::nullopt;
  }

  [[nodiscard]] bool is_too_deep() const { return is_too_deep_; }

 private:
  bool take(char c) {
    rest_ = trim(rest_);
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::optional<Operand> value(std::size_t depth, bool is_key) {
    if (++values_ > limits::expanded_values) return std::nullopt;
    rest_ = trim(rest_);
    const std::string_view start = rest_;
    std::optional<Operand> result = take('[')   ? collection(Operand::Kind::list, ']', depth)
                                    : take('{') ? collection(Operand::Kind::map, '}', depth)
                                                : literal(is_key);
    if (!result) return std::nullopt;
    result->is_secret = literal_.is_secret;
    result->is_constant = true;
    result->place = literal_.place;
    // Through a `let`, the place is that of the reference, which must stay.
    if (literal_.origin == nullptr && literal_.place.has_span()) {
      result->place.span =
          literal_.place.source->span_of(start.substr(0, start.size() - rest_.size()), literal_.place.span);
    }
    return result;
  }

  std::optional<Operand> collection(Operand::Kind kind, char closer, std::size_t depth) {
    is_too_deep_ = depth == limits::nesting;
    if (is_too_deep_) return std::nullopt;
    std::vector<Operand> items;
    while (!take(closer)) {
      if (kind == Operand::Kind::map) {
        const std::optional<Operand> key = value(depth + 1, true);
        if (!key || !take(':')) return std::nullopt;
        items.push_back(*key);
      }
      const std::optional<Operand> item = value(depth + 1, false);
      if (!item) return std::nullopt;
      items.push_back(*item);
      take(',');
    }
    Operand result;
    result.kind = kind;
    result.items = arena_.copy(std::span<const Operand>(items));
    return result;
  }

  std::optional<Operand> literal(bool is_key) {
    constexpr std::size_t none = std::string_view::npos;
    Operand result;
    result.kind = Operand::Kind::quoted;
    std::size_t size = 0;
    if (rest_.starts_with('"')) {
      const std::size_t close = find_closing_quote(rest_);
      if (close == none) return std::nullopt;
      const Unescaped content = unescape(rest_.substr(1, close - 1), Escapes::quote_only);
      if (!content.bad_escape.empty()) return std::nullopt;
      result.text = arena_.copy(content.text);
      size = close + 1;
    } else if (const std::size_t guards = raw_string_guards(rest_)) {
      const std::size_t close = find_closing_raw_quote(rest_, guards);
      if (close == none) return std::nullopt;
      result.text = rest_.substr(guards + 1, close - guards - 1);
      size = close + 1 + guards;
    } else {
      size = opens_byte_string(rest_) ? rest_.find(']') + 1
                                      : rest_.find_first_of(is_key ? " \t\n\v\f\r,]}:" : " \t\n\v\f\r,]}");
      if (size == 0 || size == none) return std::nullopt;
      result.kind = Operand::Kind::word;
      result.text = rest_.substr(0, size);
    }
    rest_.remove_prefix(size);
    return result;
  }

  const Operand& literal_;
  Arena& arena_;
  std::string_view rest_;
  std::size_t values_ = 0;
  bool is_too_deep_ = false;
};

}  // namespace

std::optional<Operand> read_spelled_list(const Operand& literal, Arena& arena, bool* is_too_deep) {
  const std::string_view text = trim(literal.text);
  if (!text.starts_with('[') && !text.starts_with('{')) return std::nullopt;
  ListReader reader(literal, arena);
  std::optional<Operand> list;
  // A Configurable may ask for it while the objects are built.
  platform::with_enough_stack([&] { list = reader.read(); });
  if (is_too_deep != nullptr) *is_too_deep = reader.is_too_deep();
  return list;
}

}  // namespace bootstrap::detail
