#pragma once

#include <functional>
#include <string>

#include "fit/matcher.hpp"
#include "source/report.hpp"
#include "values/secrets.hpp"

namespace bootstrap::detail {

// Puts mismatches into words. Text from the environment is never shown.
class Explainer {
 public:
  // Adds the secrets that went into this text.
  using SecretsIn = std::function<void(std::string_view text, Secrets& secrets)>;

  Explainer(const Catalog& catalog, const std::vector<ObjectInfo>& objects, const SharedSymbols& names,
            SecretsIn secrets_in)
      : catalog_(catalog), objects_(objects), names_(names), secrets_in_(std::move(secrets_in)) {}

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
  SecretsIn secrets_in_;
};

}  // namespace bootstrap::detail
