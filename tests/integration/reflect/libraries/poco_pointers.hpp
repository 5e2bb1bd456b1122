#pragma once

#include <Poco/AutoPtr.h>
#include <Poco/RefCountedObject.h>

#include <bootstrap/traits.hpp>
#include <concepts>

template <std::derived_from<Poco::RefCountedObject> T>
struct bootstrap::counted_by<T> {
  using type = Poco::AutoPtr<T>;
};
