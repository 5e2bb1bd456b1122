cmake_minimum_required(VERSION 3.25)
project(bootstrap VERSION 0.1.0 DESCRIPTION "Builds and wires a program's objects from a file" LANGUAGES CXX)

option(BOOTSTRAP_BUILD_PROGRAM "Build the bootstrap program" ${PROJECT_IS_TOP_LEVEL})
option(BOOTSTRAP_BUILD_SAMPLES "Build the samples" ${PROJECT_IS_TOP_LEVEL})
option(BOOTSTRAP_BUILD_TESTS "Build the tests" OFF)
option(BOOTSTRAP_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(BOOTSTRAP_WARNINGS_AS_ERRORS "Fail on compiler warnings in this project's own code" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/BootstrapDependencies.cmake)
include(cmake/BootstrapTargets.cmake)
include(cmake/BootstrapPacks.cmake)

if(BOOTSTRAP_BUILD_TESTS)
  bootstrap_require(Python3 python3 COMPONENTS Interpreter)
  enable_testing()
endif()

add_subdirectory(src)
add_subdirectory(registry)

# The tests run the program and the samples.
if(BOOTSTRAP_BUILD_PROGRAM OR BOOTSTRAP_BUILD_TESTS)
  add_subdirectory(program)
endif()
if(BOOTSTRAP_BUILD_SAMPLES OR BOOTSTRAP_BUILD_TESTS)
  add_subdirectory(samples)
endif()
if(BOOTSTRAP_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(BOOTSTRAP_INSTALL)
  include(cmake/BootstrapInstall.cmake)
endif()
