#pragma once

#include <mutex>
#include <ostream>
#include <string>

#include "platform/windows/system.hpp"

namespace bootstrap::detail::platform {

// While it lives, a stream's UTF-8 reaches a console as whole characters in UTF-16. The C library would pass it on a
// byte at a time, and a console shows each part of a character as an invalid one.
class ConsoleBuffer final : public std::streambuf {
 public:
  ConsoleBuffer(std::ostream& stream, HANDLE console);
  ConsoleBuffer(const ConsoleBuffer&) = delete;
  ConsoleBuffer& operator=(const ConsoleBuffer&) = delete;
  ~ConsoleBuffer() override;

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override;
  int_type overflow(int_type byte) override;

  std::ostream& stream_;
  std::streambuf* earlier_;
  HANDLE console_;
  std::mutex mutex_;     // any thread may use a standard stream
  std::string pending_;  // the start of a character
};

}  // namespace bootstrap::detail::platform
