# Lets CPack make a Debian package of all that is installed.

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_NAME libbootstrap-dev)
set(CPACK_PACKAGE_CONTACT "The BootStrap developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "C++ library that builds and wires a program's objects from a file")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "\
The headers, the libraries, the CMake package and the pkg-config files, with
the programs bootstrap and bootstrap-reflect.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# dpkg-shlibdeps finds what the programs load. The rest is what a user's build needs.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(depends "")
if(NOT BOOTSTRAP_BUNDLED_PFR)
  list(APPEND depends "libboost1.81-dev | libboost-dev (>= 1.81)")
endif()
if(NOT BUILD_SHARED_LIBS)
  list(APPEND depends libfmt-dev libpugixml-dev libutf8proc-dev)
endif()
if(TARGET bootstrap::reflect AND LibClang_RESOURCE_DIR MATCHES "/llvm-([0-9]+)/")
  # It reads libclang's own headers, and runs nm.
  list(APPEND depends libclang-common-${CMAKE_MATCH_1}-dev binutils)
endif()
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)

# A component is loaded only where its library is found.
set(suggests "")
get_property(components GLOBAL PROPERTY BOOTSTRAP_COMPONENTS)
foreach(name IN LISTS components)
  get_target_property(packages bootstrap_${name} BOOTSTRAP_DEBIAN)
  separate_arguments(packages)
  list(APPEND suggests ${packages})
endforeach()
list(JOIN suggests ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)

include(CPack)
