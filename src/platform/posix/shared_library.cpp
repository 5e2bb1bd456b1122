#include "platform/shared_library.hpp"

#include <dlfcn.h>
#include <unistd.h>

namespace bootstrap::detail::platform {

SharedLibrary SharedLibrary::open(const std::string& path, std::string& reason) {
  // Without a slash, the loader would look everywhere but in the working directory. An empty name is the program.
  const bool is_here = path.find('/') == std::string::npos && (path.empty() || ::access(path.c_str(), F_OK) == 0);
  const std::string name = is_here ? "./" + path : path;
  SharedLibrary library;
  library.handle_ = ::dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
  if (!library.is_open()) {
    const char* message = ::dlerror();  // NOLINT(concurrency-mt-unsafe): each thread has its own
    reason = message != nullptr ? message : "the loader gives no reason";
    if (reason.starts_with(name + ": ")) reason.erase(0, name.size() + 2);
  }
  return library;
}

void* SharedLibrary::find(const char* name) const { return ::dlsym(handle_, name); }

}  // namespace bootstrap::detail::platform
