#pragma once

#include <bootstrap/context.hpp>
#include <memory>
#include <string>
#include <vector>

#include "api/check.hpp"
#include "cli/commands.hpp"
#include "program/command_list.hpp"
#include "source/read_file.hpp"

namespace bootstrap::detail::cli {

// A file that the command line names, where "-" is standard input.
FileContent read_argument(const std::string& path);
std::string name_of_argument(const std::string& path);
// What tells its format, and locates its imports.
std::string path_of_argument(const std::string& path, const Request& request);

// With the classes of its plugins.
Context base_of(const Registry& registry, const Request& request);
Options options_of(const Request& request);
ScriptOptions script_options_of(const Request& request);

// Reads the request's files and settings files, and their imports through `reader` if there is one.
Checked check_files(const Context& base, const Request& request, Purpose purpose, ImportReader* reader = nullptr);
int status_of_failure(const Checked& checked);

// The files of a command line, parsed. One that cannot be read has that as its only fault.
class Inputs {
 public:
  explicit Inputs(const Request& request);

  [[nodiscard]] std::span<const CommandList* const> files() const { return files_; }

 private:
  std::vector<std::shared_ptr<const CommandList>> owned_;
  std::vector<const CommandList*> files_;
};

}  // namespace bootstrap::detail::cli
