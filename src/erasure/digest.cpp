#include "erasure/digest.hpp"

#include <cstring>

#include "erasure/callback.hpp"

namespace bootstrap::detail {

void Digest::add(std::string_view text) {
  add(text.size());
  std::uint64_t word = 0;
  for (; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    add(word);
  }
  word = 0;
  for (const char c : text) word = word << 8U | byte_of(c);
  add(word);
}

void ArgumentDigester::add_other(const Argument& argument, Digest& digest) {
  using Tag = Argument::Tag;
  digest.add(static_cast<std::uint64_t>(argument.tag));
  switch (argument.tag) {
    case Tag::scalar:
    case Tag::text:
      return digest.add({argument.text(), argument.size});
    case Tag::list:
      digest.add(argument.size);
      for (const Argument& item : std::span(argument.items(), argument.size)) add(item, digest);
      return;
    case Tag::late:
    case Tag::object:
    case Tag::movable:
    case Tag::handle:
      return slots.push_back(argument.size);
    case Tag::constant:
      return add_recipe(recipes_[argument.size], digest);
    case Tag::fresh:
      return add_recipe(*static_cast<const Recipe*>(argument.pointer), digest);
    case Tag::null:
    case Tag::absent:
    case Tag::carried:
      return;
  }
}

void ArgumentDigester::add_recipe(const Recipe& recipe, Digest& digest) {
  has_recipes = true;
  digest.add_address(recipe.function);
  digest.add_address(recipe.callable);
  for (const Argument& argument : std::span(recipe.arguments, recipe.function->arity)) {
    add(argument, digest);
    // Only the maker of a callback takes an object without a type.
    if (recipe.function->parameters != nullptr || argument.tag != Argument::Tag::object) continue;
    const MethodCall& call = *static_cast<const MethodCall*>(argument.pointer);
    digest.add_address(call.function->invoke);
    digest.add_address(call.callable.get());
  }
}

}  // namespace bootstrap::detail
