# What users wrote against each release. Add to these files; a change to what they hold breaks a promise.
add_executable(promises_test library_test.cpp packs_test.cpp values_test.cpp)
bootstrap_own_code(promises_test)
target_link_libraries(promises_test PRIVATE bootstrap::bootstrap bootstrap::cli bootstrap::gtest bootstrap::httplib
                                            bootstrap::spdlog bootstrap::sqlite GTest::gtest_main)
add_test(NAME promises.api COMMAND promises_test --gtest_brief=1 WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")

add_test(NAME promises.names COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/test_names.py")

foreach(format IN ITEMS boot xml)
  add_test(NAME promises.${format}
           COMMAND bash -o pipefail -c [["$0" run "$1" 2>&1 | diff stored.txt -]] ${probe} stored.${format}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(promises.${format} PROPERTIES ENVIRONMENT "STORED_SET=from-outside"
                                                     ENVIRONMENT_MODIFICATION "STORED_UNSET=unset:")
  add_test(NAME promises.composed_${format}
           COMMAND bash -o pipefail -c [["$0" run "$1" 2>&1 | diff composed.txt -]] ${probe} composed.${format}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
endforeach()
