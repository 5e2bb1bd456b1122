# Libraries that rest on a third-party package, which only their users need.

# bootstrap_add_component(<name> FIND <arguments of find_package>... LINK <target> DEBIAN <package> [SOURCES <file>...])
#
# Adds bootstrap::<name> if the package is found, with the public headers under ./include. Without SOURCES it is headers
# only. It is exported on its own, and the installed package loads it only where the same package is found.
function(bootstrap_add_component name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "LINK;DEBIAN" "FIND;SOURCES")
  list(GET arg_FIND 0 package)
  if(NOT TARGET ${arg_LINK})
    find_package(${arg_FIND} QUIET GLOBAL)
  endif()
  if(NOT TARGET ${arg_LINK})
    set(advice "On Debian: apt-get install ${arg_DEBIAN}")
    if(BOOTSTRAP_BUILD_TESTS)
      message(FATAL_ERROR "BootStrap's tests need ${package}, which was not found. ${advice}")
    endif()
    message(STATUS "bootstrap::${name} is left out: ${package} was not found. ${advice}")
    return()
  endif()

  set(target bootstrap_${name})
  if(arg_SOURCES)
    set(scope PUBLIC)
    bootstrap_add_library(${name} ${arg_SOURCES})
  else()
    set(scope INTERFACE)
    add_library(${target} INTERFACE)
    add_library(bootstrap::${name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  endif()
  target_include_directories(${target} ${scope} "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
  # The package is passed on, as code that gets a loaded object needs the header of its class.
  target_link_libraries(${target} ${scope} bootstrap::bootstrap ${arg_LINK})
  set_target_properties(${target} PROPERTIES BOOTSTRAP_FIND "${arg_FIND}" BOOTSTRAP_LINK ${arg_LINK}
                                             BOOTSTRAP_DEBIAN ${arg_DEBIAN})
  set_property(GLOBAL APPEND PROPERTY BOOTSTRAP_COMPONENTS ${name})
endfunction()

# A component that the program includes. It has bootstrap::packs::add_<name> in <bootstrap/packs/<name>.hpp>.
function(bootstrap_add_pack name)
  bootstrap_add_component(${name} ${ARGN})
  if(TARGET bootstrap::${name})
    set_property(GLOBAL APPEND PROPERTY BOOTSTRAP_PACKS ${name})
  endif()
endfunction()
