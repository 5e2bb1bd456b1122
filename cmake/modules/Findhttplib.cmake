# Defines httplib::httplib, from the first there is of: cpp-httplib's own CMake package, the pkg-config file that Debian
# has in its place, and the single header. A header in httplib_ROOT or httplib_INCLUDE_DIR beats the system's packages.
include(FindPackageHandleStandardArgs)

# The header of a compiled copy has only declarations, and is of no use without its library.
function(_httplib_has_definitions result folder)
  file(STRINGS "${folder}/httplib.h" found REGEX "^inline .*Server::listen" LIMIT_COUNT 1)
  if(NOT found)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

set(_httplib_roots ${httplib_ROOT} $ENV{httplib_ROOT} ${_bootstrap_built_with_httplib})
find_path(httplib_INCLUDE_DIR httplib.h PATHS ${_httplib_roots} PATH_SUFFIXES include NO_DEFAULT_PATH
          VALIDATOR _httplib_has_definitions)
mark_as_advanced(httplib_INCLUDE_DIR)

if(httplib_INCLUDE_DIR)
  find_package(httplib CONFIG QUIET PATHS ${_httplib_roots} NO_DEFAULT_PATH)
else()
  find_package(httplib CONFIG QUIET)
endif()
if(httplib_FOUND)
  find_package_handle_standard_args(httplib CONFIG_MODE)
  return()
endif()

find_package(Threads QUIET)
if(NOT httplib_INCLUDE_DIR)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(PC_httplib QUIET cpp-httplib)
  endif()
  if(PKG_CONFIG_FOUND AND PC_httplib_FOUND)
    find_package_handle_standard_args(httplib REQUIRED_VARS PC_httplib_FOUND Threads_FOUND
                                      VERSION_VAR PC_httplib_VERSION)
    if(httplib_FOUND AND NOT TARGET httplib::httplib)
      add_library(httplib::httplib INTERFACE IMPORTED)
      target_include_directories(httplib::httplib INTERFACE ${PC_httplib_INCLUDE_DIRS})
      # These definitions change the layout of its classes, so they must be the ones that the library was built with.
      target_compile_options(httplib::httplib INTERFACE ${PC_httplib_CFLAGS_OTHER})
      target_link_libraries(httplib::httplib INTERFACE ${PC_httplib_LINK_LIBRARIES} Threads::Threads)
    endif()
    return()
  endif()
  find_path(httplib_INCLUDE_DIR httplib.h PATH_SUFFIXES include VALIDATOR _httplib_has_definitions)
endif()

find_package_handle_standard_args(httplib REQUIRED_VARS httplib_INCLUDE_DIR Threads_FOUND)
if(httplib_FOUND AND NOT TARGET httplib::httplib)
  add_library(httplib::httplib INTERFACE IMPORTED)
  target_include_directories(httplib::httplib INTERFACE "${httplib_INCLUDE_DIR}")
  target_link_libraries(httplib::httplib INTERFACE Threads::Threads $<$<PLATFORM_ID:Windows>:ws2_32>)
  set_target_properties(httplib::httplib PROPERTIES BOOTSTRAP_HEADER_FOLDER "${httplib_INCLUDE_DIR}")
endif()
