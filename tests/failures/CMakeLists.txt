add_library(failures_graph STATIC graph.cpp ledger.cpp)
bootstrap_own_code(failures_graph)
target_compile_definitions(failures_graph PRIVATE FILES_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/files")
target_link_libraries(failures_graph PUBLIC bootstrap::bootstrap)

add_test_program(threads_test SOURCES threads_test.cpp LIBRARIES failures_graph GTest::gtest_main Threads::Threads)
add_test(NAME failures.threads COMMAND threads_test --gtest_brief=1)

add_test_program(application_test SOURCES units.cpp jobs_test.cpp reload_test.cpp rollback_test.cpp
                 LIBRARIES bootstrap::bootstrap GTest::gmock_main Threads::Threads)
set_target_properties(application_test PROPERTIES UNITY_BUILD ON)
add_test(NAME failures.application COMMAND application_test --gtest_brief=1)

add_test_program(failures_test SOURCES allocator.cpp outages_test.cpp lifetime_test.cpp twins.cpp
                 LIBRARIES failures_graph GTest::gtest_main pugixml::pugixml)
set_source_files_properties(lifetime_test.cpp PROPERTIES COMPILE_DEFINITIONS LOCALE_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
  set_source_files_properties(allocator.cpp PROPERTIES COMPILE_DEFINITIONS SANITIZED)
endif()
add_test(NAME failures.throws COMMAND failures_test --gtest_brief=1 --gtest_filter=Throws.*)
add_test(NAME failures.allocations COMMAND failures_test --gtest_brief=1 --gtest_filter=Allocations.*)
add_test(NAME failures.lifetime COMMAND failures_test --gtest_brief=1 --gtest_filter=-Throws.*:Allocations.*)

# Few systems have a locale with a decimal comma installed.
add_test(NAME failures.locale COMMAND localedef -i de_DE -f ISO-8859-15 ${CMAKE_CURRENT_BINARY_DIR}/decimal_comma)
set_tests_properties(failures.locale PROPERTIES FIXTURES_SETUP german)
set_tests_properties(failures.lifetime PROPERTIES FIXTURES_REQUIRED german)

add_library(archived_classes STATIC archived_classes.cpp)
bootstrap_own_code(archived_classes)
target_link_libraries(archived_classes PUBLIC bootstrap::bootstrap)
bootstrap_gcc_options(archived_classes PUBLIC -O2 -ffunction-sections -fdata-sections)
add_test_program(archive_test SOURCES archive_test.cpp LIBRARIES archived_classes)
if(APPLE)
  target_link_options(archive_test PRIVATE -O2 LINKER:-dead_strip)
elseif(NOT MSVC)
  target_link_options(archive_test PRIVATE -O2 LINKER:--gc-sections)
endif()
set_target_properties(archived_classes archive_test PROPERTIES INTERPROCEDURAL_OPTIMIZATION ON)
add_test(NAME failures.archive COMMAND archive_test)
