// One libFuzzer target for each parser, through to `check`. The program's name picks it: fuzz_boot, fuzz_xml, ...
//
// An input is the main text, and then any number of files that it may import, each after a line "\fNAME".
#include <bootstrap/bootstrap.hpp>
#include <cstdlib>
#include <iostream>
#include <map>

#include "formats/boot/format.hpp"
#include "formats/boot/write.hpp"
#include "formats/parse.hpp"
#include "formats/xml/plain_writer.hpp"
#include "probe_classes.hpp"
#include "source/read_file.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

std::map<std::string, std::string> files;

void require(bool holds, std::string_view rule, std::string_view evidence) {
  if (holds) return;
  std::cerr << "broken: " << rule << "\n" << printable(evidence) << "\n";
  std::abort();
}

void require_harmless(const std::vector<Diagnostic>& faults) {
  for (const Diagnostic& fault : faults) {
    const std::string shown = to_string(fault);
    const auto is_control = [](char c) { return (byte_of(c) < 0x20 && c != '\n') || c == 0x7F; };
    require(std::none_of(shown.begin(), shown.end(), is_control) && find_invalid_utf8(shown) == std::string::npos,
            "a report is printable UTF-8", shown);
  }
}

void check(std::string_view text, const std::string& name, const Options& options = {}) {
  static const Context base{probe::classes()};
  require_harmless(base.check(parse(text, name), options));
}

// What `convert` prints reads back without a fault, and is then printed alike.
void convert(std::string_view text, const std::string& name) {
  const auto list = parse_for_writing({std::string(text), {}}, name, {});
  if (list->report.has_errors()) return;
  for (const bool to_xml : {false, true}) {
    const auto write = to_xml ? &xml::write_plain : &boot::write;
    Report report;
    const std::string written = write(*list, report);
    if (report.has_errors()) continue;
    const auto again = parse_for_writing({written, {}}, to_xml ? "again.xml" : "again.boot", {});
    require(!again->report.has_errors(), "converted text has no fault", written);
    require(write(*again, report) == written, "converted text keeps its commands", written);
  }
}

void check_and_convert(std::string_view text, const std::string& name) {
  check(text, name);
  convert(text, name);
}

// `fmt` takes every file without a fault of syntax, and changes nothing the second time.
void check_and_format(std::string_view text) {
  check_and_convert(text, "main.boot");
  const auto list = parse_bytes(std::string(text), "main.boot", "main.boot");
  if (list->report.has_errors()) return;
  const std::optional<std::string> tidy = boot::formatted(*list->source);
  require(tidy.has_value(), "a valid file is formatted", text);
  require(boot::formatted(Source("again.boot", *tidy)) == tidy, "formatting is idempotent", *tidy);
}

std::string quoted(std::string_view text) {
  return '"' + replace_all(replace_all(text, "\\", "\\\\"), "\"", "\\\"") + '"';
}

void check_template(std::string_view text) {
  check(
      "let n 3 let name \"a b\" let list [1, [x], true] let map {a: 1} configure Leaf leaf end\n"
      "let result text " +
          quoted(text),
      "main.boot");
}

void check_literal(std::string_view text) {
  std::string file = "let word " + std::string(text) + "\nlet string " + quoted(text) + "\n";
  for (const std::string_view value : {"word", "string"}) {
    file += "configure Pick construct reference " + std::string(value) + " end configure Show";
    for (const std::string_view property : split("int u8 i64 u64 real flag letter level mode time maybe endpoint bytes "
                                                 "ints texts table grid",
                                                 ' ')) {
      file.append(" with ").append(property).append(" reference ").append(value);
    }
    file += " end\n";
  }
  check(file, "main.boot");
}

void check_settings(std::string_view text) {
  for (const std::string name : {"main.env", "main.properties"}) {
    files[name] = text;
    check("let a 1 configure Show show with text reference a end", "main.boot", Options().set_file(name));
  }
}

using Target = void (*)(std::string_view text);

Target target_named(std::string_view program) {
  const std::map<std::string_view, Target> targets{
      {"boot", &check_and_format},
      {"xml", [](std::string_view text) { check_and_convert(text, "main.xml"); }},
      {"spring", [](std::string_view text) { check_and_convert(text, "main.xml"); }},
      {"blueprint", [](std::string_view text) { check_and_convert(text, "main.blp"); }},
      {"syllad", [](std::string_view text) { check(text, "main.syd"); }},
      {"paxter", &check_template},
      {"literals", &check_literal},
      {"settings", &check_settings},
  };
  return targets.at(program.substr(program.rfind('_') + 1));
}

Target target = nullptr;

}  // namespace

// The linker takes these in place of the library's, so that no input can read a real file.
FileContent read_file(const std::string& path) {
  const auto found = files.find(path);
  return found != files.end() ? FileContent{found->second, {}} : FileContent{{}, "no such file or directory"};
}

FileContent read_standard_input() { return {}; }

std::optional<std::vector<std::string>> files_in_folder(const std::string& /*path*/) { return std::nullopt; }

std::string too_large_message() { return "it is too large"; }

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** arguments) {
  target = target_named(**arguments);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string input(data, data + size);
  const std::vector<std::string_view> parts = split(input, '\f');
  files.clear();
  for (const std::string_view part : std::span(parts).subspan(1)) {
    const std::size_t end_of_name = std::min(part.find('\n'), part.size());
    files.emplace(part.substr(0, end_of_name), part.substr(end_of_name));
  }
  target(parts.front());
  return 0;
}

}  // namespace bootstrap::detail
