# Finds libclang 16 or newer, with its own headers. Defines LibClang::LibClang and LibClang_RESOURCE_DIR.
# LibClang_ROOT names a folder such as /usr/lib/llvm-19; without it the newest is taken.
file(GLOB _libclang_roots /usr/lib/llvm-[0-9]* /usr/lib64/llvm[0-9]* /usr/lib/llvm[0-9]* /usr/lib/llvm/[0-9]*)
list(SORT _libclang_roots COMPARE NATURAL ORDER DESCENDING)

function(_libclang_is_new_enough result folder)
  file(STRINGS "${folder}/clang-c/Index.h" found REGEX "clang_CXXMethod_isMoveAssignmentOperator")
  if(NOT found)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

find_path(LibClang_INCLUDE_DIR clang-c/Index.h HINTS ${_libclang_roots} PATH_SUFFIXES include
          VALIDATOR _libclang_is_new_enough)
if(LibClang_INCLUDE_DIR)
  # From the same installation as the header.
  cmake_path(GET LibClang_INCLUDE_DIR PARENT_PATH _libclang_root)
  find_library(LibClang_LIBRARY clang PATHS "${_libclang_root}" PATH_SUFFIXES lib lib64 NO_DEFAULT_PATH)
  file(GLOB _libclang_resources "${_libclang_root}/lib*/clang/*/include/stddef.h")
  list(SORT _libclang_resources COMPARE NATURAL ORDER DESCENDING)
  list(POP_FRONT _libclang_resources LibClang_RESOURCE_DIR)
  string(REPLACE "/include/stddef.h" "" LibClang_RESOURCE_DIR "${LibClang_RESOURCE_DIR}")
endif()
mark_as_advanced(LibClang_INCLUDE_DIR LibClang_LIBRARY)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(LibClang REQUIRED_VARS LibClang_LIBRARY LibClang_INCLUDE_DIR LibClang_RESOURCE_DIR)

if(LibClang_FOUND AND NOT TARGET LibClang::LibClang)
  add_library(LibClang::LibClang UNKNOWN IMPORTED)
  set_target_properties(LibClang::LibClang PROPERTIES IMPORTED_LOCATION "${LibClang_LIBRARY}")
  target_include_directories(LibClang::LibClang INTERFACE "${LibClang_INCLUDE_DIR}")
endif()
