# Finds what the library needs. A missing package stops with its name, and the Debian package that has it.

list(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}/modules")

# A macro, so that the variables of find_package reach the caller.
macro(bootstrap_require name debian_package)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    message(FATAL_ERROR "BootStrap needs ${name}, which was not found. On Debian: apt-get install ${debian_package}")
  endif()
endmacro()

bootstrap_require(BoostPFR libboost1.81-dev)
bootstrap_require(fmt libfmt-dev CONFIG)
bootstrap_require(utf8proc libutf8proc-dev)
bootstrap_require(CLI11 libcli11-dev CONFIG)
