// The C API shows nothing inside an instance of a template. Using-declarations that name its members do, so the
// reader asks for them here, and the headers are parsed again with them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reflect/libclang.hpp"

namespace bootstrap::detail::reflect {

// The public bases and the members of a class.
struct Body {
  struct Entry {
    CXCursor declaration;
    bool is_inherited = false;
    bool is_overloaded = false;
  };

  std::vector<CXType> bases;
  std::vector<Entry> members;
  bool is_aggregate = true;
  bool has_constructors = false;  // of its own, so that none is implicit
};

class Probes {
 public:
  explicit Probes(Unit& unit) : unit_(unit) {}

  // Both give nothing until the parse that follows the first call, and then if the type is no complete class.
  std::optional<Body> body_of(CXType type);
  std::optional<CXType> type_named(const std::string& name);

  // Parses again if there are new questions, which ends all cursors. Returns whether it did.
  bool answer();

 private:
  struct Probe {
    std::size_t number = 0;
    std::string members;
    std::optional<CXCursor> alias;
    std::vector<CXCursor> answers;
  };

  Probe& ask(const std::string& type);
  std::optional<Body> body_of_instance(CXType type, CXCursor pattern);

  Unit& unit_;
  std::map<std::string, Probe> probes_;
  bool has_questions_ = false;
};

}  // namespace bootstrap::detail::reflect
