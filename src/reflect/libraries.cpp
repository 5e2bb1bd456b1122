#include "reflect/libraries.hpp"

#include <charconv>
#include <filesystem>
#include <set>

#include "reflect/process.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

// The plain names at the start of a mangled one: Poco and Channel for N4Poco7ChannelE.
std::vector<std::string> names_in(std::string_view mangled) {
  const bool is_nested = mangled.starts_with('N');
  mangled.remove_prefix(is_nested ? std::min(mangled.find_first_not_of("NKRO"), mangled.size()) : 0);
  std::vector<std::string> names;
  while (!mangled.empty() && (is_nested || names.empty())) {
    const bool is_abi_tag = mangled[0] == 'B';
    std::size_t size = 0;
    const char* const name =
        std::from_chars(mangled.data() + (is_abi_tag ? 1 : 0), mangled.data() + mangled.size(), size).ptr;
    mangled.remove_prefix(static_cast<std::size_t>(name - mangled.data()));
    if (size == 0 || size > mangled.size()) break;
    if (!is_abi_tag) names.emplace_back(name, size);
    mangled.remove_prefix(size);
  }
  return names;
}

bool is_shared(const std::string& path) {
  const std::string name = std::filesystem::path(path).filename().string();
  return name.ends_with(".so") || contains(name, ".so.");
}

// As the linker looks for it.
std::string find(std::string name, const std::vector<std::string>& folders, const Compiler& compiler) {
  if (name.starts_with("-l")) name.erase(0, 2);
  const bool is_file_name = name.starts_with(':') || name.ends_with(".a") || is_shared(name);
  const std::vector<std::string> files = is_file_name ? std::vector{name.substr(name.starts_with(':') ? 1 : 0)}
                                                      : std::vector{"lib" + name + ".so", "lib" + name + ".a"};
  const auto find_in = [&](const std::string& folder) {
    for (const std::string& file : files) {
      std::error_code ignored;
      const std::filesystem::path path = std::filesystem::path(folder) / file;
      if (std::filesystem::exists(path, ignored)) return path.string();
    }
    return std::string();
  };
  std::string path;
  for (const std::string& folder : folders) path = path.empty() ? find_in(folder) : path;
  for (const std::string& file : files) path = path.empty() ? compiler.find_library(file) : path;
  return path.empty() ? find_in("/usr/local/lib") : path;
}

}  // namespace

Libraries::Libraries(const std::vector<std::string>& items, const Request& request, const Compiler& compiler) {
  std::vector<std::string> folders;
  for (const std::string& item : items) {
    if (item.starts_with("-L")) folders.push_back(item.substr(2));
  }
  for (const std::string& item : std::set(items.begin(), items.end())) {
    if (item.starts_with('-') && !item.starts_with("-l")) continue;
    std::error_code ignored;
    const bool is_path = contains(item, "/") || std::filesystem::is_regular_file(item, ignored);
    const std::string path = is_path ? item : find(item, folders, compiler);
    if (!path.empty() && read(path, request.nm)) {
      paths_.push_back(path);
    } else if (item != "m" && item != "-lm") {  // libm.so is a linker script
      are_all_read_ = false;
    }
  }
  for (const char* const name : {"libc.so.6", "libm.so.6", "libc_nonshared.a"}) {
    const std::string path = compiler.find_library(name);
    has_c_library_ &= !path.empty() && read(path, request.nm);
  }
}

bool Libraries::read(const std::string& path, const std::string& nm) {
  const Finished run = run_program({nm, "-P", "--defined-only", is_shared(path) ? "-D" : "-g", path});
  for (const std::string_view line : split(run.output, '\n')) {
    const std::string_view symbol = line.substr(0, line.find_first_of("@ "));
    symbols_.emplace(symbol);
    if (symbol.starts_with("_ZTI")) type_infos_.insert(join(names_in(symbol.substr(4)), "::"));
    // A weak symbol may be the copy of another library's inline function.
    if (!symbol.starts_with("_Z") || !contains(line, " T ")) continue;
    if (const std::vector<std::string> names = names_in(symbol.substr(2)); !names.empty())
      implemented_.insert(names[0]);
  }
  return run.succeeded;
}

}  // namespace bootstrap::detail::reflect
