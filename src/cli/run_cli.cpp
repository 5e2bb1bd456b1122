#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <bootstrap/cli.hpp>
#include <bootstrap/error.hpp>
#include <iostream>

#include "cli/commands.hpp"
#include "source/render.hpp"
#include "support/nearest.hpp"
#include "support/unicode.hpp"

namespace bootstrap {
namespace detail::cli {
namespace {

std::string program_name(int argc, const char* const* argv) {
  const std::string_view path = argc > 0 ? argv[0] : "bootstrap";
  return std::string(path.substr(path.rfind('/') + 1));
}

int report_wrong_call(const CLI::App& app, const CLI::ParseError& error, std::string_view first_argument) {
  std::string message = error.what();
  if (app.get_subcommands().empty() && !first_argument.starts_with('-')) {
    Nearest nearest(first_argument);
    for (const CLI::App* command : app.get_subcommands({})) nearest.consider(command->get_name());
    message =
        first_argument.empty() ? "expected a command" : "there is no command '" + std::string(first_argument) + "'";
    if (!nearest.best().empty()) message += "; did you mean '" + nearest.best() + "'?";
  }
  std::cerr << app.get_name() << ": " << printable(message) << "\nTry '" << app.get_name() << " --help'.\n";
  return wrong_call;
}

CLI::App& add_command(CLI::App& app, Request& request, const std::string& name, const std::string& description,
                      bool takes_several_files) {
  CLI::App& command = *app.add_subcommand(name, description);
  command
      .add_option(
          "FILE", request.files,
          takes_several_files ? "Files, loaded in this order; - is standard input" : "A file; - is standard input")
      ->required()
      ->expected(1, takes_several_files ? -1 : 1)
      ->allow_extra_args(takes_several_files)
      ->type_name("");
  return command;
}

// Each use takes one value, so that files may follow it.
CLI::Option* add_repeatable(CLI::App& command, const std::string& name, const std::string& value_name,
                            std::vector<std::string>& values, const std::string& description) {
  return command.add_option(name, values, description)->allow_extra_args(false)->type_name(value_name);
}

void add_profile_option(CLI::App& command, Request& request) {
  add_repeatable(command, "--profile", "NAME", request.profiles, "Turn on a profile of a Spring file");
}

void add_load_options(CLI::App& command, Request& request) {
  add_repeatable(command, "--set", "NAME=VALUE", request.settings, "Replace a let, or an object.property")
      ->check([](const std::string& setting) {
        const std::size_t equals = setting.find('=');
        return std::string(equals == 0 || equals == std::string::npos ? "expected NAME=VALUE" : "");
      });
  add_repeatable(command, "--set-file", "FILE", request.settings_files,
                 "Read settings from a .env or .properties file");
  add_repeatable(command, "--only", "NAME", request.only, "Build only this object and what it needs");
  add_profile_option(command, request);
  add_repeatable(command, "--plugin", "LIBRARY", request.plugins, "Add the classes of a plugin");
}

int dispatch(const Registry& registry, int argc, const char* const* argv) {
  CLI::App app("Builds and wires a program's objects from a file.", program_name(argc, argv));
  app.require_subcommand(1);
  Request request;

  CLI::App& run_command = add_command(app, request, "run", "Build the objects, then shut them down", true);
  add_load_options(run_command, request);
  run_command.add_flag("--wait", request.wait, "Stay until SIGINT or SIGTERM");
  run_command.add_flag("--trace", request.trace, "Show each command and its time");

  CLI::App& check_command = add_command(app, request, "check", "Report every fault, and build nothing", true);
  add_load_options(check_command, request);
  check_command.add_flag("--strict", request.strict, "Fail on warnings too");
  check_command.add_flag("--json", request.json, "Write the report to standard output as JSON");

  add_profile_option(add_command(app, request, "commands", "Print the command list", false), request);

  CLI::App& convert_command = add_command(app, request, "convert", "Print a file as .boot text or plain XML", false);
  convert_command.add_option("--to", request.format, "The format to print; boot unless given")
      ->check(CLI::IsMember({"boot", "xml"}))
      ->type_name("");
  add_profile_option(convert_command, request);

  const std::array<const char*, 1> name_alone{"bootstrap"};
  try {
    argc > 0 ? app.parse(argc, argv) : app.parse(1, name_alone.data());
  } catch (const CLI::Success& done) {
    return app.exit(done);
  } catch (const CLI::ParseError& error) {
    return report_wrong_call(app, error, argc > 1 ? argv[1] : "");
  }
  if (run_command.parsed()) return run(registry, request);
  if (check_command.parsed()) return check(registry, request);
  if (convert_command.parsed()) return convert(request);
  return commands(request);
}

}  // namespace
}  // namespace detail::cli

int run_cli(const Registry& registry, int argc, const char* const* argv) {
  try {
    const int status = detail::cli::dispatch(registry, argc, argv);
    if (std::cout.flush()) return status;
    std::cerr << "error: cannot write to standard output\n";
  } catch (const Error& error) {
    detail::print_to_standard_error(error.diagnostics());
  } catch (const std::bad_alloc&) {
    std::cerr << "error: out of memory [limit]\n";
  }
  return detail::cli::failure;
}

}  // namespace bootstrap
