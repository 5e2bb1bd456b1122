#include "reflect/compiler.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>
#include <stdexcept>
#include <utility>

#include "reflect/process.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

namespace fs = std::filesystem;

// The value of each of these may be the next argument.
constexpr std::array<std::string_view, 4> folder_flags{"-iquote", "-I", "-isystem", "-idirafter"};
constexpr std::array<std::string_view, 7> flags_with_value{"-D",        "-U",        "-include", "-imacros",
                                                           "-isysroot", "--sysroot", "-target"};

constexpr std::array<std::string_view, 22> meaningful_flags{"-std=",
                                                            "--target=",
                                                            "-pthread",
                                                            "-m32",
                                                            "-m64",
                                                            "-march=",
                                                            "-msse",
                                                            "-mssse3",
                                                            "-mavx",
                                                            "-mfma",
                                                            "-mbmi",
                                                            "-mpopcnt",
                                                            "-maes",
                                                            "-mf16c",
                                                            "-fchar8_t",
                                                            "-fno-char8_t",
                                                            "-fsigned-char",
                                                            "-funsigned-char",
                                                            "-fms-extensions",
                                                            "-fshort-wchar",
                                                            "-ffast-math",
                                                            "-fno-operator-names"};

template <std::size_t Size>
bool starts_with_one_of(std::string_view flag, const std::array<std::string_view, Size>& starts) {
  return std::any_of(starts.begin(), starts.end(), [&](std::string_view start) { return flag.starts_with(start); });
}

// Clang 16 knows C++23 only as 2b, and nothing newer.
std::string known_standard(const std::string& flag) {
  const bool is_new = flag.ends_with("++23") || flag.ends_with("++26") || flag.ends_with("++2c");
  return flag.starts_with("-std=") && is_new ? flag.substr(0, flag.size() - 2) + "2b" : flag;
}

std::vector<std::string> words_of(const std::vector<std::string>& flags) {
  std::vector<std::string> words;
  for (const std::string& flag : flags) {
    // CMake's way to keep an option and its value together.
    if (constexpr std::string_view group = "SHELL:"; flag.starts_with(group)) {
      for (const std::string_view word : split(std::string_view(flag).substr(group.size()), ' ')) {
        if (!word.empty()) words.push_back(replace_all(word, "\"", ""));
      }
    } else if (flag != "-Wfatal-errors" && flag != "-MD" && flag != "-MMD") {
      words.push_back(flag);
    }
  }
  return words;
}

std::vector<std::string> own_folders_in(const Finished& run, const std::string& program) {
  const std::size_t start = run.output.find("search starts here:");
  const std::size_t end = run.output.find("End of search list.");
  if (!run.succeeded || start >= end || end == std::string::npos) {
    const std::size_t error = run.output.rfind('\n', run.output.find("error: ")) + 1;
    throw std::runtime_error(fmt::format("{} is not GCC or Clang, or refuses the flags\n{}", program,
                                         trim(run.output.substr(error, run.output.find('\n', error) - error))));
  }
  std::vector<std::string> folders;
  for (const std::string_view line : split(std::string_view(run.output).substr(start, end - start), '\n')) {
    if (line.starts_with(' ')) folders.emplace_back(trim(line));
  }
  return folders;
}

// 0 unless the text starts with a place in that file.
std::size_t line_in(std::string_view text, const std::string& path) {
  if (!text.starts_with(path) || !text.substr(path.size()).starts_with(':')) return 0;
  std::size_t line = 0;
  std::from_chars(text.data() + path.size() + 1, text.data() + text.size(), line);
  return line;
}

// GCC tells before an error what required it, and Clang in notes after it.
std::vector<CompileError> errors_in(std::string_view output, const std::string& path) {
  std::vector<CompileError> errors;
  std::vector<std::size_t> requiring;
  for (const std::string_view text : split(output, '\n')) {
    if (text.starts_with(' ')) continue;  // quoted code
    constexpr std::string_view mark = " error: ";
    const std::size_t line = line_in(text, path);
    if (contains(text, ": note: ")) {
      if (line > 0 && !errors.empty()) errors.back().lines.push_back(line);
    } else if (const std::size_t at = text.find(mark); at != std::string_view::npos) {
      if (line > 0) requiring.push_back(line);
      errors.push_back({std::string(text.substr(at + mark.size())), std::exchange(requiring, {}), std::string(text)});
    } else if (line > 0) {
      requiring.push_back(line);
    }
  }
  return errors;
}

}  // namespace

Compiler::Compiler(const Request& request) : program_(request.compiler), flags_{"-std=gnu++20"} {
  const std::vector<std::string> words = words_of(request.flags);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    const auto* const flag = std::find_if(folder_flags.begin(), folder_flags.end(),
                                          [&](std::string_view start) { return word.starts_with(start); });
    if (flag == folder_flags.end()) {
      flags_.push_back(word);
    } else {
      folders_.push_back(
          {std::string(*flag), word == *flag && i + 1 < words.size() ? words[++i] : word.substr(flag->size())});
    }
  }
  own_folders_ = own_folders_in(run_program(command({"-w", "-fsyntax-only", "-v", "-x", "c++", "-"})), program_);
  // To name one of its own again would move it before the C++ library, whose headers must come first.
  std::erase_if(folders_, [&](const Folder& folder) {
    std::error_code ignored;
    return std::any_of(own_folders_.begin(), own_folders_.end(),
                       [&](const std::string& own) { return fs::equivalent(own, folder.path, ignored); });
  });
  for (const Folder& folder : folders_) flags_.push_back(folder.flag + folder.path);
}

std::vector<std::string> Compiler::command(std::initializer_list<std::string> more) const {
  std::vector<std::string> words{program_};
  words.insert(words.end(), flags_.begin(), flags_.end());
  words.insert(words.end(), more);
  return words;
}

Header Compiler::find_header(const std::string& name) const {
  std::vector<std::string> folders;
  for (const std::string_view flag : folder_flags) {
    if (flag == "-idirafter") folders.insert(folders.end(), own_folders_.begin(), own_folders_.end());
    for (const Folder& folder : folders_) {
      if (folder.flag == flag) folders.push_back(folder.path);
    }
  }
  std::error_code ignored;
  const auto holds_it = [&](const std::string& folder) {
    return fs::is_regular_file(fs::path(folder) / name, ignored);
  };
  const auto folder = std::find_if(folders.begin(), folders.end(), holds_it);
  const std::string found = folder != folders.end() ? (fs::path(*folder) / name).string() : "";
  if (fs::is_regular_file(name, ignored) && (fs::path(name).is_absolute() || !fs::equivalent(name, found, ignored))) {
    const std::string path = fs::absolute(name).lexically_normal().string();
    return {path, '"' + path + '"'};
  }
  if (found.empty()) {
    throw std::runtime_error(fmt::format("cannot find the header '{}' in {} or in an include folder:\n  {}", name,
                                         fs::current_path().string(), join(folders, "\n  ")));
  }
  const auto is_quoted = [&](const Folder& one) { return one.flag == "-iquote" && one.path == *folder; };
  return {found, std::any_of(folders_.begin(), folders_.end(), is_quoted) ? '"' + name + '"' : "<" + name + ">"};
}

std::string Compiler::find_library(const std::string& file_name) const {
  const std::string path(trim(run_program(command({"-w", "-print-file-name=" + file_name})).output));
  std::error_code ignored;
  return path != file_name && fs::exists(path, ignored) ? path : "";
}

std::vector<std::string> Compiler::flags_for_libclang() const {
  std::vector<std::string> flags{"-xc++", "-nostdlibinc", "-fsized-deallocation"};
  for (std::size_t i = 0; i < flags_.size(); ++i) {
    const std::string& flag = flags_[i];
    if (flag == "-Xclang" || flag == "-include-pch") {
      ++i;
    } else if (starts_with_one_of(flag, flags_with_value) || starts_with_one_of(flag, folder_flags)) {
      flags.push_back(flag);
      const bool wants_value =
          std::find(flags_with_value.begin(), flags_with_value.end(), flag) != flags_with_value.end();
      if (wants_value && i + 1 < flags_.size()) flags.push_back(flags_[++i]);
    } else if (starts_with_one_of(flag, meaningful_flags)) {
      flags.push_back(known_standard(flag));
    }
  }
  // libclang's own stddef.h and intrinsics go between the C++ library and the C library, as no other's suit it.
  std::vector<std::string> last;
  for (const std::string& folder : own_folders_) {
    std::error_code ignored;
    const bool is_cpp = contains(folder, "/c++/");
    const bool is_builtin =
        fs::exists(fs::path(folder) / "stdarg.h", ignored) && !fs::exists(fs::path(folder) / "stdio.h", ignored);
    if (is_builtin && contains(folder, "clang")) continue;
    (is_builtin ? last : flags).push_back((is_cpp ? "-isystem" : "-idirafter") + folder);
  }
  flags.insert(flags.end(), last.begin(), last.end());
  return flags;
}

std::vector<CompileError> Compiler::check(const std::string& path) const {
  const Finished run = run_program(command({"-w", "-fsyntax-only", "-fdiagnostics-color=never", "-fmessage-length=0",
                                            "-ftemplate-backtrace-limit=0", path}));
  if (run.succeeded) return {};
  std::vector<CompileError> errors = errors_in(run.output, path);
  if (errors.empty()) errors.push_back({"the compiler fails on it", {}, run.output});
  return errors;
}

}  // namespace bootstrap::detail::reflect
