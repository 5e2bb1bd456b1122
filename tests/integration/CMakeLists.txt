function(add_test_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  bootstrap_own_code(${name})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES})
endfunction()

add_test_program(options_echo SOURCES echo.cpp LIBRARIES bootstrap::cli)
add_test(NAME cli.options COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/options_test.py ${echo})

add_test_program(plugins_test SOURCES plugins/plugins_test.cpp LIBRARIES bootstrap::bootstrap GTest::gmock_main)
target_compile_definitions(plugins_test PRIVATE PLUGIN_FOLDER="$<TARGET_FILE_DIR:plugin_good>"
                                                 PLUGIN_SUFFIX="${CMAKE_SHARED_MODULE_SUFFIX}")
add_test(NAME plugins COMMAND plugins_test)
foreach(kind good clash namesake throwing outdated empty)
  add_library(plugin_${kind} MODULE plugins/plugin.cpp)
  bootstrap_own_code(plugin_${kind})
  target_compile_definitions(plugin_${kind} PRIVATE PLUGIN_${kind})
  target_link_libraries(plugin_${kind} PRIVATE bootstrap::bootstrap)
  set_target_properties(plugin_${kind} PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  add_dependencies(plugins_test plugin_${kind})
endforeach()

add_test_program(fixture_test SOURCES fixture/fixture_test.cpp LIBRARIES bootstrap::gtest GTest::gmock_main)
target_compile_definitions(fixture_test PRIVATE ABSOLUTE_FILE="${CMAKE_CURRENT_SOURCE_DIR}/fixture/fixture_test.cpp")
add_test(NAME fixture COMMAND fixture_test --gtest_filter=-Failing*)

function(add_failing_fixture_test name report)
  add_test(NAME fixture.${name} COMMAND fixture_test --gtest_filter=${name})
  set_tests_properties(fixture.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${report}.*1 FAILED TEST"
                       FAIL_REGULAR_EXPRESSION "the test went on;exception.* thrown")
endfunction()

add_failing_fixture_test(FailingFile.Built "faulty.boot:3: Failure.*no property 'Greting'")
add_failing_fixture_test(FailingFile.NeverBuilt "faulty.boot:3: Failure")
add_failing_fixture_test(FailingShutdown.Finally "stuck.boot:2: Failure.*it keeps ringing")
add_failing_fixture_test(FailingUse.UnknownName "did you mean 'shop'")
add_failing_fixture_test(FailingUse.LateMock "built already")
add_failing_fixture_test(FailingUse.UnmetExpectation "never called")
add_failing_fixture_test(FailingUse.UnmetExpectationOfAnOwnedMock "never called")
add_failing_fixture_test(FailingUse.ArgumentsThatCannotBeCompared "exists already")

if(BOOTSTRAP_TEST_SYSTEM_LIBRARIES)
  find_library(POCO_FOUNDATION PocoFoundation)
  if(NOT POCO_FOUNDATION)
    message(FATAL_ERROR "The tests need Poco, which was not found. On Debian: apt-get install libpoco-dev")
  endif()
  add_test_program(poco_test SOURCES poco_test.cpp LIBRARIES bootstrap::bootstrap GTest::gtest_main ${POCO_FOUNDATION})
  add_test(NAME poco COMMAND poco_test --gtest_brief=1)

  add_subdirectory(reflect)
endif()

add_library(plugin_editor MODULE lsp/plugin.cpp)
bootstrap_own_code(plugin_editor)
target_link_libraries(plugin_editor PRIVATE bootstrap::bootstrap)
foreach(name IN ITEMS protocol diagnostics completion features neovim)
  add_test(NAME lsp.${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/lsp/test_${name}.py)
  set_tests_properties(lsp.${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
    "PYTHONDONTWRITEBYTECODE=1;BOOTSTRAP_PROBE=${probe};BOOTSTRAP_PLUGIN=$<TARGET_FILE:plugin_editor>")
endforeach()

add_test(NAME lsp.vscode COMMAND ${PROJECT_SOURCE_DIR}/editors/vscode/test/run)
set_tests_properties(lsp.vscode PROPERTIES LABELS consumer TIMEOUT 900 ENVIRONMENT
  "BOOTSTRAP_PROBE=${probe};BOOTSTRAP_PLUGIN=$<TARGET_FILE:plugin_editor>")
