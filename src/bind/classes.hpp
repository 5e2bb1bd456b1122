#pragma once

#include <functional>
#include <unordered_map>

#include "bind/name_cache.hpp"
#include "catalog/vocabulary.hpp"

namespace bootstrap::detail {

// Finds what a class name stands for, and says why it stands for nothing.
class ClassFinder {
 public:
  // Adds what the files have under a name like that.
  using Advisor = std::function<void(Fault& fault, std::string_view name)>;

  ClassFinder(const Vocabulary& vocabulary, const SharedSymbols& symbols, Advisor advisor)
      : vocabulary_(vocabulary), symbols_(symbols), advisor_(std::move(advisor)) {}

  const Vocabulary::Choice& choose(Symbol name) {
    return choices_.get(nullptr, name, [&] { return vocabulary_.choose(symbols_[name]); });
  }

  // As `Vocabulary::find_type`. The text must last as long as this.
  const std::type_info* find_type(std::string_view name) {
    const auto [type, is_new] = types_.try_emplace(name);
    return is_new ? type->second = vocabulary_.find_type(name) : type->second;
  }

  [[gnu::noinline]] Fault explain(std::string_view name, Place place, const Report& report) {
    const bool with_advice = report.wants_advice() && ++explained_ <= limits::faults_shown;
    Fault fault = vocabulary_.explain(name, place, with_advice);
    if (with_advice && fault.code == Code::unknown_class) advisor_(fault, name);
    return fault;
  }

 private:
  const Vocabulary& vocabulary_;
  const SharedSymbols& symbols_;
  Advisor advisor_;
  NameCache<Vocabulary::Choice> choices_;
  std::unordered_map<std::string_view, const std::type_info*> types_;
  std::size_t explained_ = 0;
};

}  // namespace bootstrap::detail
