# The project of docs/tutorial.md as it is at the end. steps/ has the earlier versions of its files.

# [start]
cmake_minimum_required(VERSION 3.25)
project(monitor CXX)
set(CMAKE_CXX_STANDARD 20)

add_library(monitor_classes monitor.cpp)
add_executable(monitor main.cpp)
target_link_libraries(monitor PRIVATE monitor_classes)
# [/start]

# [reflect]
find_package(bootstrap REQUIRED)
bootstrap_reflect(monitor_classes FUNCTION add_monitor HEADERS monitor.hpp)
target_link_libraries(monitor PRIVATE bootstrap::cli)
# [/reflect]

# [check]
bootstrap_check(check_wiring PROGRAM monitor FILES monitor.boot)
# [/check]

# [production]
bootstrap_check(check_production PROGRAM monitor FILES monitor.boot
                SET_FILES production.env ENV ALERT_LOG=unused.log)
# [/production]

# [test]
find_package(GTest CONFIG REQUIRED)
add_executable(monitor_test monitor_test.cpp)
target_link_libraries(monitor_test PRIVATE monitor_classes bootstrap::gtest GTest::gmock_main)
# [/test]
