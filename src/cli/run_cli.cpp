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

int dispatch(const Registry& registry, int argc, const char* const* argv) {
  CLI::App app("Builds and wires a program's objects from a file.", program_name(argc, argv));
  app.require_subcommand(1);
  Request request;
  const auto add_command = [&](const std::string& name, const std::string& description, int most_files) {
    CLI::App* command = app.add_subcommand(name, description);
    command->add_option("FILE", request.files, "A file, or - for standard input")
        ->required()
        ->expected(1, most_files)
        ->allow_extra_args(most_files != 1);
    return command;
  };
  const CLI::App* run_command = add_command("run", "Build the objects, then shut them down", -1);
  const CLI::App* check_command = add_command("check", "Report every fault, and build nothing", -1);
  add_command("commands", "Print the command list", 1);

  const std::array<const char*, 1> name_alone{"bootstrap"};
  try {
    argc > 0 ? app.parse(argc, argv) : app.parse(1, name_alone.data());
  } catch (const CLI::Success& done) {
    return app.exit(done);
  } catch (const CLI::ParseError& error) {
    return report_wrong_call(app, error, argc > 1 ? argv[1] : "");
  }
  if (run_command->parsed()) return run(registry, request);
  if (check_command->parsed()) return check(registry, request);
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
