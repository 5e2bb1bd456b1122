#include "reflect/trials.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace bootstrap::detail::reflect {
namespace {

std::string reason_for(const CompileError& error) { return "it does not compile: " + error.message; }

// A compiler does not always say what required an instantiation.
void blame_by_halving(const Listing& listing, const Compile& compile, CompileError error) {
  // With only the first `count` lines on trial.
  const auto fails = [&](std::size_t count) {
    Listing fewer = listing;
    for (std::size_t i = count; i < fewer.size(); ++i) {
      if (fewer[i].on_failure) fewer[i].text.clear();
    }
    const std::vector<CompileError> errors = compile(text_of(fewer));
    if (!errors.empty()) error = errors.front();
    return !errors.empty();
  };
  if (fails(0)) throw std::runtime_error("the headers do not compile:\n" + error.report);
  std::size_t good = 0;
  std::size_t bad = listing.size();
  while (bad - good > 1) {
    const std::size_t middle = good + (bad - good) / 2;
    (fails(middle) ? bad : good) = middle;
  }
  if (!listing[good].on_failure) throw std::runtime_error("the compiler fails now and then:\n" + error.report);
  listing[good].on_failure(reason_for(error));
}

}  // namespace

std::string text_of(const Listing& listing) {
  std::string text;
  for (const Line& line : listing) text.append(line.text).append("\n");
  return text;
}

bool try_lines(const Listing& listing, const Compile& compile) {
  if (std::none_of(listing.begin(), listing.end(), [](const Line& line) { return bool(line.on_failure); })) return true;
  const std::vector<CompileError> errors = compile(text_of(listing));
  std::set<std::size_t> blamed;
  for (const CompileError& error : errors) {
    for (const std::size_t line : error.lines) {
      const bool is_on_trial = line <= listing.size() && listing[line - 1].on_failure;
      if (is_on_trial && blamed.insert(line).second) listing[line - 1].on_failure(reason_for(error));
    }
  }
  if (!errors.empty() && blamed.empty()) blame_by_halving(listing, compile, errors.front());
  return errors.empty();
}

void settle(const std::function<Listing()>& write, const Compile& compile) {
  while (!try_lines(write(), compile)) {
  }
}

}  // namespace bootstrap::detail::reflect
