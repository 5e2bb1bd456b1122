#include "formats/parse.hpp"

#include <algorithm>
#include <bootstrap/program.hpp>

#include "formats/blueprint/parse.hpp"
#include "formats/boot/parse.hpp"
#include "formats/circumstances.hpp"
#include "formats/xml/parse.hpp"
#include "source/decode.hpp"
#include "source/import_reader.hpp"
#include "support/access.hpp"
#include "support/format.hpp"
#include "support/nearest.hpp"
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

void parse_text(CommandList& list, Source& source, bool ascii, const Circumstances* circumstances) {
  const Format format = format_of(list.path, source.text());
  if (format == Format::syllad) {
    list.is_script = true;
  } else if (format == Format::blueprint) {
    list.reference_prefix = "$";
    blueprint::parse(list);
  } else if (format == Format::xml) {
    xml::parse(list, source, circumstances);
  } else {
    list.reference_prefix = "reference ";
    boot::parse(list, ascii);
  }
}

std::shared_ptr<CommandList> parse_by_itself(FileContent content, const std::string& path,
                                             const Circumstances& circumstances) {
  std::shared_ptr<CommandList> list = parse_content(std::move(content), path, &circumstances);
  if (!list->is_partial) report_unknown_profiles(circumstances.profiles, list->remarks.profiles, list->report);
  return list;
}

}  // namespace

Format format_of(std::string_view path, std::string_view text) {
  const std::string lower_path = lower(path);
  if (lower_path.ends_with(".syd")) return Format::syllad;
  if (lower_path.ends_with(".blp")) return Format::blueprint;
  return xml::is_xml(lower_path, text) ? Format::xml : Format::boot;
}

std::shared_ptr<CommandList> parse_bytes(std::string bytes, std::string path, std::string name,
                                         const Circumstances* circumstances) {
  auto list = std::make_shared<CommandList>();
  list->path = std::move(path);
  const Decoded decoded = xml::decode_as_declared(std::move(name), std::move(bytes), list->report);
  list->source = decoded.source;
  list->is_partial = !decoded.is_text;
  if (decoded.is_text) parse_text(*list, *decoded.source, decoded.is_ascii, circumstances);
  return list;
}

std::shared_ptr<CommandList> parse_again(const CommandList& list, const Circumstances& circumstances) {
  // A Source of its own, as Spring's imports are annexed to it.
  const auto source = std::make_shared<Source>(list.source->name(), with_room_for_padding(list.source->text()));
  auto again = std::make_shared<CommandList>();
  again->path = list.path;
  again->source = source;
  parse_text(*again, *source, is_ascii(source->text()), &circumstances);
  return again;
}

std::shared_ptr<CommandList> parse_content(FileContent content, const std::string& path,
                                           const Circumstances* circumstances) {
  if (content.failure.empty()) return parse_bytes(std::move(content.bytes), path, path, circumstances);
  auto list = std::make_shared<CommandList>();
  list->path = path;
  list->source = std::make_shared<Source>(path, std::string());
  suggest_file(list->report.error(content.code, {list->source.get()}, "cannot read this file: " + content.failure), {},
               path);
  list->is_partial = true;
  return list;
}

std::shared_ptr<CommandList> parse_alone(FileContent content, const std::string& path,
                                         std::span<const std::string> profiles) {
  return parse_by_itself(std::move(content), path, {profiles});
}

std::shared_ptr<CommandList> parse_for_writing(FileContent content, const std::string& path,
                                               std::span<const std::string> profiles) {
  return parse_by_itself(std::move(content), path, {profiles, true});
}

void report_unknown_profiles(std::span<const std::string> wanted, std::span<const std::string> known, Report& report) {
  for (const std::string& profile : wanted) {
    if (profile == "default" || std::find(known.begin(), known.end(), profile) != known.end()) continue;
    Nearest nearest(profile);
    for (const std::string& candidate : known) nearest.consider(candidate);
    report.error(Code::bad_option, {}, fmt::format("no file has the profile {}", quote(profile)))
        .suggest(nearest.best());
  }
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
