#pragma once

#include "catalog/vocabulary.hpp"
#include "program/parse_context.hpp"

namespace bootstrap::detail {

class RegisteredClasses final : public ClassFacts {
 public:
  explicit RegisteredClasses(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  [[nodiscard]] std::vector<std::string> types_of(std::string_view class_name,
                                                  std::span<const std::string_view> methods) const override;
  [[nodiscard]] std::vector<std::string> types_wanted_by(std::string_view class_name) const override;

 private:
  const Vocabulary& vocabulary_;
};

}  // namespace bootstrap::detail
