#include "reflect/request.hpp"

#include <getopt.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "source/read_file.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

constexpr std::string_view help = R"(Writes the code that registers the classes of C++ headers with BootStrap.

usage: bootstrap-reflect --function NAME [OPTION...] HEADER... [-- FLAG...]

HEADER is named as in #include, or is a path. The FLAGs are those that compile the output.
@FILE stands for the arguments in that file, one a line.

  --function NAME   write NAME.hpp and NAME.cpp, with void NAME(bootstrap::Registry&)
  --output FOLDER   where to write them (default: .)
  --namespace NAME  take the classes of this namespace
  --class NAME      take this class, alias or template instance; * stands for any text
  --exclude NAME    leave out this namespace, class or member; * stands for any text
  --link ITEM       a source, object, library, -lNAME or -LFOLDER of the program; with any,
                    a member that none of them defines is left out
  --may-link-more   others are linked later, so trust a namespace that these do not define at all
  --compiler PATH   GCC or Clang, which checks the output (default: c++)
  --nm PATH         lists the symbols of a library (default: nm)
  --files COUNT     write just so many source files, of which some may be empty
  --stamp FILE      touch this file at the end
  --depfile FILE    list there what the stamp, or else NAME.cpp, depends on
  --help            print this
)";

constexpr std::array<option, 14> options{{{"function", required_argument, nullptr, 'f'},
                                          {"output", required_argument, nullptr, 'o'},
                                          {"namespace", required_argument, nullptr, 'n'},
                                          {"class", required_argument, nullptr, 'c'},
                                          {"exclude", required_argument, nullptr, 'x'},
                                          {"link", required_argument, nullptr, 'l'},
                                          {"may-link-more", no_argument, nullptr, 'm'},
                                          {"compiler", required_argument, nullptr, 'C'},
                                          {"nm", required_argument, nullptr, 'N'},
                                          {"files", required_argument, nullptr, 'F'},
                                          {"stamp", required_argument, nullptr, 's'},
                                          {"depfile", required_argument, nullptr, 'd'},
                                          {"help", no_argument, nullptr, 'h'},
                                          {}}};

std::vector<std::string> with_files_read(const std::vector<std::string>& arguments) {
  std::vector<std::string> all;
  for (const std::string& argument : arguments) {
    if (!argument.starts_with('@') || std::find(all.begin(), all.end(), "--") != all.end()) {
      all.push_back(argument);
      continue;
    }
    const FileContent file = read_file(argument.substr(1));
    if (!file.failure.empty()) throw UsageError(fmt::format("cannot read {}: {}", argument.substr(1), file.failure));
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    const std::size_t start = file.bytes.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
    for (const std::string_view line : split(std::string_view(file.bytes).substr(start), '\n')) {
      if (!trim(line).empty()) all.emplace_back(trim(line));
    }
  }
  return all;
}

std::size_t count_in(std::string_view text) {
  constexpr std::size_t most_files = 1000;
  std::size_t count = 0;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, count).ptr != end || count == 0 || count > most_files) {
    throw UsageError(fmt::format("--files takes a number from 1 to {}, not {}", most_files, quote(text)));
  }
  return count;
}

void take_option(Request& request, int letter, const std::string& value) {
  const std::string name = value.starts_with("::") ? value.substr(2) : value;
  switch (letter) {
    case 'f':
      request.function = value;
      break;
    case 'o':
      request.output = value;
      break;
    case 'n':
      request.namespaces.push_back(name);
      break;
    case 'c':
      request.classes.push_back(name);
      break;
    case 'x':
      request.excluded.push_back(name);
      break;
    case 'l':
      request.linked.push_back(value);
      break;
    case 'm':
      request.may_link_more = true;
      break;
    case 'C':
      request.compiler = value;
      break;
    case 'N':
      request.nm = value;
      break;
    case 'F':
      request.files = count_in(value);
      break;
    case 's':
      request.stamp = value;
      break;
    case 'd':
      request.depfile = value;
      break;
    default:
      request.headers.push_back(value);
  }
}

bool is_identifier(std::string_view name) {
  return !name.empty() && !is_digit(name[0]) &&
         std::all_of(name.begin(), name.end(), [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
}

}  // namespace

std::optional<Request> read_request(const std::vector<std::string>& arguments) {
  std::vector<std::string> all = with_files_read(arguments);
  std::vector<char*> words;
  words.reserve(all.size());
  for (std::string& word : all) words.push_back(word.data());

  Request request;
  for (;;) {
    const auto at = static_cast<std::size_t>(optind);
    // The - keeps the headers in their place, so that what is left over is what follows `--`.
    // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread runs yet
    const int letter = getopt_long(static_cast<int>(words.size()), words.data(), "-:h", options.data(), nullptr);
    if (letter == -1) break;
    if (letter == '?') throw UsageError("unknown option " + quote(all[at]));
    if (letter == ':') throw UsageError(quote(all[at]) + " needs a value");
    if (letter == 'h') {
      fmt::print("{}", help);
      return std::nullopt;
    }
    take_option(request, letter, optarg != nullptr ? optarg : "");
  }
  request.flags.assign(all.begin() + optind, all.end());
  if (!is_identifier(request.function)) throw UsageError("--function needs a name such as add_shop");
  if (request.headers.empty()) throw UsageError("no header is given");
  return request;
}

}  // namespace bootstrap::detail::reflect
