#include "reflect/files.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <stdexcept>

#include "platform/files.hpp"
#include "source/read_file.hpp"
#include "support/format.hpp"

namespace bootstrap::detail::reflect {
namespace {

std::string escaped(const std::string& path) {
  // Not made normal as text: `..` after a symbolic link, as in a compiler's own folders, leads elsewhere.
  const std::filesystem::path whole = std::filesystem::absolute(path);
  std::string text;
  for (const char c :
       path.find("..") != std::string::npos ? std::filesystem::weakly_canonical(whole).string() : whole.string()) {
    if (c == ' ' || c == '#') text += '\\';
    if (c == '$') text += '$';
    text += c;
  }
  return text;
}

}  // namespace

void write_file(const std::string& path, const std::string& text) {
  std::FILE* const file = std::fopen(path.c_str(), "wb");
  const bool is_written = file != nullptr && std::fwrite(text.data(), 1, text.size(), file) == text.size();
  if (file == nullptr || std::fclose(file) != 0 || !is_written) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", path, platform::reason_of(errno)));
  }
}

void update_file(const std::string& path, const std::string& text) {
  const FileContent old = read_file(path);
  if (!old.failure.empty() || old.bytes != text) write_file(path, text);
}

ScratchFile::~ScratchFile() { static_cast<void>(std::remove(path_.c_str())); }

std::string depfile_text(const std::string& target, const std::set<std::string>& dependencies) {
  std::string text = escaped(target) + ":";
  for (const std::string& path : dependencies) text.append(" \\\n  ").append(escaped(path));
  return text + "\n";
}

}  // namespace bootstrap::detail::reflect
