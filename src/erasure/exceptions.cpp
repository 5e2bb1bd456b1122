#include "erasure/exceptions.hpp"

#include <exception>
#include <new>

#include "platform/rtti.hpp"

namespace bootstrap::detail {

std::string describe_current_exception() {
  try {
    throw;
  } catch (const std::exception& error) {
    const auto* nested = dynamic_cast<const std::nested_exception*>(&error);
    if (nested == nullptr || !nested->nested_ptr()) return error.what();
    try {
      nested->rethrow_nested();
    } catch (...) {
      return std::string(error.what()) + ": " + describe_current_exception();
    }
  } catch (const std::string& text) {
    return text;
  } catch (const char* text) {
    return text != nullptr ? text : "";
  } catch (...) {
    const std::type_info* type = platform::current_exception_type();
    return type != nullptr ? "an exception of type " + platform::demangled(*type) : "an unknown exception";
  }
}

void rethrow_if_fatal() {
  if (!std::current_exception()) throw;
  try {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (...) {
    return;
  }
}

}  // namespace bootstrap::detail
