// Makes a string-like class of text.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

namespace bootstrap::detail {

template <class T>
concept MadeFromText =
    std::is_class_v<T> && (std::is_convertible_v<const std::string&, T> || std::is_convertible_v<std::string_view, T> ||
                           std::is_convertible_v<const char*, T>);

template <class T>
struct FromText {
  std::shared_ptr<T> operator()(std::string_view text) const {
    const auto both = std::make_shared<WithText>(text);
    return {both, std::addressof(both->value)};
  }

 private:
  static T convert(const std::string& text) {
    if constexpr (std::is_convertible_v<const std::string&, T>) {
      return text;
    } else if constexpr (std::is_convertible_v<std::string_view, T>) {
      return std::string_view(text);
    } else {
      return text.c_str();
    }
  }

  struct WithText {
    explicit WithText(std::string_view given) : text(given), value(convert(text)) {}
    std::string text;
    T value;
  };
};

}  // namespace bootstrap::detail
