#include "program/command_list.hpp"

namespace bootstrap::detail {

std::string_view keyword_of(Command::Op op) {
  switch (op) {
    case Command::Op::construct:
      return "construct";
    case Command::Op::with:
      return "with";
    case Command::Op::call:
      return "call";
    case Command::Op::finally:
      return "finally";
    case Command::Op::bind:
      return "bind";
    case Command::Op::let:
      return "let";
    case Command::Op::import:
      return "import";
  }
  return {};
}

}  // namespace bootstrap::detail
