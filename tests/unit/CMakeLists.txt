add_library(probe_classes STATIC cases/probe_classes.cpp)
bootstrap_own_code(probe_classes)
target_include_directories(probe_classes INTERFACE cases)
target_link_libraries(probe_classes PUBLIC bootstrap::bootstrap)

add_executable(probe cases/probe.cpp)
bootstrap_own_code(probe)
target_link_libraries(probe PRIVATE probe_classes bootstrap::cli)

file(GLOB case_files CONFIGURE_DEPENDS cases/*.cases)
foreach(case_file IN LISTS case_files)
  cmake_path(GET case_file STEM name)
  add_test(NAME cases.${name}
           COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/cases/run_cases.py ${probe} ${case_file})
endforeach()
foreach(format IN ITEMS boot xml fmt expand)
  add_test(NAME cases.via_${format}
           COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/cases/run_cases.py --via ${format} ${probe})
endforeach()

foreach(name IN ITEMS convert round_trips spring)
  add_test(NAME convert.${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/convert/test_${name}.py)
  set_tests_properties(convert.${name} PROPERTIES
                       ENVIRONMENT "PYTHONDONTWRITEBYTECODE=1;BOOTSTRAP_PROBE=${probe}")
endforeach()

foreach(name IN ITEMS command layout properties)
  add_test(NAME fmt.${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/fmt/test_${name}.py)
  set_tests_properties(fmt.${name} PROPERTIES ENVIRONMENT
    "PYTHONDONTWRITEBYTECODE=1;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/convert;BOOTSTRAP_PROBE=${probe}")
endforeach()

add_executable(syntax_test fmt/syntax_test.cpp)
bootstrap_own_code(syntax_test)
target_include_directories(syntax_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(syntax_test PRIVATE bootstrap::bootstrap GTest::gtest_main)
add_test(NAME fmt.syntax COMMAND syntax_test --gtest_brief=1)

set(run_golden Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/golden/run_golden.py ${probe})
add_test(NAME golden COMMAND ${run_golden})
add_custom_target(refresh_golden COMMAND ${run_golden} --refresh DEPENDS probe)
add_test(NAME golden.codes COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/golden/check_codes.py)

add_executable(api_test
  api/aggregates_test.cpp
  api/callbacks_test.cpp
  api/classes_test.cpp
  api/composition_test.cpp
  api/declared_test.cpp
  api/defaults_test.cpp
  api/generated_test.cpp
  api/ownership_test.cpp
  api/results_test.cpp
  api/standard_types_test.cpp
  api/twins_test.cpp
  api/declared_elsewhere.cpp
  api/contexts_test.cpp
  api/input_test.cpp
  api/instances_test.cpp
  api/lifetime_test.cpp
  api/random_extends_test.cpp
  api/random_graphs_test.cpp
  api/secrets_test.cpp
  api/parameters_test.cpp
  api/shortcuts_test.cpp
  api/support.cpp
)
bootstrap_own_code(api_test)
target_link_libraries(api_test PRIVATE bootstrap::bootstrap GTest::gtest_main)
add_test(NAME api COMMAND api_test --gtest_brief=1)

add_subdirectory(generated)

add_test(NAME compile_fail
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/compile_fail/run_compile_fail.py ${CMAKE_CXX_COMPILER}
                 $<TARGET_PROPERTY:bootstrap::bootstrap,INTERFACE_INCLUDE_DIRECTORIES>
         COMMAND_EXPAND_LISTS)
