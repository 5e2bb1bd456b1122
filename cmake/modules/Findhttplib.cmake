# cpp-httplib's own CMake package, or else the pkg-config file that Debian has in its place. Defines httplib::httplib.
include(FindPackageHandleStandardArgs)

find_package(httplib CONFIG QUIET)
if(httplib_FOUND)
  find_package_handle_standard_args(httplib CONFIG_MODE)
  return()
endif()

find_package(PkgConfig QUIET)
find_package(Threads QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(PC_httplib QUIET cpp-httplib)
endif()
find_package_handle_standard_args(httplib REQUIRED_VARS PC_httplib_LINK_LIBRARIES PC_httplib_FOUND Threads_FOUND
                                  VERSION_VAR PC_httplib_VERSION)

if(httplib_FOUND AND NOT TARGET httplib::httplib)
  add_library(httplib::httplib INTERFACE IMPORTED)
  target_include_directories(httplib::httplib INTERFACE ${PC_httplib_INCLUDE_DIRS})
  # These definitions change the layout of its classes, so they must be the ones that the library was built with.
  target_compile_options(httplib::httplib INTERFACE ${PC_httplib_CFLAGS_OTHER})
  target_link_libraries(httplib::httplib INTERFACE ${PC_httplib_LINK_LIBRARIES} Threads::Threads)
endif()
