#include "formats/parse.hpp"

#include <bootstrap/program.hpp>

#include "formats/blueprint/parse.hpp"
#include "formats/boot/parse.hpp"
#include "formats/xml/parse.hpp"
#include "platform/stack.hpp"
#include "program/profiles.hpp"
#include "source/decode.hpp"
#include "source/import_reader.hpp"
#include "support/access.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap {
namespace detail {
namespace {

std::string with_room_for_padding(std::string_view text) {
  std::string copy;
  copy.reserve(text.size() + Source::padding);
  copy = text;
  return copy;
}

class PrefixDialect final : public Dialect {
 public:
  PrefixDialect(std::string_view prefix, bool has_bare_words) : prefix_(prefix), has_bare_words_(has_bare_words) {}

  [[nodiscard]] std::string_view reference_prefix() const override { return prefix_; }
  [[nodiscard]] bool has_bare_words() const override { return has_bare_words_; }

 private:
  std::string_view prefix_;
  bool has_bare_words_;
};

void parse_format(CommandList& list, Source& source, bool ascii, const ParseContext* context) {
  const Format format = format_of(list.path, source.text());
  if (format == Format::syllad) {
    list.is_script = true;
  } else if (format == Format::blueprint) {
    list.dialect = std::make_shared<PrefixDialect>("$", false);
    blueprint::parse(list);
  } else if (format == Format::xml) {
    xml::parse(list, source, context);
  } else {
    list.dialect = std::make_shared<PrefixDialect>("reference ", true);
    boot::parse(list, ascii);
  }
}

void parse_text(CommandList& list, Source& source, bool ascii, const ParseContext* context) {
  platform::with_enough_stack([&] { parse_format(list, source, ascii, context); });
}

}  // namespace

Format format_of(std::string_view path, std::string_view text) {
  const std::string lower_path = lower(path);
  if (lower_path.ends_with(".syd")) return Format::syllad;
  if (lower_path.ends_with(".blp")) return Format::blueprint;
  return xml::is_xml(lower_path, text) ? Format::xml : Format::boot;
}

std::shared_ptr<CommandList> parse_bytes(std::string bytes, std::string path, std::string name,
                                         const ParseContext* context) {
  auto list = std::make_shared<CommandList>();
  list->path = std::move(path);
  const Decoded decoded = xml::decode_as_declared(std::move(name), std::move(bytes), list->report);
  list->source = decoded.source;
  list->is_partial = !decoded.is_text;
  if (decoded.is_text) parse_text(*list, *decoded.source, decoded.is_ascii, context);
  return list;
}

std::shared_ptr<CommandList> parse_again(const CommandList& list, const ParseContext& context) {
  // A Source of its own, as Spring's imports are annexed to it.
  const auto source = std::make_shared<Source>(list.source->name(), with_room_for_padding(list.source->text()));
  auto again = std::make_shared<CommandList>();
  again->path = list.path;
  again->source = source;
  parse_text(*again, *source, is_ascii(source->text()), &context);
  return again;
}

std::shared_ptr<CommandList> parse_content(FileContent content, const std::string& path, const ParseContext* context,
                                           const std::string& name) {
  const std::string& shown = name.empty() ? path : name;
  if (content.failure.empty()) return parse_bytes(std::move(content.bytes), path, shown, context);
  auto list = std::make_shared<CommandList>();
  list->path = path;
  list->source = std::make_shared<Source>(shown, std::string());
  suggest_file(list->report.error(content.code, {list->source.get()}, "cannot read this file: " + content.failure), {},
               path);
  list->is_partial = true;
  return list;
}

std::shared_ptr<CommandList> parse_alone(FileContent content, const std::string& path, const ParseContext& context,
                                         const std::string& name) {
  std::shared_ptr<CommandList> list = parse_content(std::move(content), path, &context, name);
  KnownProfiles profiles;
  list->dialect->tell(profiles);
  if (!list->is_partial) profiles.report_unknown(context.profiles, list->report);
  return list;
}

std::shared_ptr<CommandList> parse_for_writing(FileContent content, const std::string& path, ParseContext context,
                                               const std::string& name) {
  context.is_for_writing = true;
  return parse_alone(std::move(content), path, context, name);
}

}  // namespace detail

Program parse(std::string_view text, const detail::FileName& name) {
  return detail::Access::make<Program>(detail::parse_bytes(detail::with_room_for_padding(text), name.text, name.text));
}

Program parse_file(const detail::FileName& path) {
  detail::FileContent content = detail::read_file(path.text);
  const bool is_readable = content.failure.empty();
  std::shared_ptr<detail::CommandList> list = detail::parse_content(std::move(content), path.text);
  if (!is_readable) throw Error(list->report.diagnostics());
  return detail::Access::make<Program>(std::move(list));
}

}  // namespace bootstrap
