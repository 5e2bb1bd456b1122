#include <bootstrap/options.hpp>

#include "source/report.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap {

Options& Options::set(std::string_view name, std::string_view value) & {
  overrides_.settings.push_back({detail::normalized(name), std::string(value), {}});
  return *this;
}

Options& Options::set_file(const detail::FileName& path) & {
  overrides_.settings_files.push_back({path.text});
  return *this;
}

Options& Options::classpath(const detail::FileName& folder) & {
  overrides_.classpath.push_back(folder.text);
  return *this;
}

Options& Options::replace_erased(std::string_view name, detail::GivenObject object) {
  if (!object.owner) {
    detail::fail(detail::Code::bad_option, fmt::format("the replacement for {} is null", detail::quote(name)));
  }
  overrides_.replacements.push_back({detail::normalized(name), std::move(object)});
  return *this;
}

Options& Options::only(const std::vector<std::string>& names) & {
  if (!overrides_.only) overrides_.only.emplace();
  for (const std::string& name : names) overrides_.only->push_back(detail::normalized(name));
  return *this;
}

Options& Options::jobs(std::size_t count) & {
  if (count == 0) detail::fail(detail::Code::bad_option, "a start needs at least one job");
  overrides_.jobs = count;
  return *this;
}

Options& Options::profile(std::string_view name) & {
  overrides_.profiles.push_back(detail::normalized(name));
  return *this;
}

}  // namespace bootstrap
