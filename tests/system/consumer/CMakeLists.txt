# A user's project. The tests copy it out of the checkout, with the samples as its sources.
cmake_minimum_required(VERSION 3.25)
project(consumer CXX)
enable_testing()

if(DEFINED GIT_URL)
  include(FetchContent)
  FetchContent_Declare(bootstrap GIT_REPOSITORY "${GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(bootstrap)
else()
  find_package(bootstrap 0.1 REQUIRED ${COMPONENTS})
endif()

if(CMAKE_MODULE_PATH OR CMAKE_BUILD_TYPE)
  message(FATAL_ERROR "BootStrap changed this project's settings")
endif()
foreach(target IN ITEMS bootstrap::bootstrap bootstrap::cli bootstrap::gtest bootstrap::spdlog
                        BoostPFR::BoostPFR GTest::gtest spdlog::spdlog)
  if(TARGET ${target})
    message(STATUS "Has ${target}")
  endif()
endforeach()

add_executable(hello hello/main.cpp)
target_link_libraries(hello PRIVATE bootstrap::bootstrap)

if(TARGET bootstrap::spdlog)
  add_executable(logging EXCLUDE_FROM_ALL logging/main.cpp)
  target_link_libraries(logging PRIVATE bootstrap::spdlog)
endif()
