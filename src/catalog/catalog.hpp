#pragma once

#include <bootstrap/detail/erased_object.hpp>
#include <deque>
#include <memory>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "catalog/class.hpp"
#include "catalog/declarations.hpp"

namespace bootstrap::detail {

// An immutable snapshot of a Registry, indexed for checking.
class Catalog {
 public:
  explicit Catalog(Registrations registrations);
  Catalog(const Catalog&) = delete;
  Catalog& operator=(const Catalog&) = delete;

  struct NamedClass {
    std::string_view name;
    const Class* type;
  };

  [[nodiscard]] const Registrations& registrations() const { return registrations_; }
  [[nodiscard]] const std::deque<Class>& classes() const { return classes_; }
  [[nodiscard]] const Class* find_class(const std::type_info& type) const;
  [[nodiscard]] const Class* find_class(const std::string& name) const;
  // The names that end with these whole parts, such as "net::Server" for "Server", in order.
  [[nodiscard]] std::vector<NamedClass> find_by_ending(std::string_view parts) const;
  [[nodiscard]] std::vector<NamedClass> all_names() const;

  [[nodiscard]] const EnumDeclaration* find_enum(const Type& type) const;
  [[nodiscard]] const Converter* find_converter(const Type& type) const;
  // For a class that was only declared where it was described: its definition, if the registry has seen that.
  [[nodiscard]] const Type& defined(const Type& type) const {
    return type.form == Form::declared ? find_definition(type) : type;
  }

  // The class of this one object, with its bases whether they are registered or not.
  [[nodiscard]] std::unique_ptr<Class> class_of(const GivenObject& object) const;

 private:
  [[nodiscard]] const Type& find_definition(const Type& declared) const;
  void add_ancestors(Class& type) const;
  [[nodiscard]] bool is_base_of(const Type& base, const Type& derived) const;

  Registrations registrations_;
  std::deque<Class> classes_;
  std::unordered_multimap<std::string_view, NamedClass> by_last_part_;
  Lazy<std::unordered_map<std::string, const Type*>> by_pointer_name_;
};

// "Server" for "net::Server", and "Pool<net::Server>" for "db::Pool<net::Server>".
std::string_view last_part(std::string_view class_name);

}  // namespace bootstrap::detail
