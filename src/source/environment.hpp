#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "source/report.hpp"

namespace bootstrap::detail {

std::optional<std::string> environment_variable(std::string_view name);

// A secret is known by the name of its variable, or by the path of its file.
constexpr bool is_secret_file(std::string_view source) { return source.find('/') != std::string_view::npos; }
// What is shown in its place: `<env NAME>` or `<file PATH>`.
std::string stand_in_for(std::string_view source);

// Text that came from the environment. User code may repeat it in an exception, so its messages pass through here.
class Secrets {
 public:
  void add(std::string_view variable, std::string_view text);
  void add_all(const Secrets& other);

  // The message with its stand-in in place of each secret.
  [[nodiscard]] std::string hide_in(std::string_view message) const;
  void hide_in(Report& report) const;
  void hide_in(Diagnostic& diagnostic) const;

 private:
  std::map<std::string, std::string, std::less<>> variable_by_text_;
};

}  // namespace bootstrap::detail
