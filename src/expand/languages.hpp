// All that `expand` asks of file formats, of the languages that compute values, and of an editor.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "program/command_list.hpp"
#include "program/parse_context.hpp"
#include "values/datum.hpp"

namespace bootstrap::detail {

class Formats {
 public:
  // `path` locates its imports, and `name` is what reports call it.
  [[nodiscard]] virtual std::shared_ptr<const CommandList> parse(std::string bytes, std::string path, std::string name,
                                                                 ParseContext context) const = 0;
  // For a list that `depends_on_load`.
  [[nodiscard]] virtual std::shared_ptr<const CommandList> parse_again(const CommandList& list,
                                                                       ParseContext context) const = 0;

 protected:
  ~Formats() = default;
};

// Each fault goes to the load's report, and the result is then empty.
class Evaluator {
 public:
  virtual std::optional<Datum> render(const Snippet& text, const Surroundings& surroundings) = 0;
  // Nothing for a template that does more than join text and names, or has a fault.
  [[nodiscard]] virtual std::optional<std::vector<TemplatePart>> parts_of(const Snippet& text) const = 0;
  virtual std::optional<Datum> evaluate(const Snippet& expression, const Surroundings& surroundings) = 0;
  virtual std::optional<std::vector<ScriptGlobal>> run_script(const CommandList& script,
                                                              const Surroundings& surroundings) = 0;
  // Counts data against the load's budget. False, with a fault at that place, once that is passed.
  virtual bool keep(std::size_t bytes, Place place) = 0;

 protected:
  ~Evaluator() = default;
};

// Gives a check the files that an editor holds, and learns what it needs to find its way in the schedule.
class Editor : public ImportReader {
 public:
  // The one spelling of a file's path, also of a file that is not yet on disk.
  [[nodiscard]] virtual std::string locate(const std::string& path) const = 0;
  // Each `import` of a command list, also of a file that has been read before.
  virtual void note_import(const std::string& path, Place place) = 0;
  // An imported file has been expanded, and its definitions and those of its imports end before this one.
  virtual void note_expanded(std::shared_ptr<const CommandList> list, std::uint32_t end_definition) = 0;
  // What is written there has this node, or comes just before it. A body is told of each time.
  virtual void note_node(Place place, std::uint32_t node) = 0;
  // A `define` that all later files see, and that comes just before this node.
  virtual void note_define(const CommandList& list, const Command& define, std::uint32_t node) = 0;
};

}  // namespace bootstrap::detail
