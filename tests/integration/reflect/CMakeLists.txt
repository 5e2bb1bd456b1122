# Here a warning in the generated code fails the build.
function(reflect_strictly target function)
  bootstrap_reflect(${target} FUNCTION ${function} ${ARGN})
  get_target_property(sources ${target} SOURCES)
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "")
endfunction()

add_executable(reflected main.cpp linking.cpp)
bootstrap_own_code(reflected)
reflect_strictly(reflected add_constructs HEADERS members.hpp templates.hpp values.hpp comments.hpp linking.hpp
                 EXCLUDE zoo::Keeper::fire Secret zoo::internal)
# It shares classes with the first.
reflect_strictly(reflected add_chosen HEADERS templates.hpp values.hpp CLASSES "zoo::Box<char>" zoo::Conveyor)
# What follows the call counts too.
target_link_libraries(reflected PRIVATE bootstrap::cli $<$<CXX_COMPILER_ID:GNU,Clang>:reflected_front>)
target_compile_definitions(reflected PRIVATE ZOO_HAS_SHOP)
add_library(reflected_front INTERFACE)
target_link_libraries(reflected_front INTERFACE reflected_library)
add_library(reflected_library STATIC library.cpp)
bootstrap_own_code(reflected_library)
target_compile_features(reflected_library PRIVATE cxx_std_20)

add_test(NAME reflect.cases COMMAND Python3::Interpreter "${PROJECT_SOURCE_DIR}/tests/unit/cases/run_cases.py"
                                    $<TARGET_FILE:reflected> "${CMAKE_CURRENT_SOURCE_DIR}/reflect.cases")

add_subdirectory(libraries)

foreach(name IN ITEMS describe libraries)
  add_test(NAME reflect.${name} COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
  set_tests_properties(reflect.${name} PROPERTIES ENVIRONMENT
    "PYTHONDONTWRITEBYTECODE=1;REFLECTED=$<TARGET_FILE:reflected>;LIBRARIES=$<TARGET_FILE:reflected_libraries>")
endforeach()
