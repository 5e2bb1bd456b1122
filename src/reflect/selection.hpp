// Which of the declarations the user asks for.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "reflect/compiler.hpp"
#include "reflect/probes.hpp"
#include "reflect/request.hpp"

namespace bootstrap::detail::reflect {

// A class or an enum, under its own name or an alias.
struct Choice {
  CXType type;
  std::string name;
  std::string doc;  // of the alias
  bool is_required = false;
};

struct Choices {
  std::vector<Choice> types;
  std::vector<std::string> templates;
  std::vector<std::string> errors;  // which the next parse of the probes may yet remove
};

class Selection {
 public:
  Selection(const Request& request, const std::vector<Header>& headers) : request_(request), headers_(headers) {}

  [[nodiscard]] Choices choose(const Unit& unit, Probes& probes) const;

  // For a qualified name. A namespace or a class takes all that is in it along.
  bool excludes(const std::string& name);
  [[nodiscard]] std::vector<std::string> unused_exclusions() const;

 private:
  const Request& request_;
  const std::vector<Header>& headers_;
  std::set<std::string> used_exclusions_;
};

}  // namespace bootstrap::detail::reflect
