#include "lsp/workspace.hpp"

#include <algorithm>

#include "lsp/uri.hpp"

namespace bootstrap::detail::lsp {

void Workspace::change_folders(const std::vector<std::string>& removed, const std::vector<std::string>& added) {
  for (const std::string& folder : removed) std::erase(folders_, folder);
  folders_.insert(folders_.end(), added.begin(), added.end());
  if (folders_.empty()) return;
  documents_.set_folder(folders_.front());
  // Such a buffer gets its path when it is opened.
  for (const auto& [uri, document] : documents_.all()) {
    if (path_of_uri(uri)) continue;
    const std::optional<std::int64_t> version = document.version;
    documents_.open(uri, document.text).version = version;
  }
}

bool Workspace::refresh() {
  // The former roots come first, which mostly spares the others a check of their own.
  std::vector<const Document*> order;
  for (const auto& [uri, document] : documents_.all()) order.push_back(&document);
  std::stable_partition(order.begin(), order.end(), [this](const Document* one) { return roots_.contains(one->uri); });

  Roots roots;
  for (const Document* document : order) {
    const auto imports_it = [document](const auto& root) { return root.second->find_file(*document) != nullptr; };
    if (std::any_of(roots.begin(), roots.end(), imports_it)) continue;
    const auto former = roots_.find(document->uri);
    const bool is_fresh = former != roots_.end() && former->second->is_fresh(*document);
    auto analysis = is_fresh ? former->second : std::make_shared<const Analysis>(*document, documents_, vocabulary_);
    std::erase_if(roots, [&](const auto& root) { return analysis->find_file(documents_.all().at(root.first)); });
    roots.emplace(document->uri, std::move(analysis));
  }
  if (roots == roots_) return false;
  roots_ = std::move(roots);
  problems_.clear();
  for (const auto& [uri, analysis] : roots_) add_problems(*analysis, problems_);
  return true;
}

const Analysis* Workspace::analysis_of(const Document& document) const {
  for (const auto& [uri, analysis] : roots_) {
    if (analysis->find_file(document) != nullptr) return analysis.get();
  }
  return nullptr;
}

}  // namespace bootstrap::detail::lsp
