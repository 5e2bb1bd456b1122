// Ordinary classes, which know nothing of BootStrap.
#pragma once

#include <chrono>
#include <iostream>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

enum class Level { debug, info };
enum class Mode { read = 1, write = 2 };

struct Limits {
  int max_size = 10;
  std::chrono::milliseconds timeout{500};
  std::vector<std::string> tags;
};

struct Endpoint {
  std::string host;
  std::string port;

  static Endpoint parse(std::string_view text) {
    const std::size_t colon = text.rfind(':');
    if (colon == std::string_view::npos) throw std::invalid_argument("expected HOST:PORT");
    return {std::string(text.substr(0, colon)), std::string(text.substr(colon + 1))};
  }
};

class Logger {
 public:
  void write(std::string_view line) const { std::cout << prefix << line << '\n'; }

  std::string prefix;
  Level level = Level::info;
};

class Service {
 public:
  virtual ~Service() = default;
  virtual void start() = 0;
  virtual void stop() = 0;
};

namespace net {

class Server : public Service {
 public:
  Server(int port, Logger& logger) : port_(port), logger_(logger) {}

  void set_host(std::string host) { host_ = std::move(host); }
  void set_limits(Limits limits) { limits_ = std::move(limits); }
  void set_headers(std::map<std::string, std::string> headers) { headers_ = std::move(headers); }
  void add_upstream(const Endpoint& endpoint) { logger_.write("upstream " + endpoint.host + " " + endpoint.port); }
  void get(const std::string& path, const std::string& reply) { logger_.write("route " + path + " " + reply); }
  [[nodiscard]] int port() const { return port_; }

  void start() override {
    logger_.write("start " + host_ + ":" + std::to_string(port_) + ", " + std::to_string(limits_.max_size) +
                  " connections, " + std::to_string(headers_.size()) + " headers");
  }

  void stop() override { logger_.write("stop " + host_ + ":" + std::to_string(port_)); }

  int listen_backlog = 16;
  Mode mode = Mode::read;

 private:
  int port_;
  Logger& logger_;
  std::string host_ = "localhost";
  Limits limits_;
  std::map<std::string, std::string> headers_;
};

inline std::unique_ptr<Server> make_local_server(Logger& logger) { return std::make_unique<Server>(0, logger); }

}  // namespace net

struct Pool {
  int size;
  std::map<std::string, std::string> driver_options;
};
