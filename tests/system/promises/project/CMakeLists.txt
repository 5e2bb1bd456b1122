# A user's project that names each public CMake target, function and argument. It must work with every later release.
cmake_minimum_required(VERSION 3.25)
project(shop CXX)

if(DEFINED SOURCE)
  add_subdirectory("${SOURCE}" bootstrap)
else()
  find_package(bootstrap 0.1 REQUIRED COMPONENTS cli gtest httplib spdlog sqlite program reflect)
endif()

foreach(name IN ITEMS bootstrap cli gtest httplib spdlog sqlite program reflect)
  if(NOT TARGET bootstrap::${name})
    message(FATAL_ERROR "bootstrap::${name} is missing")
  endif()
endforeach()

add_executable(shop main.cpp)
target_link_libraries(shop PRIVATE bootstrap::cli)
bootstrap_reflect(shop FUNCTION add_shop HEADERS shop.hpp NAMESPACES shop CLASSES bank::Account EXCLUDE shop::Cart::clear)

add_library(gifts MODULE gifts.cpp)
target_link_libraries(gifts PRIVATE bootstrap::bootstrap)

# Loaded together, the two files would define one name twice.
bootstrap_check(shop_check PROGRAM shop FILES shop.boot shop.boot SEPARATELY STRICT SET items=1 SET_FILES shop.env
                ENV SHOP_OWNER=me PLUGINS gifts)
