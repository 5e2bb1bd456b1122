#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "lsp/problems.hpp"

namespace bootstrap::detail::lsp {

// The open documents and what is known of them. One that another imports is judged as a part of that one, as it may
// use names that are defined before the import.
class Workspace {
 public:
  explicit Workspace(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  [[nodiscard]] Documents& documents() { return documents_; }

  // A buffer that is no file imports from the first of the editor's folders. Without one, the last such folder stays.
  void change_folders(const std::vector<std::string>& removed, const std::vector<std::string>& added);

  // Checks again what has changed. False if nothing has.
  bool refresh();

  // Both hold as of the latest refresh.
  [[nodiscard]] const Problems& problems() const { return problems_; }
  [[nodiscard]] const Analysis* analysis_of(const Document& document) const;

 private:
  using Roots = std::map<std::string, std::shared_ptr<const Analysis>>;

  const Vocabulary& vocabulary_;
  std::vector<std::string> folders_;
  Documents documents_;
  Roots roots_;  // by URI: the documents that no other imports
  Problems problems_;
};

}  // namespace bootstrap::detail::lsp
