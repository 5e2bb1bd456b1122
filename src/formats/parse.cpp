#include "formats/parse.hpp"

#include <bootstrap/program.hpp>

#include "formats/boot/parse.hpp"
#include "source/decode.hpp"
#include "support/access.hpp"
#include "support/text.hpp"

namespace bootstrap {
namespace detail {

std::shared_ptr<CommandList> parse_bytes(std::string bytes, std::string path, std::string name) {
  auto list = std::make_shared<CommandList>();
  list->path = std::move(path);
  const Decoded decoded = decode(std::move(name), std::move(bytes), list->report);
  list->source = decoded.source;
  list->is_partial = !decoded.is_text;
  if (!decoded.is_text) return list;
  list->is_script = lower(list->path).ends_with(".syd");
  if (!list->is_script) boot::parse(*list, decoded.is_ascii);
  return list;
}

std::shared_ptr<CommandList> parse_content(FileContent content, const std::string& path) {
  std::shared_ptr<CommandList> list = parse_bytes(std::move(content.bytes), path, path);
  if (!content.failure.empty()) {
    list->report.error(content.code, {list->source.get()}, "cannot read this file: " + content.failure);
    list->is_partial = true;
  }
  return list;
}

}  // namespace detail

Program parse(std::string_view text, const detail::FileName& name) {
  std::string bytes;
  bytes.reserve(text.size() + detail::Source::padding);
  bytes = text;
  return detail::Access::make<Program>(detail::parse_bytes(std::move(bytes), name.text, name.text));
}

Program parse_file(const detail::FileName& path) {
  detail::FileContent content = detail::read_file(path.text);
  const bool is_readable = content.failure.empty();
  std::shared_ptr<detail::CommandList> list = detail::parse_content(std::move(content), path.text);
  if (!is_readable) throw Error(list->report.diagnostics());
  return detail::Access::make<Program>(std::move(list));
}

}  // namespace bootstrap
