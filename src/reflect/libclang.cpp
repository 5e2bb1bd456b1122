#include "reflect/libclang.hpp"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

namespace bootstrap::detail::reflect {
namespace {

std::string report_of(CXDiagnostic diagnostic) {
  return text_of(clang_formatDiagnostic(diagnostic, CXDiagnostic_DisplaySourceLocation | CXDiagnostic_DisplayColumn));
}

}  // namespace

std::string text_of(CXString text) {
  const char* const characters = clang_getCString(text);
  std::string result = characters != nullptr ? characters : "";
  clang_disposeString(text);
  return result;
}

void visit(CXCursor parent, std::function<CXChildVisitResult(CXCursor)> visitor) {
  const auto call = [](CXCursor child, CXCursor /*parent*/, CXClientData data) {
    return (*static_cast<decltype(visitor)*>(data))(child);
  };
  clang_visitChildren(parent, call, &visitor);
}

std::vector<CXCursor> children_of(CXCursor parent) {
  std::vector<CXCursor> children;
  visit(parent, [&](CXCursor child) {
    children.push_back(child);
    return CXChildVisit_Continue;
  });
  return children;
}

std::vector<CXCursor> fields_of(CXType record) {
  std::vector<CXCursor> fields;
  const auto add = [](CXCursor field, CXClientData data) {
    static_cast<decltype(fields)*>(data)->push_back(field);
    return CXVisit_Continue;
  };
  clang_Type_visitFields(record, add, &fields);
  return fields;
}

std::vector<CXCursor> targets_of(CXCursor declaration) {
  const CXCursor all = clang_getCursorReferenced(declaration);
  std::vector<CXCursor> targets;
  for (unsigned i = 0; i < clang_getNumOverloadedDecls(all); ++i) targets.push_back(clang_getOverloadedDecl(all, i));
  const auto offset_of = [](CXCursor cursor) {
    unsigned offset = 0;
    clang_getExpansionLocation(clang_getCursorLocation(cursor), nullptr, nullptr, nullptr, &offset);
    return offset;
  };
  std::stable_sort(targets.begin(), targets.end(), [&](CXCursor a, CXCursor b) { return offset_of(a) < offset_of(b); });
  return targets;
}

CXFile file_of(CXCursor cursor) {
  CXFile file = nullptr;
  clang_getExpansionLocation(clang_getCursorLocation(cursor), &file, nullptr, nullptr, nullptr);
  return file;
}

Unit::Unit(std::string path, const std::vector<std::string>& flags) : path_(std::move(path)) {
  open(flags, nullptr, CXTranslationUnit_SkipFunctionBodies | CXTranslationUnit_KeepGoing);
}

Unit::Unit(std::string path, const std::vector<std::string>& flags, std::string includes)
    : path_(std::move(path)), includes_(std::move(includes)) {
  // Ends the part that is compiled once, which must be the same in every parse.
  includes_ += "namespace bootstrap {}\n";
  CXUnsavedFile content{path_.c_str(), includes_.data(), includes_.size()};
  open(flags, &content, CXTranslationUnit_PrecompiledPreamble | CXTranslationUnit_CreatePreambleOnFirstParse);
}

void Unit::open(std::vector<std::string> flags, CXUnsavedFile* content, unsigned options) {
  flags.insert(flags.end(),
               {"-Wno-everything", "-ferror-limit=0", "-ftemplate-backtrace-limit=0", "-fno-spell-checking",
                "-fpch-instantiate-templates", "-fparse-all-comments", "-fretain-comments-from-system-headers"});
  // libclang looks for its own headers beside itself, which is not where every system puts them.
  std::error_code ignored;
  if (std::filesystem::is_directory(BOOTSTRAP_CLANG_RESOURCES, ignored)) {
    flags.emplace_back("-resource-dir=" BOOTSTRAP_CLANG_RESOURCES);
  }
  std::vector<const char*> words;
  words.reserve(flags.size());
  for (const std::string& flag : flags) words.push_back(flag.c_str());
  unit_.reset(clang_parseTranslationUnit(index_.get(), path_.c_str(), words.data(), static_cast<int>(words.size()),
                                         content, content != nullptr ? 1 : 0, options));
  if (!unit_) throw std::runtime_error("libclang cannot parse " + path_ + " with these flags");
}

void Unit::parse(const std::string& text) {
  const std::string whole = includes_ + text;
  CXUnsavedFile content{path_.c_str(), whole.data(), whole.size()};
  if (clang_reparseTranslationUnit(unit_.get(), 1, &content, clang_defaultReparseOptions(unit_.get())) != 0) {
    throw std::runtime_error("libclang has crashed on these headers");
  }
}

std::size_t Unit::line_of(CXDiagnostic diagnostic) const {
  CXFile file = nullptr;
  unsigned line = 0;
  clang_getExpansionLocation(clang_getDiagnosticLocation(diagnostic), &file, &line, nullptr, nullptr);
  const auto before = static_cast<std::size_t>(std::count(includes_.begin(), includes_.end(), '\n'));
  return line > before && path_of(file) == path_ ? line - before : 0;
}

std::vector<CompileError> Unit::errors() const {
  std::vector<CompileError> errors;
  for (unsigned i = 0, count = clang_getNumDiagnostics(unit_.get()); i < count; ++i) {
    CXDiagnostic diagnostic = clang_getDiagnostic(unit_.get(), i);
    if (clang_getDiagnosticSeverity(diagnostic) < CXDiagnostic_Error) continue;
    CompileError& error = errors.emplace_back();
    error = {text_of(clang_getDiagnosticSpelling(diagnostic)), {line_of(diagnostic)}, report_of(diagnostic)};
    CXDiagnosticSet notes = clang_getChildDiagnostics(diagnostic);
    for (unsigned j = 0; j < clang_getNumDiagnosticsInSet(notes); ++j) {
      CXDiagnostic note = clang_getDiagnosticInSet(notes, j);
      error.lines.push_back(line_of(note));
      const std::string text = report_of(note);
      if (text.find(path_) == std::string::npos && text.find("in file included from") == std::string::npos)
        error.report += '\n' + text;
    }
    std::erase(error.lines, 0);
  }
  return errors;
}

std::vector<std::string> Unit::included_files() const {
  std::vector<std::string> paths;
  const auto add = [](CXFile file, CXSourceLocation* /*stack*/, unsigned /*depth*/, CXClientData data) {
    static_cast<decltype(paths)*>(data)->push_back(path_of(file));
  };
  clang_getInclusions(unit_.get(), add, &paths);
  // As libclang spells it, which is not as it was given if that was relative.
  std::erase(paths, path_of(clang_getFile(unit_.get(), path_.c_str())));
  return paths;
}

}  // namespace bootstrap::detail::reflect
