# [reflect]
add_library(notes_classes STATIC classes.cpp)
target_link_libraries(notes_classes PUBLIC bootstrap::httplib bootstrap::spdlog bootstrap::sqlite)
bootstrap_reflect(notes_classes FUNCTION add_notes HEADERS handlers.hpp stores.hpp EXCLUDE handle)
# [/reflect]

# [check]
add_executable(notes main.cpp)
target_link_libraries(notes PRIVATE notes_classes bootstrap::cli)

bootstrap_check(notes_check PROGRAM notes STRICT SEPARATELY
                FILES notes.boot demo.boot
                ENV NOTES_PRODUCTION=on NOTES_DATABASE=notes.db NOTES_PORT=8080)
# [/check]

bootstrap_own_code(notes_classes)
bootstrap_own_code(notes)
add_dependencies(bootstrap_samples notes_check)

if(BOOTSTRAP_BUILD_TESTS)
  # [test]
  add_executable(notes_test notes_test.cpp)
  target_link_libraries(notes_test PRIVATE notes_classes bootstrap::gtest GTest::gmock_main)
  add_test(NAME sample.notes COMMAND notes_test WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  # [/test]
  bootstrap_own_code(notes_test)
endif()
