#include "reflect/generate.hpp"

#include <atomic>
#include <filesystem>
#include <future>
#include <thread>

#include "reflect/files.hpp"
#include "reflect/output.hpp"
#include "reflect/reader.hpp"
#include "reflect/screening.hpp"
#include "source/read_file.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

std::string path_in(const Request& request, const std::string& name) {
  return (std::filesystem::path(request.output) / name).string();
}

// An unknown type would silently be `int`, so no error is passed over.
void require_no_errors(const Unit& unit) {
  constexpr std::size_t most_shown = 10;
  const std::vector<CompileError> errors = unit.errors();
  std::string report;
  for (std::size_t i = 0; i < std::min(errors.size(), most_shown); ++i) report.append("\n").append(errors[i].report);
  if (!errors.empty())
    throw std::runtime_error(
        fmt::format("libclang finds {} in the headers:{}", count_of(errors.size(), "error"), report));
}

void require_named_classes(const Model& model) {
  std::vector<std::string> errors;
  for (const Class& type : model.classes) {
    if (type.is_required && !type.reason.empty())
      errors.push_back(fmt::format("cannot take {}: {}", type.names[0], type.reason));
  }
  if (!errors.empty()) throw std::runtime_error(join(errors, "\n"));
}

Unit parse_headers(const ScratchFile& file, const Compiler& compiler, const std::string& includes) {
  std::vector<std::string> flags = compiler.flags_for_libclang();
  Unit unit(file.path(), flags, includes);
  if (unit.errors().empty() || !compiler.check(file.path()).empty()) return unit;
  // A newer Clang finds faults in the bodies of templates that the user's compiler passes while nobody uses them.
  flags.emplace_back("-fdelayed-template-parsing");
  return {file.path(), flags, includes};
}

Model read_model(const Request& request, const Compiler& compiler, const std::vector<Header>& headers,
                 std::set<std::string>& dependencies) {
  const ScratchFile file(path_in(request, "headers." + request.function + ".cpp"), includes_of(headers));
  Unit unit = parse_headers(file, compiler, includes_of(headers));
  require_no_errors(unit);
  for (const std::string& path : unit.included_files()) dependencies.insert(path);
  Selection selection(request, headers);
  Definitions definitions(request, compiler);
  Model model = read_headers(unit, selection, definitions);
  dependencies.insert(definitions.watched_files().begin(), definitions.watched_files().end());
  for (const std::string& name : selection.unused_exclusions()) {
    fmt::print(stderr, "bootstrap-reflect: warning: '{}' excludes nothing\n", name);
  }
  screen(model, unit);
  return model;
}

// Nothing else of the target can be compiled meanwhile, so it uses every core.
void verify(const Output& output, const Request& request, const Compiler& compiler) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t part = next++; part < output.parts(); part = next++) {
      const std::string path = path_in(request, "trial." + output.file_name(part));
      settle([&] { return output.source(part); },
             [&](const std::string& text) { return compiler.check(ScratchFile(path, text).path()); });
    }
  };
  std::vector<std::future<void>> others;
  while (others.size() + 1 < std::min<std::size_t>(std::thread::hardware_concurrency(), output.parts())) {
    others.push_back(std::async(std::launch::async, work));
  }
  work();
  for (std::future<void>& other : others) other.get();
}

void write_sources(const Output& output, const Request& request) {
  const std::size_t count = std::max(output.parts(), request.files);
  for (std::size_t part = 0; part < count; ++part) {
    update_file(path_in(request, output.file_name(part)),
                text_of(output.source(part)) + (part == 0 ? text_of(output.entry_point()) : ""));
  }
  // Those of an earlier run that needed more.
  for (std::size_t part = count;; ++part) {
    const std::string path = path_in(request, output.file_name(part));
    if (!read_file(path).bytes.starts_with(text_of(output.source(part))) || !std::filesystem::remove(path)) break;
  }
}

}  // namespace

void generate(const Request& request) {
  const Compiler compiler(request);
  std::vector<Header> headers;
  headers.reserve(request.headers.size());
  for (const std::string& name : request.headers) headers.push_back(compiler.find_header(name));
  std::filesystem::create_directories(request.output);

  std::set<std::string> dependencies;
  Model model = read_model(request, compiler, headers, dependencies);
  require_named_classes(model);
  const Output output(model, request.function, headers, request.files);
  update_file(path_in(request, request.function + ".hpp"), output.header());
  verify(output, request, compiler);
  require_named_classes(model);

  write_sources(output, request);
  if (!request.depfile.empty()) {
    write_file(
        request.depfile,
        depfile_text(request.stamp.empty() ? path_in(request, output.file_name(0)) : request.stamp, dependencies));
  }
  if (!request.stamp.empty()) write_file(request.stamp, summary_of(model) + "\n");
  fmt::print("{}: {}\n", request.function, summary_of(model));
}

}  // namespace bootstrap::detail::reflect
