# Compiled with all tests, so that it stays correct. Only Clang can link it.
add_library(fuzz_targets OBJECT targets.cpp)
bootstrap_own_code(fuzz_targets)
target_include_directories(fuzz_targets PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(fuzz_targets PUBLIC probe_classes bootstrap::cli)
if(NOT BOOTSTRAP_BUILD_FUZZERS)
  return()
endif()

add_custom_target(fuzzers)
foreach(name IN ITEMS boot xml spring blueprint paxter syllad literals settings)
  add_executable(fuzz_${name} $<TARGET_OBJECTS:fuzz_targets>)
  target_link_libraries(fuzz_${name} PRIVATE probe_classes bootstrap::cli)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
  add_test(NAME fuzz.${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/run_fuzzer.py --short
                                     $<TARGET_FILE:fuzz_${name}>)
endforeach()
