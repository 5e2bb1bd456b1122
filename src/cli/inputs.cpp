#include "cli/inputs.hpp"

#include "formats/parse.hpp"
#include "support/access.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::cli {

namespace {

SettingsFile settings_on_standard_input() {
  FileContent content = read_standard_input();
  const Source source(name_of_argument("-"), {});
  if (!content.failure.empty()) fail({content.code, {&source}, "cannot read this file: " + content.failure});
  return {source.name(), std::move(content.bytes)};
}

}  // namespace

FileContent read_argument(const std::string& path) { return path == "-" ? read_standard_input() : read_file(path); }

std::string name_of_argument(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string path_of_argument(const std::string& path, const Request& request) {
  return name_of_argument(path) + (path == "-" && !request.stdin_format.empty() ? "." + request.stdin_format : "");
}

Context base_of(const Registry& registry, const Request& request) {
  if (request.plugins.empty()) return Context(registry);
  Registry extended = registry;
  for (const std::string& plugin : request.plugins) extended.load_plugin(plugin);
  return Context(extended);
}

Options options_of(const Request& request) {
  Options options;
  Overrides& overrides = Access::overrides(options);
  for (const std::string& file : request.settings_files)
    file == "-" ? overrides.settings_files.push_back(settings_on_standard_input()) : void(options.set_file(file));
  for (const std::string_view setting : request.settings) {
    const std::size_t equals = setting.find('=');
    options.set(trim(setting.substr(0, equals)), setting.substr(equals + 1));
    overrides.settings.back().origin = "--set " + overrides.settings.back().name;
  }
  if (!request.only.empty()) options.only(request.only);
  for (const std::string& profile : request.profiles) options.profile(profile);
  for (const std::string& folder : request.classpath) options.classpath(folder);
  return options.jobs(request.jobs);
}

ScriptOptions script_options_of(const Request& request) { return {request.script_arguments, request.allow_files}; }

Checked check_files(const Context& base, const Request& request, Purpose purpose, ImportReader* reader) {
  const Options options = options_of(request);
  return detail::check(base, Inputs(request).files(), options, purpose, reader, script_options_of(request));
}

// Only its low byte would reach the caller, and that must not read as success.
int status_of_failure(const Checked& checked) {
  constexpr int modulus = 256;
  return checked.exit_status.value_or(0) % modulus != 0 ? *checked.exit_status : failure;
}

Inputs::Inputs(const Request& request) {
  for (const std::string& path : request.files) {
    owned_.push_back(
        parse_content(read_argument(path), path_of_argument(path, request), nullptr, name_of_argument(path)));
    files_.push_back(owned_.back().get());
  }
}

}  // namespace bootstrap::detail::cli
