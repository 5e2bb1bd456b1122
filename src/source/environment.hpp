#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "source/report.hpp"

namespace bootstrap::detail {

std::optional<std::string> environment_variable(std::string_view name);

// Text that came from the environment. User code may repeat it in an exception, so its messages pass through here.
class Secrets {
 public:
  void add(std::string_view variable, std::string_view text);
  void add_all(const Secrets& other);

  // The message with `<env NAME>` in place of each secret.
  [[nodiscard]] std::string hide_in(std::string_view message) const;
  void hide_in(Report& report) const;
  void hide_in(Diagnostic& diagnostic) const;

 private:
  std::map<std::string, std::string, std::less<>> variable_by_text_;
};

}  // namespace bootstrap::detail
