set(BOOTSTRAP_GENERATOR_SEEDS "1;2" CACHE STRING "Seeds of the generated classes; each makes one source file")

foreach(seed IN LISTS BOOTSTRAP_GENERATOR_SEEDS)
  add_custom_command(OUTPUT classes_${seed}.cpp
    COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/generate.py" ${seed} classes_${seed}.cpp
    DEPENDS generate.py field_types.py VERBATIM)
  list(APPEND sources classes_${seed}.cpp)
endforeach()
add_executable(generated_test ${sources})
bootstrap_own_code(generated_test)
target_include_directories(generated_test PRIVATE .)
bootstrap_gcc_options(generated_test PRIVATE -Wno-missing-field-initializers)
target_link_libraries(generated_test PRIVATE bootstrap::bootstrap GTest::gtest_main)
add_test(NAME generated COMMAND generated_test --gtest_brief=1)
