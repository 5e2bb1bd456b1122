# Finds what the library needs. A missing package stops with its name, and the Debian package that has it.

list(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}/modules")

# A macro, so that the variables of find_package reach the caller. A parent project's own copy of a package wins.
macro(bootstrap_require name debian_package)
  if(NOT TARGET ${name}::${name})
    find_package(${name} ${ARGN} QUIET)
    if(NOT ${name}_FOUND)
      message(FATAL_ERROR "BootStrap needs ${name}, which was not found. On Debian: apt-get install ${debian_package}")
    endif()
  endif()
endmacro()

# GLOBAL for what the public headers use, so that a parent project sees it as it would after find_package(bootstrap).
bootstrap_require(BoostPFR libboost1.81-dev GLOBAL)
bootstrap_require(Threads libc6-dev)
bootstrap_require(fmt libfmt-dev CONFIG)
bootstrap_require(pugixml libpugixml-dev CONFIG)
bootstrap_require(utf8proc libutf8proc-dev)
if(WIN32)
  set(Iconv_IS_BUILT_IN TRUE) # its own code pages serve
else()
  bootstrap_require(Iconv libc6-dev)
endif()

# Sets bootstrap_has_cli. Its packages are an error to lack only if a part that was asked for links it.
set(bootstrap_has_cli ${BOOTSTRAP_BUILD_CLI})
set(needs_cli "")
foreach(part IN ITEMS BOOTSTRAP_BUILD_PROGRAM BOOTSTRAP_BUILD_SAMPLES BOOTSTRAP_BUILD_TESTS BOOTSTRAP_BUILD_BENCHMARKS)
  if(${part})
    list(APPEND needs_cli ${part})
  endif()
endforeach()

macro(_bootstrap_find_for_cli name debian_package)
  if(needs_cli)
    bootstrap_require(${name} ${debian_package} CONFIG)
  elseif(NOT TARGET ${name}::${name})
    find_package(${name} CONFIG QUIET)
    if(NOT ${name}_FOUND)
      message(STATUS "bootstrap::cli is left out: ${name} was not found. On Debian: apt-get install ${debian_package}")
      set(bootstrap_has_cli OFF)
    endif()
  endif()
endmacro()

if(BOOTSTRAP_BUILD_CLI)
  _bootstrap_find_for_cli(CLI11 libcli11-dev)
  _bootstrap_find_for_cli(nlohmann_json nlohmann-json3-dev)
elseif(needs_cli)
  list(JOIN needs_cli " and " needs_cli)
  message(FATAL_ERROR "Turn BOOTSTRAP_BUILD_CLI on, or turn off what needs it: ${needs_cli}")
endif()
