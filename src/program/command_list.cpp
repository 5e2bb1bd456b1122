#include "program/command_list.hpp"

#include <algorithm>

#include "support/strings.hpp"

namespace bootstrap::detail {

Place CommandList::place_in(const Value& string, std::string_view part) const {
  if (!string.is_decoded) return place_of(source->span_of(part, string.span));
  const auto offset = static_cast<std::size_t>(part.data() - text_of(string).data());
  if (offset > string.size) return place_of(string.span);
  if (const auto found = written_offsets.find(string.index); found != written_offsets.end()) {
    return place_of({found->second[offset], found->second[std::min<std::size_t>(offset + part.size(), string.size)]});
  }
  // Only a string in quotes has escapes to follow. Other text was made up by its format, perhaps in another file.
  const std::uint32_t start = Span(string.span).begin + 1;
  if (start > source->text().size() || source->text()[start - 1] != '"') return place_of(string.span);
  const std::string_view written = source->text().substr(start);
  const std::size_t begin = offset_before_unescaping(written, offset);
  const std::size_t size = offset_before_unescaping(written.substr(begin), part.size());
  return place_of({start + narrow(begin), start + narrow(begin + size)});
}

const Block& CommandList::block_of(const Command& opening) const {
  return *std::partition_point(blocks.begin(), blocks.end(),
                               [index = index_of(opening)](const Block& block) { return block.begin < index; });
}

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
    case Command::Op::needs:
      return "needs";
    case Command::Op::bind:
      return "bind";
    case Command::Op::let:
      return "let";
    case Command::Op::import:
      return "import";
    case Command::Op::extend:
      return "extend";
    case Command::Op::autowire:
      return "autowire";
    case Command::Op::barrier:
      return "barrier";
    case Command::Op::define:
      return "define";
    case Command::Op::takes:
      return "takes";
    case Command::Op::fallback:
      return "or";
    case Command::Op::loop:
      return "for";
    case Command::Op::branch:
      return "if";
    case Command::Op::next_branch:
      return "elif";
    case Command::Op::last_branch:
      return "else";
    case Command::Op::end:
      return "end";
  }
  return {};
}

}  // namespace bootstrap::detail
