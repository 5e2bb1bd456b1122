// libclang's C API as C++: strings, visitors and translation units.
#pragma once

#include <clang-c/Index.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "reflect/compile_error.hpp"

namespace bootstrap::detail::reflect {

// Disposes of the string.
std::string text_of(CXString text);

inline std::string name_of(CXCursor cursor) { return text_of(clang_getCursorSpelling(cursor)); }
inline std::string usr_of(CXCursor cursor) { return text_of(clang_getCursorUSR(cursor)); }
inline std::string mangling_of(CXCursor cursor) { return text_of(clang_Cursor_getMangling(cursor)); }
inline CXCursor parent_of(CXCursor cursor) { return clang_getCursorSemanticParent(cursor); }
inline CXType canonical(CXType type) { return clang_getCanonicalType(type); }
inline bool is_null(CXCursor cursor) { return clang_isInvalid(cursor.kind) != 0; }

void visit(CXCursor parent, std::function<CXChildVisitResult(CXCursor)> visitor);
// None for an instance of a template.
std::vector<CXCursor> children_of(CXCursor parent);
std::vector<CXCursor> fields_of(CXType record);
// What a using-declaration names.
std::vector<CXCursor> targets_of(CXCursor declaration);

// The file in which the declaration is written, or its macro is used.
CXFile file_of(CXCursor cursor);
inline std::string path_of(CXFile file) { return text_of(clang_getFileName(file)); }

// One parsed file. Its cursors and types are valid until the next parse.
class Unit {
 public:
  // The file itself, without the bodies of its functions, and whatever errors it has. Throws std::runtime_error.
  Unit(std::string path, const std::vector<std::string>& flags);
  // A file that has only these #include lines. They are compiled once for all later parses.
  Unit(std::string path, const std::vector<std::string>& flags, std::string includes);

  // Parses the includes with this text after them. Errors count its lines.
  void parse(const std::string& text);

  [[nodiscard]] CXCursor root() const { return clang_getTranslationUnitCursor(unit_.get()); }
  [[nodiscard]] CXFile file(const std::string& path) const { return clang_getFile(unit_.get(), path.c_str()); }
  [[nodiscard]] std::vector<CompileError> errors() const;
  [[nodiscard]] std::vector<std::string> included_files() const;

 private:
  void open(std::vector<std::string> flags, CXUnsavedFile* content, unsigned options);
  [[nodiscard]] std::size_t line_of(CXDiagnostic diagnostic) const;

  std::string path_;
  std::string includes_;
  std::unique_ptr<void, decltype(&clang_disposeIndex)> index_{clang_createIndex(0, 0), &clang_disposeIndex};
  std::unique_ptr<CXTranslationUnitImpl, decltype(&clang_disposeTranslationUnit)> unit_{nullptr,
                                                                                        &clang_disposeTranslationUnit};
};

}  // namespace bootstrap::detail::reflect
