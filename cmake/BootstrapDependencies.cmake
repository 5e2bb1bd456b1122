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
bootstrap_require(CLI11 libcli11-dev CONFIG)
bootstrap_require(nlohmann_json nlohmann-json3-dev CONFIG)
