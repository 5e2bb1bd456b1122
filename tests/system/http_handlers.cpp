// The command line with handlers that show what they were given, and that answer in unusual ways.
#include <httplib.h>

#include <bootstrap/cli.hpp>
#include <bootstrap/packs/httplib.hpp>
#include <bootstrap/packs/spdlog.hpp>
#include <bootstrap/registry.hpp>

namespace {

using bootstrap::packs::HttpHandler;
using httplib::Request;
using httplib::Response;

// Later versions of httplib keep the parts elsewhere.
template <class AnyRequest>
std::string uploaded(const AnyRequest& request) {
  if constexpr (requires { request.form; }) {
    return request.form.get_file("file").content;
  } else {
    return request.get_file_value("file").content;
  }
}

struct Echo : HttpHandler {
  void handle(const Request& request, Response& response) override {
    std::string text = request.body + uploaded(request);
    for (const auto& [name, value] : request.params) text += " " + name + ":" + std::to_string(value.size());
    for (std::size_t group = 1; group < request.matches.size(); ++group) text += "<" + request.matches.str(group) + ">";
    response.set_content(text, "text/plain");
    const auto port = request.headers.find("REMOTE_PORT");
    response.set_header("Peer", request.remote_addr + (port != request.headers.end() ? port->second : ""));
  }
};

struct Throw : HttpHandler {
  void handle(const Request& request, Response& response) override {
    response.set_content("half", "text/plain");
    throw std::runtime_error("cannot use " + text + request.body);
  }

  std::string text;
};

void rest() { std::this_thread::sleep_for(std::chrono::milliseconds(5)); }

bool tick(httplib::DataSink& sink) {
  rest();
  return sink.write("tick", 4);
}

struct Endless : HttpHandler {
  void handle(const Request& request, Response& response) override {
    const bool throws = request.has_param("throw");
    const bool loops = request.has_param("loop");
    const bool waits = request.has_param("wait");
    response.set_chunked_content_provider("text/event-stream", [=](std::size_t, httplib::DataSink& sink) {
      if (throws) throw std::runtime_error("the source is gone");
      while (loops && tick(sink)) continue;
      while (waits && sink.is_writable()) rest();
      return tick(sink);
    });
  }
};

// A stream that knows its length, and takes more than an hour.
struct Long : HttpHandler {
  void handle(const Request& request, Response& response) override {
    if (request.has_param("none")) response.status = 204;
    response.set_content_provider(4'000'000, "text/plain",
                                  [](std::size_t, std::size_t, httplib::DataSink& sink) { return tick(sink); });
  }
};

}  // namespace

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  bootstrap::packs::add_httplib(registry);
  bootstrap::packs::add_spdlog(registry);
  registry.add<Echo>("Echo").base<HttpHandler>();
  registry.add<Throw>("Throw").base<HttpHandler>().members<&Throw::text>();
  registry.add<Endless>("Endless").base<HttpHandler>();
  registry.add<Long>("Long").base<HttpHandler>();
  return bootstrap::run_cli(registry, argc, argv);
}
