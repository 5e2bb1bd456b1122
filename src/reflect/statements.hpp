// The C++ that registers one class or enum.
#pragma once

#include <string>
#include <string_view>

#include "reflect/model.hpp"
#include "reflect/trials.hpp"

namespace bootstrap::detail::reflect {

// It has the calls that only generated code makes.
inline constexpr std::string_view support_class = "bootstrap::detail::Generated";

std::string literal_of(std::string_view text);

// The types of the first parameters, with commas.
std::string parameter_types(const Member& member, std::size_t arity);
// A member pointer, or the lambdas that stand for one.
std::string access_to(const Class& owner, const Member& member, std::size_t arity);

std::string move_only_trait(const std::string& type);

// The body of a function that has `registry`. Each line that fails takes its part out of the model.
Listing statements_of(Class& type);
Line statement_of(Enum& type);

}  // namespace bootstrap::detail::reflect
