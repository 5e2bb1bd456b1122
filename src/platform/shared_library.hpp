#pragma once

#include <string>

namespace bootstrap::detail::platform {

// It is never unloaded: objects, exceptions and reference counts may need its code long after any registry is gone.
class SharedLibrary {
 public:
  // On failure the result is not open, and `reason` says why.
  static SharedLibrary open(const std::string& path, std::string& reason);

  [[nodiscard]] bool is_open() const { return handle_ != nullptr; }
  bool operator==(const SharedLibrary&) const = default;

  // Null if there is none of that name.
  template <class Signature>
  [[nodiscard]] Signature* function(const char* name) const {
    return reinterpret_cast<Signature*>(find(name));
  }

 private:
  [[nodiscard]] void* find(const char* name) const;

  void* handle_ = nullptr;
};

}  // namespace bootstrap::detail::platform
