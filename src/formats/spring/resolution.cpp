#include "formats/spring/resolution.hpp"

#include <algorithm>

#include "source/environment.hpp"
#include "source/limit_messages.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::spring {
namespace {

using Parts = Part::Parts;

struct Filled {
  std::string text;
  std::string secret_of{};  // the variable or the file that a part of it comes from
};

std::optional<Filled> given_value(const std::string& key, bool reads_environment, const Model& model) {
  if (model.context.is_for_writing) return std::nullopt;
  if (const Setting* setting = model.context.find_setting ? model.context.find_setting(key) : nullptr)
    return Filled{setting->value, setting->is_secret ? setting->origin : ""};
  for (const std::string& variable :
       reads_environment ? model.dialect->variables_for(key) : std::vector<std::string>()) {
    if (std::optional<std::string> found = environment_variable(variable)) return Filled{std::move(*found), variable};
  }
  return std::nullopt;
}

// Returns the key that has no value, if there is one.
std::optional<Filled> append_filled(Filled& result, const Parts& parts, Model& model) {
  for (const Part& part : parts) {
    if (part.kind == Piece::Kind::text) result.text += part.text;
    if (part.kind != Piece::Kind::placeholder) continue;
    Filled key;
    if (std::optional<Filled> unset = append_filled(key, part.key, model)) return unset;
    key.text = normalized(key.text);
    if (const std::optional<Filled> given = given_value(key.text, part.reads_environment, model)) {
      result.text += given->text;
      if (given->secret_of.empty()) continue;
      result.secret_of = given->secret_of;
      model.list.secrets.add(key.secret_of.empty() ? given->secret_of : "...", given->text);
    } else if (!part.fallback) {
      return key;
    } else if (std::optional<Filled> unset = append_filled(result, *part.fallback, model)) {
      return unset;
    }
  }
  return std::nullopt;
}

class Resolver {
 public:
  Resolver(Span span, const Presets& presets, Model& model) : span_(span), presets_(presets), model_(model) {}

  std::optional<Parts> of_text(std::string_view text) { return checked(parts_of(text, nullptr, 0)); }

  std::optional<Parts> of_property(std::string_view key, const PropertyTable& table) {
    return checked({placeholder({Piece::Kind::placeholder, key}, {{Piece::Kind::text, key}}, &table, 0)});
  }

 private:
  [[nodiscard]] std::optional<Parts> checked(Parts parts) const {
    return has_failed_ ? std::nullopt : std::optional(std::move(parts));
  }

  // `own` has the keys of the <util:properties> that the text stands in, or is null.
  Parts parts_of(std::string_view text, const PropertyTable* own, std::size_t depth) {
    constexpr std::size_t bytes_per_value = 64;
    if (!has_failed_ && depth > limits::nesting) model_.error(Code::limit, span_, too_deep_message());
    has_failed_ |= depth > limits::nesting || !model_.may_expand(1 + text.size() / bytes_per_value, 0, span_);
    Parts parts;
    for (const Piece& piece : has_failed_ ? std::vector<Piece>() : pieces_of(text)) {
      parts.push_back(piece.kind == Piece::Kind::placeholder
                          ? placeholder(piece, parts_of(piece.key, own, depth + 1), own, depth)
                          : Part{piece.kind, piece.text});
    }
    return parts;
  }

  Part placeholder(const Piece& piece, Parts key, const PropertyTable* own, std::size_t depth) {
    Part part{Piece::Kind::placeholder, piece.text, std::move(key)};
    Filled name;
    const bool may_be_preset = own != nullptr || !presets_.values.empty();
    const bool has_name = may_be_preset && !append_filled(name, part.key, model_);
    name.text = normalized(name.text);
    const bool is_own = own != nullptr && own->contains(name.text);
    const PropertyTable& table = is_own ? *own : presets_.values;
    const auto found = has_name ? table.find(name.text) : table.end();
    const bool is_open = found != table.end() && std::find(open_.begin(), open_.end(), &*found) != open_.end();
    // `port=${port:80}` asks the environment, where the file's own value would be no answer.
    if (found != table.end() && !is_open) {
      part.reads_environment = !is_own && !found->second.beats_environment;
      part.origin = found->second.origin;
      const bool is_given = given_value(name.text, part.reads_environment, model_).has_value();
      part.fallback = is_given ? Parts() : value_of(*found, is_own ? own : nullptr, depth);
    } else if (piece.fallback) {
      part.fallback = parts_of(*piece.fallback, own, depth + 1);
    } else if (is_open) {
      if (!given_value(name.text, true, model_) && !model_.context.is_for_writing) report_cycle(*found);
    } else if (model_.lacks_presets) {
      has_failed_ = true;
    } else if (own != nullptr || presets_.keeps_unresolved) {
      part.fallback = Parts{{Piece::Kind::text, piece.text}};
    }
    return part;
  }

  Parts value_of(const PropertyTable::value_type& property, const PropertyTable* own, std::size_t depth) {
    const std::string_view value = property.second.value;
    if (own == nullptr && !has_failed_ && has_expression(value)) {
      report_expression(span_, model_).note(fmt::format("the value comes from {}", property.second.origin));
      has_failed_ = true;
    }
    open_.push_back(&property);
    Parts parts = parts_of(value, own, depth + 1);
    open_.pop_back();
    return parts;
  }

  void report_cycle(const PropertyTable::value_type& property) {
    if (std::exchange(has_failed_, true)) return;
    std::vector<std::string> chain;
    for (auto open = std::find(open_.begin(), open_.end(), &property); open != open_.end(); ++open)
      chain.push_back(quote((*open)->first));
    chain.push_back(chain.front());
    model_.error(Code::cycle, span_, "placeholder cycle: " + join(chain, " -> "))
        .note(fmt::format("it starts with {}", property.second.origin));
  }

  Span span_;
  const Presets& presets_;
  Model& model_;
  std::vector<const PropertyTable::value_type*> open_;  // those whose values are being resolved
  bool has_failed_ = false;
};

}  // namespace

std::optional<Parts> resolve(const Node& text, Model& model) {
  Resolver resolver(text.span, model.presets, model);
  return text.table != nullptr ? resolver.of_property(model.list.symbols[text.name], *text.table)
                               : resolver.of_text(text.text);
}

std::optional<std::string> fill_now(std::string_view text, Span span, const Presets& presets, Model& model) {
  if (model.context.is_for_writing) {
    model.unsupported(span, "converting a placeholder in a name or a path",
                      "write it out, or choose between definitions with profiles");
    return std::nullopt;
  }
  const std::optional<Parts> parts = Resolver(span, presets, model).of_text(text);
  if (!parts) return std::nullopt;
  Filled result;
  const std::optional<Filled> unset = append_filled(result, *parts, model);
  if (!unset) return std::move(result.text);
  const auto key = unset->secret_of.empty() ? std::optional<std::string_view>(unset->text) : std::nullopt;
  model.list.report.add(model.dialect->unset_setting(key, model.list.place_of(span)));
  return std::nullopt;
}

Fault& report_expression(Span span, Model& model) {
  return model.unsupported(span, "an expression, #{...},",
                           "use ${...} or a ref, or compute it with 'eval' in a .boot file that this one imports");
}

void note_keys_in(std::string_view text, Model& model) {
  for (std::string& key : keys_in(text)) model.dialect->keys.insert(std::move(key));
}

void note_keys_of_presets(Model& model) {
  if (model.presets.values.empty()) return;
  std::unordered_set<std::string>& keys = model.dialect->keys;
  for (std::vector<std::string> waiting(keys.begin(), keys.end()); !waiting.empty();) {
    const auto found = model.presets.values.find(waiting.back());
    waiting.pop_back();
    for (std::string& key : keys_in(found != model.presets.values.end() ? found->second.value : "")) {
      if (keys.insert(key).second) waiting.push_back(std::move(key));
    }
  }
}

}  // namespace bootstrap::detail::spring
