#pragma once

#include <string>

#include "reflect/matcher.hpp"
#include "source/report.hpp"

namespace bootstrap::detail {

// Puts mismatches into words. Text from the environment is never shown.
class Explainer {
 public:
  Explainer(const Catalog& catalog, const std::vector<ObjectInfo>& objects, const SharedSymbols& names)
      : catalog_(catalog), objects_(objects), names_(names) {}

  [[nodiscard]] Fault explain(const Mismatch& mismatch) const;

  // "'8080'", "a list", or "'db', a Database".
  [[nodiscard]] std::string describe(const Operand& operand) const;

 private:
  [[nodiscard]] Fault diagnose(const Mismatch& mismatch) const;
  [[nodiscard]] Fault explain_literal(const Mismatch& mismatch) const;
  [[nodiscard]] Fault explain_kind(const Mismatch& mismatch) const;
  [[nodiscard]] Fault explain_fields(const Mismatch& mismatch) const;
  [[nodiscard]] Fault explain_ownership(const Mismatch& mismatch) const;
  [[nodiscard]] std::string name_of(const Type& type) const;

  const Catalog& catalog_;
  const std::vector<ObjectInfo>& objects_;
  const SharedSymbols& names_;
};

// Adds a note for each `let`, variable or setting that the value came through.
void note_origin(Fault& fault, const Origin* origin);

}  // namespace bootstrap::detail
