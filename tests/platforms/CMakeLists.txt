# What src/platform does, on each platform. The toolchain files beside this are for scripts/test-platforms.
add_test_program(platform_test SOURCES platform_test.cpp LIBRARIES probe_classes GTest::gtest_main)
target_include_directories(platform_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
add_test(NAME platform.library COMMAND platform_test --gtest_brief=1)

add_test(NAME platform.program COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/test_program.py)
set_tests_properties(platform.program PROPERTIES ENVIRONMENT
  "PYTHONDONTWRITEBYTECODE=1;BOOTSTRAP_ECHO=${echo};BOOTSTRAP_EMULATED=${CMAKE_CROSSCOMPILING}")

# All that the other platforms build.
add_custom_target(portable_tests)
add_dependencies(portable_tests api_test application_test bootstrap_program brackets fixture_test generated_test
                 options_echo platform_test plugin_editor plugin_host plugins_test probe promises_test syntax_test
                 threads_test)
