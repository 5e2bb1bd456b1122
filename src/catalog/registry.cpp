#include <algorithm>
#include <bootstrap/detail/generated.hpp>
#include <bootstrap/registry.hpp>
#include <unordered_set>

#include "catalog/catalog.hpp"
#include "catalog/declarations.hpp"
#include "catalog/routines.hpp"
#include "catalog/spelling.hpp"
#include "platform/rtti.hpp"
#include "source/report.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap {

Registry::Registry() = default;
Registry::Registry(Registry&&) noexcept = default;
Registry& Registry::operator=(Registry&&) noexcept = default;
Registry::~Registry() = default;

Registry::Registry(const Registry& other)
    : declarations_(other.declarations_ ? std::make_unique<detail::Declarations>(other.declarations_->read())
                                        : nullptr) {}

Registry& Registry::operator=(const Registry& other) { return *this = Registry(other); }

detail::Declarations& Registry::declarations() {
  if (!declarations_) declarations_ = std::make_unique<detail::Declarations>();
  return *declarations_;
}

namespace detail {
namespace {

void file_converter(Declarations& registry, Converter converter) {
  TypeMap<Converter>& converters = registry.change().converters;
  const auto known = converters.find({converter.type->id});
  if (known != converters.end() && known->second.author > converter.author) return;
  converters.insert_or_assign({converter.type->id}, std::move(converter));
}

}  // namespace

std::shared_ptr<const Catalog> Declarations::snapshot() const {
  const std::lock_guard lock(mutex_);
  if (!snapshot_) snapshot_ = std::make_shared<const Catalog>(registrations_);
  return snapshot_;
}

void Generated::add_all(Registry& registry, void (*function)(Registry&)) {
  const Author outer = std::exchange(registry.declarations().change().author, Author::generator);
  try {
    function(registry);
  } catch (...) {
    registry.declarations().change().author = outer;
    throw;
  }
  registry.declarations().change().author = outer;
}

void Generated::leave_out(Registry& registry, std::string_view class_name, std::string_view reason) {
  registry.declarations().change().left_out_classes.insert_or_assign(normalized(class_name), std::string(reason));
}

ClassHandle add_class(Declarations& registry, const ClassRecord& record, std::string_view name) {
  Registrations& all = registry.change();
  const auto known = all.class_by_type.find({record.type->id});
  const bool is_new = known == all.class_by_type.end();
  const std::size_t index = is_new ? all.classes.size() : known->second;
  const std::string class_name = !name.empty() ? normalized(name)
                                 : is_new      ? normalized(spelled(*record.type))
                                               : all.classes[index].name;
  if (const auto other = all.class_by_name.find(class_name);
      other != all.class_by_name.end() && other->second != index) {
    fail(Fault(Code::registration, {}, fmt::format("two classes are registered as {}", quote(class_name)))
             .note(fmt::format("they are {} and {}", platform::demangled(*all.classes[other->second].record.type->id),
                               platform::demangled(*record.type->id)))
             .note("give one of them another name with add<T>(\"Name\")"));
  }
  // Two libraries may each define a class of one C++ name, and nothing tells that from a class that they share. Taking
  // one for the other would corrupt objects, so a plugin may add again only what cannot be constructed: an interface.
  if (index < all.classes_before_plugin &&
      (record.default_constructor != nullptr || !all.classes[index].constructors.empty())) {
    fail(Fault(Code::registration, {}, fmt::format("the class {} is registered already", quote(class_name)))
             .note("if it is the same class, leave it out of the plugin; if not, rename it or put it in a namespace"));
  }
  if (is_new) {
    ClassDeclaration declaration;
    declaration.record = record;
    declaration.name = class_name;
    declaration.name_author = all.author;
    all.classes.push_back(std::move(declaration));
    all.class_by_type.emplace(TypeKey{record.type->id}, index);
  }
  all.class_by_name.emplace(class_name, index);
  ClassDeclaration& declaration = all.classes[index];
  if (!name.empty() && all.author > declaration.name_author) {
    declaration.name = class_name;
    declaration.name_author = all.author;
  }
  add_automatic_constructor(declaration, record.default_constructor, all.author);
  if (declaration.fields.empty()) add_fields(declaration, record, all.author);
  return {&registry, index};
}

void add_base(ClassHandle owner, const Type& base, Locate locate, bool is_virtual) {
  std::vector<BaseLink>& bases = class_at(owner).bases;
  if (std::none_of(bases.begin(), bases.end(), [&](const BaseLink& link) { return same_type(*link.type, base); })) {
    bases.push_back({&base, locate, is_virtual});
  }
}

void set_doc(ClassHandle owner, std::string_view text) { class_at(owner).doc.set(text, owner.registry->read().author); }

void add_live(ClassHandle owner, std::string_view property) {
  class_at(owner).live.push_back(folded(normalized(property)));
}

void set_thread_safe(ClassHandle owner) { class_at(owner).is_thread_safe = true; }

void add_enum(Declarations& registry, const Type& type, std::span<const Enumerator> enumerators, EnumStyle style) {
  const auto known = registry.read().enums.find({type.id});
  EnumDeclaration declaration = known != registry.read().enums.end() ? known->second : EnumDeclaration();
  declaration.is_flags |= style == EnumStyle::spelled_flags || style == EnumStyle::named_flags;
  const Author author = registry.read().author;
  std::unordered_set<std::uint64_t> listed;
  for (const Enumerator& enumerator : enumerators) {
    const std::string name = style < EnumStyle::named ? name_in_spelling(enumerator.name) : normalized(enumerator.name);
    if (name.empty()) {
      fail(Fault(Code::registration, {}, fmt::format("the value {} of {} has no name", enumerator.value, spelled(type)))
               .note("name it with add_enum<Enum>({{\"name\", value}})"));
    }
    if (style < EnumStyle::named && !listed.insert(enumerator.value).second) declaration.aliased.push_back(name);
    const auto same = std::find_if(declaration.entries.begin(), declaration.entries.end(),
                                   [&](const EnumDeclaration::Entry& entry) { return entry.name == name; });
    if (same == declaration.entries.end()) {
      declaration.entries.push_back({name, folded(name), enumerator.value, author});
    } else if (same->author != author) {
      if (author > same->author) *same = {name, folded(name), enumerator.value, author};
    } else if (same->value != enumerator.value) {
      fail(Code::registration, fmt::format("two values of {} are registered as {}", spelled(type), quote(name)));
    }
  }
  registry.change().enums.insert_or_assign({type.id}, std::move(declaration));
}

void add_converter(Declarations& registry, const Type& type, const Function& function, Callable callable) {
  file_converter(registry, {&type, &function, Stored(callable), registry.read().author});
}

void add_string_like(Declarations& registry, const Type& type, const Function& function) {
  file_converter(registry, {&type, &function, Stored(), registry.read().author, true});
}

void add_status(Declarations& registry, const Type& type, ExplainStatus explain, Callable callable) {
  Status status{explain, Stored(callable)};
  registry.change().statuses.insert_or_assign({type.id}, std::move(status));
}

}  // namespace detail
}  // namespace bootstrap
