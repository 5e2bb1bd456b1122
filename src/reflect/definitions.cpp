#include "reflect/definitions.hpp"

#include <filesystem>

#include "reflect/syntax.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

// Such as the headers among the sources of a target.
bool is_never_linked(const std::string& item) {
  const std::string ending = std::filesystem::path(item).extension().string();
  return ending.starts_with(".h") || ending == ".inl" || ending == ".ipp" || ending == ".tpp";
}

}  // namespace

Definitions::Definitions(const Request& request, const Compiler& compiler) : may_link_more_(request.may_link_more) {
  if (request.linked.empty()) return;
  std::vector<std::string> sources;
  std::vector<std::string> others;
  for (const std::string& item : request.linked) {
    if (!is_never_linked(item)) (is_source_file(item) ? sources : others).push_back(item);
  }
  libraries_.emplace(others, request, compiler);
  sources_.emplace(sources, compiler.flags_for_libclang());
  may_link_more_ |= !libraries_->are_all_read() || !sources_->are_all_read();
}

bool Definitions::has(CXCursor declaration) {
  if (!libraries_) return true;
  const std::string symbol = mangling_of(declaration);
  const bool is_of_c = !symbol.starts_with("_Z");
  // A C function has no namespace that would tell whose it is.
  if (is_of_c && (may_link_more_ || !libraries_->has_c_library())) return true;
  return libraries_->has_symbol(symbol) || is_defined_elsewhere(declaration);
}

bool Definitions::has_type_info(CXCursor key_function) {
  if (!libraries_) return true;
  return libraries_->has_type_info(join(scope_names_of(parent_of(key_function)), "::")) ||
         is_defined_elsewhere(key_function);
}

bool Definitions::is_defined_elsewhere(CXCursor declaration) {
  if (sources_->define(declaration)) return true;
  const bool is_known = libraries_->implements(scope_names_of(declaration).front()) ||
                        sources_->implement(name_of(parent_of(declaration)));
  if (may_link_more_ && !is_known) return true;
  for (const std::string& path : sources_->paths_for(declaration)) watched_files_.insert(path);
  if (clang_Location_isInSystemHeader(clang_getCursorLocation(declaration)) == 0) {
    watched_files_.insert(libraries_->paths().begin(), libraries_->paths().end());
  }
  return false;
}

}  // namespace bootstrap::detail::reflect
