// What to write instead, for a value that does not fit its type.
#pragma once

#include "fit/matcher.hpp"
#include "source/report.hpp"

namespace bootstrap::detail {

// For text that is not in the form, or not in the range, of the type.
void advise_on_literal(Fault& fault, const Mismatch& mismatch, const Catalog& catalog);

// How a value of the type is written. Empty where its name says enough.
std::string how_to_write(const Type& type, const Catalog& catalog);

bool is_collection(const Type& type);

}  // namespace bootstrap::detail
