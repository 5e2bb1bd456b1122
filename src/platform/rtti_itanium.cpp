// The ABI of GCC and Clang, with either standard library. libc++ does not declare its records, so they are spelled out.
#include <cxxabi.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <string_view>

#include "platform/rtti.hpp"

namespace bootstrap::detail::platform {
namespace {

struct BaseRecord {
  const std::type_info* type;
  std::intptr_t offset_and_flags;
};

template <class Field>
Field field_after(const std::type_info& type, std::size_t offset) {
  Field field{};
  // NOLINTNEXTLINE(bugprone-sizeof-expression): a field may be a pointer
  std::memcpy(&field, reinterpret_cast<const char*>(&type) + sizeof(std::type_info) + offset, sizeof field);
  return field;
}

}  // namespace

std::string demangled(const std::type_info& type) {
  constexpr int out_of_memory = -1;
  int status = 0;
  const std::unique_ptr<char, void (*)(void*)> name(abi::__cxa_demangle(type.name(), nullptr, nullptr, &status),
                                                    &std::free);
  if (status == out_of_memory) throw std::bad_alloc();
  return name ? name.get() : type.name();
}

bool have_one_name(const std::type_info& left, const std::type_info& right) {
#ifdef _LIBCPP_VERSION
  // Its == compares addresses. GCC puts a * before the name of a type that is local to its file.
  return *left.name() != '*' && std::strcmp(left.name(), right.name()) == 0;
#else
  return left == right;
#endif
}

const std::type_info* current_exception_type() { return abi::__cxa_current_exception_type(); }

std::optional<std::vector<PublicBase>> public_bases_of(const std::type_info& type) {
  const std::string_view record = typeid(type).name();
  std::vector<PublicBase> bases;
  if (record == "N10__cxxabiv120__si_class_type_infoE")
    bases.push_back({field_after<const std::type_info*>(type, 0), 0, false});
  if (record != "N10__cxxabiv121__vmi_class_type_infoE") return bases;
  // Flags and a count, and then the bases.
  for (unsigned index = 0; index < field_after<unsigned>(type, sizeof(unsigned)); ++index) {
    const auto base = field_after<BaseRecord>(type, 2 * sizeof(unsigned) + index * sizeof(BaseRecord));
    const bool is_virtual = (base.offset_and_flags & 1) != 0;
    const bool is_public = (base.offset_and_flags & 2) != 0;
    if (is_public) bases.push_back({base.type, base.offset_and_flags >> 8, is_virtual});
  }
  return bases;
}

}  // namespace bootstrap::detail::platform
