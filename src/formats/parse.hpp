#pragma once

#include <memory>
#include <span>
#include <string>

#include "program/command_list.hpp"
#include "program/parse_context.hpp"
#include "source/read_file.hpp"

namespace bootstrap::detail {

enum class Format : std::uint8_t { boot, xml, blueprint, syllad };

// The extension decides, and without a known one the text.
Format format_of(std::string_view path, std::string_view text);

// Parses a file's bytes. `path` locates its imports, and `name` is what reports call it. Without context, a file
// that depends on them gives a list that `depends_on_load`.
std::shared_ptr<CommandList> parse_bytes(std::string bytes, std::string path, std::string name,
                                         const ParseContext* context = nullptr);
std::shared_ptr<CommandList> parse_again(const CommandList& list, const ParseContext& context);

// A file that could not be read gives an empty list with that fault. Reports call it by its path, unless it has
// a `name`.
std::shared_ptr<CommandList> parse_content(FileContent content, const std::string& path,
                                           const ParseContext* context = nullptr, const std::string& name = {});
// The commands that a load of this file alone would have.
std::shared_ptr<CommandList> parse_alone(FileContent content, const std::string& path, const ParseContext& context,
                                         const std::string& name = {});
// The same in constructs of the .boot language alone, with a warning of each thing that is left out.
std::shared_ptr<CommandList> parse_for_writing(FileContent content, const std::string& path, ParseContext context,
                                               const std::string& name = {});

}  // namespace bootstrap::detail
