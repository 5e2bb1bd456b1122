// The protocol's JSON. Few files include this, as it compiles slowly.
#pragma once

#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

#include "lsp/problems.hpp"

namespace bootstrap::detail::lsp {

using Json = nlohmann::json;

// Becomes the error of a response.
struct Refusal : std::runtime_error {
  enum Reason {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603,
    not_initialized = -32002,
  };

  Refusal(Reason why, const std::string& message) : std::runtime_error(message), reason(why) {}

  Reason reason;
};

// What the client has declared. Each feature has a plainer form for one that has not.
struct Abilities {
  bool has_markdown_hover = false;
  bool has_nested_symbols = false;
  bool has_related_information = false;
  bool needs_fixes_as_commands = false;
};

// Broken UTF-8 and half characters become U+FFFD: to refuse an edit for them would leave a document out of step.
// No part of the result may be copied or written unless it is known to be flat, as both recurse.
Json parse_message(std::string body);

// Null where a step of the path is missing.
const Json& member(const Json& value, std::initializer_list<const char*> path);
// These refuse a member that is missing or of another type.
const std::string& text_at(const Json& value, std::initializer_list<const char*> path);
Point point_at(const Json& value, const char* name);
Range range_at(const Json& value, const char* name);

Abilities abilities_in(const Json& capabilities);

Json json_of(Range range);
Json json_of(const Location& location);
Json json_of(const Problem& problem, const Abilities& abilities);

}  // namespace bootstrap::detail::lsp
