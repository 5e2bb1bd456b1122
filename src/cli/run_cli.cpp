#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <bootstrap/cli.hpp>
#include <bootstrap/detail/version.hpp>
#include <bootstrap/error.hpp>
#include <iostream>

#include "cli/commands.hpp"
#include "platform/console.hpp"
#include "platform/paths.hpp"
#include "platform/stack.hpp"
#include "source/render.hpp"
#include "support/nearest.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap {
namespace detail::cli {
namespace {

std::string program_name(std::span<const std::string> arguments) {
  const std::filesystem::path path = platform::to_path(arguments.empty() ? "bootstrap" : arguments.front());
  return platform::to_text(platform::has_drive_letters ? path.stem() : path.filename());
}

int report_wrong_call(const CLI::App& app, const CLI::ParseError& error, std::string_view first_argument) {
  std::string message = error.what();
  if (app.get_subcommands().empty() && !first_argument.starts_with('-')) {
    Nearest nearest(first_argument);
    for (const CLI::App* command : app.get_subcommands({})) nearest.consider(command->get_name());
    message =
        first_argument.empty() ? "expected a command" : "there is no command '" + std::string(first_argument) + "'";
    const bool is_file = first_argument.find('.') != std::string_view::npos;
    const std::string meant = is_file ? "run " + std::string(first_argument) : nearest.best();
    if (!meant.empty()) message += "; did you mean '" + meant + "'?";
  }
  std::cerr << app.get_name() << ": " << printable(message) << "\nTry '" << app.get_name() << " --help'.\n";
  return wrong_call;
}

void add_stdin_format_option(CLI::App& command, Request& request) {
  command.add_option("--stdin-format", request.stdin_format, "The format of -; boot or xml, by its text, unless given")
      ->check(CLI::IsMember({"boot", "xml", "blp", "syd"}))
      ->type_name("");
}

void add_files(CLI::App& command, Request& request, const std::string& description) {
  command.add_option("FILE", request.files, description + "; - is standard input")->required()->type_name("");
  add_stdin_format_option(command, request);
}

void add_file(CLI::App& command, Request& request) {
  command.add_option("FILE", request.files, "A file; - is standard input")
      ->required()
      ->expected(1)
      ->allow_extra_args(false)
      ->type_name("");
  add_stdin_format_option(command, request);
}

void add_choice(CLI::App& command, const std::string& name, Request& request, const std::vector<std::string>& formats) {
  command.add_option(name, request.format, "The format to print; " + formats.front() + " unless given")
      ->check(CLI::IsMember(formats))
      ->type_name("");
}

// Each use takes one value, so that files may follow it.
CLI::Option* add_repeatable(CLI::App& command, const std::string& name, const std::string& value_name,
                            std::vector<std::string>& values, const std::string& description) {
  return command.add_option(name, values, description)->allow_extra_args(false)->type_name(value_name);
}

void add_spring_options(CLI::App& command, Request& request) {
  add_repeatable(command, "--profile", "NAME", request.profiles, "Turn on a profile of a Spring file");
  add_repeatable(command, "--classpath", "FOLDER", request.classpath,
                 "Look here too for a Spring file's classpath: locations");
}

void add_plugin_option(CLI::App& command, Request& request) {
  add_repeatable(command, "--plugin", "LIBRARY", request.plugins, "Add the classes of a plugin");
}

void add_load_options(CLI::App& command, Request& request) {
  add_repeatable(command, "--set", "NAME=VALUE", request.settings, "Replace a let, or an object.property")
      ->check([](const std::string& setting) {
        const std::size_t equals = setting.find('=');
        return std::string(equals == 0 || equals == std::string::npos ? "expected NAME=VALUE" : "");
      });
  add_repeatable(command, "--set-file", "FILE", request.settings_files,
                 "Read settings from a .env or .properties file, or a folder of secrets");
  add_repeatable(command, "--only", "NAME", request.only, "Build only this object and what it needs");
  add_repeatable(command, "--arg", "TEXT", request.script_arguments, "Add an item to the 'args' of scripts");
  add_spring_options(command, request);
  add_plugin_option(command, request);
}

void set_up_run(CLI::App& command, Request& request) {
  add_files(command, request, "Files, loaded in this order");
  add_load_options(command, request);
  command.add_flag("--wait", request.wait, "Stay until SIGINT or SIGTERM");
  command.add_flag("--watch", request.watch, "The same, and reload on SIGHUP or when a file changes");
  command.add_option("--jobs", request.jobs, "Build up to N objects at the same time")
      ->check(CLI::Range(1, 10'000))
      ->type_name("N");
  command.add_flag("--trace", request.trace, "Show each command and its time");
  command.add_flag("--allow-files", request.allow_files, "Let the scripts that are named here use files and 'input'");
}

void set_up_check(CLI::App& command, Request& request) {
  add_files(command, request, "Files, loaded in this order");
  add_load_options(command, request);
  command.add_flag("--strict", request.strict, "Fail on warnings too");
  command.add_flag("--json", request.json, "Write the report to standard output as JSON");
}

void set_up_diff(CLI::App& command, Request& request) {
  command.add_option("FILE", request.files, "The old file and the new one; - is standard input")
      ->required()
      ->expected(2)
      ->allow_extra_args(false)
      ->type_name("");
  add_stdin_format_option(command, request);
  add_load_options(command, request);
}

void set_up_describe(CLI::App& command, Request& request) {
  command.add_option("CLASS", request.class_name, "One class or enum; all unless given")->type_name("");
  command.add_flag("--json", request.json, "Write JSON, for other tools");
  add_plugin_option(command, request);
}

void set_up_graph(CLI::App& command, Request& request) {
  add_files(command, request, "Files, loaded in this order");
  add_choice(command, "--format", request, {"dot", "mermaid", "svg"});
  add_load_options(command, request);
}

void set_up_expand(CLI::App& command, Request& request) {
  add_files(command, request, "Files, loaded in this order");
  add_load_options(command, request);
}

void set_up_fmt(CLI::App& command, Request& request) {
  add_files(command, request, ".boot files");
  command.add_flag("--check", request.check, "Name the files that would change, and fail if there are any")
      ->excludes(command.add_flag("--write", request.write, "Replace each file, and print nothing"));
}

void set_up_convert(CLI::App& command, Request& request) {
  add_file(command, request);
  add_choice(command, "--to", request, {"boot", "xml"});
  add_spring_options(command, request);
}

void set_up_commands(CLI::App& command, Request& request) {
  add_file(command, request);
  add_spring_options(command, request);
}

void set_up_lsp(CLI::App& command, Request& request) {
  add_plugin_option(command, request);
  command.add_flag("--stdio")->description("Has no effect; some editors pass it");
  // The end of the editor closes the server's input, which ends that too.
  command.add_option("--clientProcessId")->description("Has no effect either")->expected(1)->type_name("PID");
}

struct Command {
  const char* name;
  const char* summary;
  void (*set_up)(CLI::App& command, Request& request);
  const char* examples;  // `$` stands for the program
  int (*act)(const Registry& registry, const Request& request);
};

constexpr std::array all_commands{
    Command{"run", "Build the objects, then shut them down", &set_up_run,
            "  $ run app.boot --wait                    serve until Ctrl-C\n"
            "  $ run app.boot --watch --jobs 8          start in parallel, and follow edits\n"
            "  $ run app.boot --set port=8081           replace 'let port'\n"
            "  $ run app.boot --set server.host=::1     set a property of an object\n"
            "  $ run common.boot test.boot --only db    build one object and what it needs\n"
            "  $ run sum.syd --allow-files --arg a.txt  run a script that reads a file",
            &run},
    Command{"check", "Report every fault, and build nothing", &set_up_check,
            "  $ check app.boot --strict             fail on a warning too, as in CI\n"
            "  $ check app.boot --set-file live.env  with the settings of production",
            &check},
    Command{"diff", "Show what a reload from one file to another would do", &set_up_diff,
            "  $ diff live.boot next.boot  what would be added, removed, rebuilt and updated", &diff},
    Command{"describe", "Show the classes that a file can use", &set_up_describe,
            "  $ describe         every class\n"
            "  $ describe Logger  one class, with a block to paste",
            &describe},
    Command{"graph", "Draw the objects and what each needs", &set_up_graph,
            "  $ graph app.boot --format svg > app.svg  needs Graphviz\n"
            "  $ graph app.boot --format mermaid        for a Markdown page\n"
            "  $ graph app.boot --only server           one object and what it needs",
            &graph},
    Command{"expand", "Print the objects with every loop, define and value worked out", &set_up_expand,
            "  $ expand app.boot                   what would be built\n"
            "  $ expand app.boot --set stage=test  the same for another branch",
            &expand},
    Command{"fmt", "Lay out .boot files, keeping their comments", &set_up_fmt,
            "  $ fmt app.boot        print the result\n"
            "  $ fmt --write *.boot  change the files\n"
            "  $ fmt --check *.boot  fail if one would change, as in CI",
            &format},
    Command{"convert", "Print a file as .boot text or plain XML", &set_up_convert,
            "  $ convert beans.xml --profile live > app.boot  from Spring\n"
            "  $ convert app.boot --to xml                    for other tools",
            &convert},
    Command{"commands", "Print the command list", &set_up_commands,
            "  $ commands app.boot  the steps, in the order in which they run", &commands},
    Command{"lsp", "Serve an editor, on standard input and output", &set_up_lsp,
            "  $ lsp  the command to give your editor for .boot files", &serve_editor},
};

constexpr std::string_view introduction = R"(A file defines objects, each of which may refer to earlier ones:
  configure CLASS name
    construct VALUE
    with property reference other
    call method
  end

Examples:
  $ describe             see which classes there are
  $ check app.boot       find every fault
  $ run app.boot --wait  start, and stay until Ctrl-C
  $ run --help           the options and examples of one command

The exit status is 0, 1 for a faulty file or a failed start, or 2 for a wrong call.
Set NO_COLOR for reports without colour.)";

// CLI11 2.5 and later wrap a footer as a paragraph, which would undo the layout of the examples.
class HelpWithExamples final : public CLI::Formatter {
 public:
  explicit HelpWithExamples(std::string examples) : examples_(std::move(examples)) { label("SUBCOMMAND", "COMMAND"); }

  std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override {
    const std::string help = Formatter::make_help(app, std::move(name), mode);
    return help.substr(0, help.find_last_not_of('\n') + 1) + "\n\n" + examples_ + "\n";
  }

 private:
  std::string examples_;
};

int dispatch(const Registry& registry, const std::vector<std::string>& arguments) {
  const std::string name = program_name(arguments);
  CLI::App app("Builds and wires a program's objects from a file.", name);
  app.require_subcommand(1);
  app.allow_windows_style_options(false);  // or a path such as /etc/app.boot would be one
  app.set_version_flag("--version", "BootStrap " BOOTSTRAP_DETAIL_VERSION, "Print the library's version and exit");
  app.formatter(std::make_shared<HelpWithExamples>(replace_all(introduction, "$", name)));
  Request request;
  for (const Command& command : all_commands) {
    CLI::App& parser = *app.add_subcommand(command.name, command.summary);
    parser.group("Commands")
        ->formatter(std::make_shared<HelpWithExamples>("Examples:\n" + replace_all(command.examples, "$", name)));
    command.set_up(parser, request);
  }

  try {
    // CLI11 takes them last first.
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend() - (arguments.empty() ? 0 : 1)));
  } catch (const CLI::Success& done) {
    return app.exit(done);
  } catch (const CLI::ParseError& error) {
    return report_wrong_call(app, error, arguments.size() > 1 ? arguments[1] : "");
  }
  const std::string& chosen = app.get_subcommands().front()->get_name();
  const auto is_chosen = [&chosen](const Command& command) { return command.name == chosen; };
  const auto act = std::find_if(all_commands.begin(), all_commands.end(), is_chosen)->act;
  // The objects are built on the caller's thread, whatever its stack.
  if (act == &run) return run(registry, request);
  int status = failure;
  platform::with_enough_stack([&] { status = act(registry, request); });
  return status;
}

}  // namespace
}  // namespace detail::cli

int run_cli(const Registry& registry, int argc, const char* const* argv) {
  try {
    detail::platform::prepare_standard_streams();
    const int status = detail::cli::dispatch(registry, detail::platform::arguments_of(argc, argv));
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
