#include "reflect/sources.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "reflect/syntax.hpp"
#include "source/read_file.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

// The size of the comment or the string that the text starts with, or 0.
std::size_t size_of_prose(std::string_view text) {
  const auto through = [&](std::string_view end, std::size_t from) {
    return std::min(text.find(end, from), text.size() - end.size()) + end.size();
  };
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return through("*/", 2);
  if (text.starts_with("R\"")) return through(")\"", 2);
  if (!text.starts_with('"') && !text.starts_with('\'')) return 0;
  std::size_t end = 1;
  while (end < text.size() && text[end] != text[0] && text[end] != '\n') end += text[end] == '\\' ? 2U : 1U;
  return std::min(end + 1, text.size());
}

// "Cart::add" of "void shop::Cart::add", or nothing.
std::string member_before(std::string_view code) {
  code = trim(code);
  const auto take_word = [&] {
    std::size_t start = code.size();
    while (start > 0 && (is_word_character(code[start - 1]) || code[start - 1] == '~')) --start;
    const std::string_view word = code.substr(start);
    code.remove_suffix(word.size());
    return word;
  };
  const std::string_view name = take_word();
  if (!code.ends_with("::")) return {};
  code.remove_suffix(2);
  return fmt::format("{}::{}", take_word(), name);
}

// Finds `Class::name(` at the start of a statement that is not indented as those in a function are, outside any #if.
void count_definitions(std::string_view text, std::map<std::string, std::size_t>& counts) {
  std::string code;
  while (!text.empty()) {
    const std::size_t prose = size_of_prose(text);
    code += prose > 0 ? ' ' : text[0];
    text.remove_prefix(std::max<std::size_t>(prose, 1));
  }
  int conditions = 0;
  for (const std::string_view line : split(code, '\n')) {
    if (trim(line).starts_with('#')) {
      const std::string_view directive = trim(trim(line).substr(1));
      conditions += directive.starts_with("if") ? 1 : directive.starts_with("endif") ? -1 : 0;
    } else if (conditions == 0 && contains(line, "(") && !is_blank(line[0])) {
      ++counts[member_before(line.substr(0, line.find('(')))];
    }
  }
}

bool has_no_body(CXCursor function) {
  return is_null(clang_getCursorDefinition(function)) && clang_CXXMethod_isPureVirtual(function) == 0;
}

// A name that a file must hold to define it, even through a macro.
std::string telling_name(CXCursor declaration) {
  return name_of(is_class(parent_of(declaration)) ? parent_of(declaration) : declaration);
}

}  // namespace

bool is_source_file(const std::string& path) {
  constexpr std::array<std::string_view, 6> endings{".cpp", ".cc", ".cxx", ".c++", ".C", ".c"};
  return std::any_of(endings.begin(), endings.end(), [&](std::string_view ending) { return path.ends_with(ending); });
}

Sources::Sources(const std::vector<std::string>& paths, std::vector<std::string> flags) : flags_(std::move(flags)) {
  for (const std::string& path : paths) {
    FileContent file = read_file(path);
    are_all_read_ &= file.failure.empty();
    count_definitions(file.bytes, plain_definitions_);
    if (file.failure.empty()) sources_.push_back({path, std::move(file.bytes)});
  }
}

// Spares a parse of the file, which takes a thousand times as long.
bool Sources::is_plainly_defined(CXCursor declaration) const {
  const std::string name = name_of(declaration);
  const auto found = plain_definitions_.find(fmt::format("{}::{}", name_of(parent_of(declaration)), name));
  if (found == plain_definitions_.end() || !is_class(parent_of(declaration))) return false;
  const std::vector<CXCursor> siblings = children_of(parent_of(declaration));
  const auto overloads = std::count_if(siblings.begin(), siblings.end(), [&](CXCursor other) {
    return is_function(other) && name_of(other) == name && has_no_body(other) && clang_CXXMethod_isDeleted(other) == 0;
  });
  return found->second >= static_cast<std::size_t>(overloads);
}

bool Sources::define(CXCursor declaration) {
  if (is_plainly_defined(declaration)) return true;
  const std::string usr = usr_of(pattern_of_member(declaration));
  const std::string name = telling_name(declaration);
  // The likely ones first.
  for (const std::string& sign : {name + "::", name}) {
    for (Source& source : sources_) {
      if (parsed_definitions_.contains(usr)) return true;
      if (source.is_parsed || !contains(source.text, sign)) continue;
      source.is_parsed = true;
      const Unit unit(source.path, flags_);
      add_definitions(unit.root());
    }
  }
  return parsed_definitions_.contains(usr);
}

void Sources::add_definitions(CXCursor scope) {
  for (const CXCursor child : children_of(scope)) {
    if (clang_Location_isInSystemHeader(clang_getCursorLocation(child)) != 0) continue;
    if (is_scope(child)) add_definitions(child);
    const bool is_definition = clang_isCursorDefinition(child) != 0 || is_class(parent_of(child)) ||
                               is_template(parent_of(child)) ||
                               clang_Location_isFromMainFile(clang_getCursorLocation(child)) != 0;
    if ((is_function(child) || child.kind == CXCursor_VarDecl) && is_definition)
      parsed_definitions_.insert(usr_of(child));
  }
}

bool Sources::implement(const std::string& class_name) const {
  const auto next = plain_definitions_.lower_bound(class_name + "::");
  return next != plain_definitions_.end() && next->first.starts_with(class_name + "::");
}

std::vector<std::string> Sources::paths_for(CXCursor declaration) const {
  const std::string header = std::filesystem::path(path_of(file_of(declaration))).stem().string();
  const std::string name = telling_name(declaration) + (is_class(parent_of(declaration)) ? "::" : "");
  std::vector<std::string> paths;
  for (const Source& source : sources_) {
    if (std::filesystem::path(source.path).stem() == header || contains(source.text, name))
      paths.push_back(source.path);
  }
  return paths;
}

}  // namespace bootstrap::detail::reflect
