#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/sinks/rotating_file_sink.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <bootstrap/packs/spdlog.hpp>
#include <bootstrap/registry.hpp>
#include <stdexcept>

namespace bootstrap::packs {
namespace {

namespace sinks = spdlog::sinks;
using Level = spdlog::level::level_enum;
using Logger = spdlog::logger;
using Sink = sinks::sink;

// A file can say `null`, and spdlog would follow that pointer at the first message.
void add_sink(Logger& logger, spdlog::sink_ptr sink) {
  if (!sink) throw std::invalid_argument("a sink cannot be null");
  logger.sinks().push_back(std::move(sink));
}

std::unique_ptr<Logger> make_logger(std::string name, const std::vector<spdlog::sink_ptr>& all_sinks) {
  auto logger = std::make_unique<Logger>(std::move(name));
  for (const spdlog::sink_ptr& sink : all_sinks) add_sink(*logger, sink);
  return logger;
}

std::unique_ptr<Logger> make_logger_with_one_sink(std::string name, spdlog::sink_ptr sink) {
  return make_logger(std::move(name), {std::move(sink)});
}

// spdlog hands the pattern to the sinks that the logger has now, and keeps none for later ones.
void set_pattern(Logger& logger, std::string pattern) {
  if (logger.sinks().empty()) throw std::logic_error("the logger has no sink yet; put its pattern after its sinks");
  logger.set_pattern(std::move(pattern));
}

// The message is never read as a format string.
void log(Logger& logger, Level level, std::string_view message) {
  // spdlog ranks `off` above all levels, so the message would pass even a logger that is off.
  if (level == Level::off) return;
  logger.log(level, spdlog::string_view_t(message.data(), message.size()));
}

auto log_at(Level level) {
  return [level](Logger& logger, std::string_view message) { log(logger, level, message); };
}

void add_enums(Registry& registry) {
  registry.add_enum<Level>({{"trace", Level::trace},
                            {"debug", Level::debug},
                            {"info", Level::info},
                            {"warn", Level::warn},
                            {"warning", Level::warn},
                            {"error", Level::err},
                            {"err", Level::err},
                            {"critical", Level::critical},
                            {"off", Level::off}});
  registry.add_enum<spdlog::color_mode::automatic, spdlog::color_mode::always, spdlog::color_mode::never>();
}

void add_logger(Registry& registry) {
  registry.add<Logger>("spdlog::Logger")
      .doc("Sends messages to its sinks.")
      .constructor<std::string>("name")
      .factory(&make_logger_with_one_sink, "name", "sink")
      .factory(&make_logger, "name", "sinks")
      .method("add_sink", &add_sink, "sink")
      .method("set_level", &Logger::set_level, "level")
      .method("set_flush_level", &Logger::flush_on, "level")
      .method("set_pattern", &set_pattern, "pattern")
      .method("log", &log, "level", "message")
      .method("trace", log_at(Level::trace), "message")
      .method("debug", log_at(Level::debug), "message")
      .method("info", log_at(Level::info), "message")
      .method("warn", log_at(Level::warn), "message")
      .method("error", log_at(Level::err), "message")
      .method("critical", log_at(Level::critical), "message")
      .method("flush", &Logger::flush)
      .method("make_default", &spdlog::set_default_logger)
      .live("level")
      .live("flush_level")
      .thread_safe();
}

template <class T>
ClassBuilder<T> add_sink_class(Registry& registry, std::string_view name, std::string_view doc) {
  return registry.add<T>(name).doc(doc).template base<Sink>().thread_safe();
}

template <class Sink>
void set_color(Sink& sink, spdlog::color_mode mode) {
#ifdef _WIN32
  // Its colours are calls to the console, and to force them would leave a pipe without any text.
  if (mode == spdlog::color_mode::always) mode = spdlog::color_mode::automatic;
#endif
  sink.set_color_mode(mode);
}

void add_sinks(Registry& registry) {
  registry.add<Sink>("spdlog::Sink")
      .doc("A place that messages go to.")
      .method("set_level", &Sink::set_level, "level")
      .method("set_pattern", &Sink::set_pattern, "pattern")
      .method("flush", &Sink::flush)
      .live("level");

  add_sink_class<sinks::stdout_sink_mt>(registry, "spdlog::StdoutSink", "Writes to standard output.");
  add_sink_class<sinks::stderr_sink_mt>(registry, "spdlog::StderrSink", "Writes to standard error.");
  add_sink_class<sinks::stdout_color_sink_mt>(registry, "spdlog::ColorStdoutSink",
                                              "Writes to standard output, in colour on a terminal.")
      .method("set_color", &set_color<sinks::stdout_color_sink_mt>, "mode");
  add_sink_class<sinks::stderr_color_sink_mt>(registry, "spdlog::ColorStderrSink",
                                              "Writes to standard error, in colour on a terminal.")
      .method("set_color", &set_color<sinks::stderr_color_sink_mt>, "mode");

  add_sink_class<sinks::basic_file_sink_mt>(registry, "spdlog::FileSink", "Appends to a file, and makes its folder.")
      .constructor<std::string>("path")
      .constructor<std::string, bool>("path", "truncate");
  add_sink_class<sinks::rotating_file_sink_mt>(registry, "spdlog::RotatingFileSink",
                                               "Starts a new file at max_size bytes, and keeps max_files older ones.")
      .constructor<std::string, std::size_t, std::size_t>("path", "max_size", "max_files")
      .constructor<std::string, std::size_t, std::size_t, bool>("path", "max_size", "max_files", "rotate_on_open");
}

}  // namespace

void add_spdlog(Registry& registry) {
  add_enums(registry);
  add_logger(registry);
  add_sinks(registry);
}

}  // namespace bootstrap::packs
