#pragma once

#include <string>

#include "source/read_file.hpp"
#include "source/report.hpp"
#include "source/source.hpp"

namespace bootstrap::detail {

// Stands in for the disk where files have text that is not yet saved.
class ImportReader {
 public:
  virtual ~ImportReader() = default;
  // `import` is where the file is asked for; it is nowhere for a mere look ahead.
  virtual FileContent read(const std::string& path, Place import) = 0;
};

inline FileContent read_through(ImportReader* reader, const std::string& path, Place import) {
  return reader != nullptr ? reader->read(path, import) : read_file(path);
}

// Adds the file that the import of `written` at the fault's place probably meant. `file` holds that import.
void suggest_file(Fault& fault, const std::string& file, std::string_view written);

}  // namespace bootstrap::detail
