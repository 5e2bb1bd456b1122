#include "support.hpp"

#include <stdexcept>
#include <utility>

namespace test {
namespace {

thread_local std::string journal;

void append_word(std::string& text, std::string_view word) { text.append(text.empty() ? "" : " ").append(word); }

}  // namespace

void note(std::string_view event) { append_word(journal, event); }

std::string events() { return std::exchange(journal, {}); }

Part::Part(std::string part_name) : name(std::move(part_name)) { note("+" + name); }

Part::~Part() { note("-" + name); }

void Part::fail() const { throw std::domain_error(name + " broke"); }

bootstrap::Registry parts() {
  journal.clear();
  bootstrap::Registry registry;
  registry.add<Part>()
      .constructor<>()
      .constructor<std::string>("name")
      .members<&Part::stop, &Part::fail, &Part::name, &Part::size, &Part::peer, &Part::owned>();
  return registry;
}

bootstrap::Context load(const bootstrap::Context& base, std::string_view text, const bootstrap::Options& options) {
  return base.load(bootstrap::parse(text, "test.boot"), options);
}

bootstrap::Context load(const bootstrap::Registry& registry, std::string_view text, const bootstrap::Options& options) {
  return load(bootstrap::Context(registry), text, options);
}

std::string summary(const std::vector<bootstrap::Diagnostic>& diagnostics) {
  std::string text;
  for (const bootstrap::Diagnostic& found : diagnostics) {
    append_word(text, std::to_string(found.line) + ":" + std::to_string(found.column) + " [" + found.code + "]");
  }
  return text;
}

std::string faults(const bootstrap::Context& base, std::string_view text, const bootstrap::Options& options) {
  std::string codes;
  for (const bootstrap::Diagnostic& found : base.check(bootstrap::parse(text, "test.boot"), options)) {
    append_word(codes, found.code);
  }
  return codes;
}

std::string faults(const bootstrap::Registry& registry, std::string_view text, const bootstrap::Options& options) {
  return faults(bootstrap::Context(registry), text, options);
}

testing::AssertionResult fails_with(std::string_view text, const std::function<void()>& action) {
  try {
    action();
  } catch (const bootstrap::Error& error) {
    if (std::string_view(error.what()).find(text) != std::string_view::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the report lacks \"" << text << "\":\n" << error.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

}  // namespace test
