// What the commands do, apart from how their arguments are parsed. Each returns the exit status, or throws Error.
#pragma once

#include <bootstrap/registry.hpp>
#include <string>
#include <vector>

namespace bootstrap::detail::cli {

inline constexpr int success = 0;
inline constexpr int failure = 1;
inline constexpr int wrong_call = 2;

struct Request {
  std::vector<std::string> files;     // "-" is standard input
  std::vector<std::string> settings;  // NAME=VALUE
  std::vector<std::string> settings_files;
  std::vector<std::string> only;
  std::vector<std::string> plugins;
  std::vector<std::string> profiles;
  std::vector<std::string> classpath;
  std::vector<std::string> script_arguments;
  std::string stdin_format;  // an extension without its point; empty if the text decides
  std::string class_name;
  std::string format;  // empty for the command's first
  std::size_t jobs = 1;
  bool wait = false;
  bool watch = false;
  bool trace = false;
  bool allow_files = false;
  bool strict = false;
  bool json = false;
  bool check = false;
  bool write = false;
};

int run(const Registry& registry, const Request& request);
int check(const Registry& registry, const Request& request);
int diff(const Registry& registry, const Request& request);
int describe(const Registry& registry, const Request& request);
int graph(const Registry& registry, const Request& request);
int expand(const Registry& registry, const Request& request);
int format(const Registry& registry, const Request& request);
int convert(const Registry& registry, const Request& request);
int commands(const Registry& registry, const Request& request);
int serve_editor(const Registry& registry, const Request& request);

}  // namespace bootstrap::detail::cli
