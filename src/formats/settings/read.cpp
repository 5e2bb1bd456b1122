#include "formats/settings/read.hpp"

#include "formats/settings/dotenv.hpp"
#include "formats/settings/properties.hpp"
#include "program/setting_place.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::settings {
namespace {

// A key store lies beside the passwords, so whatever has no byte-order mark is taken as it is.
std::string secret_in(std::string bytes) {
  if (has_byte_order_mark(bytes)) {
    Report ignored;
    if (const Decoded decoded = decode({}, bytes, ignored); decoded.is_text) bytes = decoded.source->text();
  }
  // The one that `echo` and editors add.
  if (is_text(bytes) && bytes.ends_with('\n')) bytes.resize(bytes.size() - (bytes.ends_with("\r\n") ? 2 : 1));
  return bytes;
}

class FilesReader {
 public:
  FilesReader(ImportReader* reader, Report& report) : reader_(reader), report_(report) {}

  void read(const SettingsFile& file) {
    FileContent content = file.content ? FileContent{*file.content, {}} : read_through(reader_, file.path, {});
    if (content.failure.empty()) return read_text(file.path, std::move(content.bytes));
    const std::optional<std::vector<std::string>> names = files_in_folder(file.path);
    if (!names) return report_unreadable(file.path, content);
    for (const std::string& name : *names) {
      // Kubernetes keeps its own folders and links under such names.
      if (!name.starts_with('.')) read_secret(file.path + (file.path.ends_with('/') ? "" : "/") + name, name);
    }
  }

  Files files;

 private:
  void read_text(const std::string& path, std::string bytes) {
    const bool is_properties = lower(path).ends_with(".properties");
    const Decoded decoded = (is_properties ? &decode_properties : &decode)(path, std::move(bytes), report_);
    const Source& source = *files.sources.emplace_back(decoded.source);
    if (!decoded.is_text) return;
    for (Entry& entry :
         is_properties ? read_properties(source, Rules::settings, report_) : read_dotenv(source, report_)) {
      const Place place{&source, entry.span};
      files.settings.push_back(
          {normalized(entry.key), std::move(entry.value), fmt::format("{} in {}", quote(entry.key), to_string(place)),
           std::make_shared<const SettingPlace>(SettingPlace{decoded.source, place, std::move(entry.warnings)})});
    }
  }

  void read_secret(const std::string& path, const std::string& name) {
    FileContent content = read_through(reader_, path, {});
    if (!content.failure.empty()) return report_unreadable(path, content);
    const std::shared_ptr<const Source> source = add_blank_source(path);
    files.settings.push_back({normalized(name), secret_in(std::move(content.bytes)), path,
                              std::make_shared<const SettingPlace>(SettingPlace{source, {source.get()}}), true});
  }

  void report_unreadable(const std::string& path, const FileContent& content) {
    report_.error(content.code, {add_blank_source(path).get()}, "cannot read this file: " + content.failure);
  }

  std::shared_ptr<const Source> add_blank_source(const std::string& path) {
    return files.sources.emplace_back(std::make_shared<const Source>(path, std::string()));
  }

  ImportReader* reader_;
  Report& report_;
};

}  // namespace

Files read_files(std::span<const SettingsFile> files, ImportReader* reader, Report& report) {
  FilesReader all(reader, report);
  for (const SettingsFile& file : files) all.read(file);
  return std::move(all.files);
}

}  // namespace bootstrap::detail::settings
