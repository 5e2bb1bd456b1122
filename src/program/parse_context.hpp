#pragma once

#include <bootstrap/options.hpp>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "source/import_reader.hpp"

namespace bootstrap::detail {

struct CommandList;

// What a format needs of the classes to put an autowired object after those that it may get. Types go by an opaque
// name.
class ClassFacts {
 public:
  // The type of its objects, or of what those methods make of one in turn, and the bases of that. None if unknown.
  [[nodiscard]] virtual std::vector<std::string> types_of(std::string_view class_name,
                                                          std::span<const std::string_view> methods) const = 0;
  // Those that autowiring could give to one of its constructors.
  [[nodiscard]] virtual std::vector<std::string> types_wanted_by(std::string_view class_name) const = 0;

 protected:
  ~ClassFacts() = default;
};

// What the commands of a file may depend on, beside its text.
struct ParseContext {
  std::span<const std::string> profiles{};
  std::span<const std::string> classpath{};
  bool is_for_writing = false;  // only what every format can say may be used, and the environment is not read
  std::function<const Setting*(std::string_view name)> find_setting{};
  std::function<bool(const std::string& identity)> is_imported{};
  ImportReader* reader = nullptr;  // in place of the disk
  const ClassFacts* classes = nullptr;
  std::span<const CommandList* const> later_files{};  // those of the load that it is to be read as one with
};

}  // namespace bootstrap::detail
