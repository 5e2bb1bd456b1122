#pragma once

#include <bootstrap/detail/access.hpp>
#include <bootstrap/detail/receive.hpp>
#include <bootstrap/detail/thunks.hpp>
#include <memory>
#include <span>
#include <string_view>

namespace bootstrap {

namespace detail {
struct PendingProperty;
}

/// A `with` item that no setter of a Configurable accepted. It and its name are valid during `configure` only, and
/// on that thread.
class Property {
 public:
  /// The name as the file spells it.
  [[nodiscard]] std::string_view name() const noexcept;

  /// True for text, false for an object, a list or a map.
  [[nodiscard]] bool is_literal() const noexcept;

  /// The value as a parameter of type T would get it, with the same lifetime. Throws Error if it does not fit.
  template <class T>
  [[nodiscard]] T as() const {
    static_assert(detail::is_passable<T>,
                  "bootstrap: no value in a file can stand for this type. "
                  "Ask for a number, text, a container, a complete class, or a pointer to one.");
    if constexpr (detail::is_passable<T>) {
      detail::Reception<T> reception;
      convert(reception.receiver(detail::parameter_of<T>));
      return reception.result();
    } else {
      detail::refuse();
    }
  }

 private:
  friend struct detail::Access;
  Property(const detail::PendingProperty& pending, detail::Frame& frame) : pending_(&pending), frame_(&frame) {}
  void convert(const detail::Receiver& receiver) const;

  const detail::PendingProperty* pending_;
  detail::Frame* frame_;
};

/// Properties in file order: a view that is valid during `configure` only.
using Properties = std::span<const Property>;

/// The base of a class that makes another object from free-form properties.
/// The product gets the name in the file, and the Configurable lives as long as its product.
template <class Product>
class Configurable {
 public:
  /// Hide this with `false` to have every property sent to `configure`, none to setters.
  static constexpr bool use_setters = true;

  virtual ~Configurable() = default;

  /// Called once, after the setters. Returning null or throwing fails the load.
  virtual std::shared_ptr<Product> configure(const Properties& rest) = 0;
};

namespace detail {

const Properties& properties_of(const Frame& frame) noexcept;

template <class Product>
Product* product_of_configurable(const Configurable<Product>*);

template <class T>
concept IsConfigurable = requires(T* object) { product_of_configurable(object); };

template <class T, class Product>
void run_configure(ConstAddress /*callable*/, Address self, const Argument* /*arguments*/, Frame& frame) {
  // Through the base, as the override may be private.
  Configurable<Product>& configurable = *static_cast<T*>(self);
  give_handle(frame, configurable.configure(properties_of(frame)));
}

template <class T, class Product = std::remove_pointer_t<decltype(product_of_configurable(std::declval<T*>()))>>
inline constexpr Function configure_of = with_result<Product*>({&run_configure<T, Product>});

}  // namespace detail
}  // namespace bootstrap
