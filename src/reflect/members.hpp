// Reads the members of one class.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reflect/linkage.hpp"
#include "reflect/model.hpp"
#include "reflect/probes.hpp"

namespace bootstrap::detail::reflect {

// Gives nothing for a member that is deleted. `linkage` may be null while the probes are not complete.
std::optional<Member> read_member(const Body::Entry& entry, CXCursor owner, Linkage* linkage);

// What C++ gives a class without a word in its header: a default constructor, or the braces of an aggregate.
std::vector<Member> implicit_constructors(const Body& body, CXCursor owner, Linkage* linkage);

// The types of its parameters, its result, or the field itself.
std::vector<CXType> types_in(CXCursor member);

// The reason to give where `Linkage` has found something missing.
std::string not_linked(const std::string& missing);

}  // namespace bootstrap::detail::reflect
