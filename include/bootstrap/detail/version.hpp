#pragma once

#include <string>  // for the standard library's own macros

// The build stops if this differs from the version in CMakeLists.txt.
#define BOOTSTRAP_DETAIL_VERSION "0.1.0"

#if defined(_LIBCPP_VERSION)
#define BOOTSTRAP_DETAIL_RUNTIME "libc++"
#elif defined(_MSVC_STL_VERSION) && defined(_DEBUG)
#define BOOTSTRAP_DETAIL_RUNTIME "Microsoft's library in debug mode"
#elif defined(_MSVC_STL_VERSION)
#define BOOTSTRAP_DETAIL_RUNTIME "Microsoft's library"
#elif defined(_GLIBCXX_DEBUG)
#define BOOTSTRAP_DETAIL_RUNTIME "libstdc++ in debug mode"
#elif defined(_GLIBCXX_USE_CXX11_ABI) && !_GLIBCXX_USE_CXX11_ABI
#define BOOTSTRAP_DETAIL_RUNTIME "libstdc++ with the old ABI"
#else
#define BOOTSTRAP_DETAIL_RUNTIME "libstdc++"
#endif

// A plugin shares the library's records with its host, so all of this has to agree. Their number goes up when they
// change.
#define BOOTSTRAP_DETAIL_BUILD "BootStrap " BOOTSTRAP_DETAIL_VERSION " (records 2, " BOOTSTRAP_DETAIL_RUNTIME ")"

#ifdef _WIN32
#define BOOTSTRAP_DETAIL_EXPORT __declspec(dllexport)
#else
#define BOOTSTRAP_DETAIL_EXPORT __attribute__((visibility("default")))
#endif
