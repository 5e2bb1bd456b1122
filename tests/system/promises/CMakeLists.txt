# What users wrote against each release. Add to these files; a change to what they hold breaks a promise.
add_executable(promises_test application_test.cpp library_test.cpp packs_test.cpp values_test.cpp)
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
  foreach(name IN ITEMS blocks composed values)
    add_test(NAME promises.${name}_${format}
             COMMAND bash -o pipefail -c [["$0" run "$1" 2>&1 | diff "$2" -]] ${probe} ${name}.${format} ${name}.txt
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(promises.${name}_${format} PROPERTIES ENVIRONMENT_MODIFICATION "STORED_UNSET=unset:")
  endforeach()
endforeach()

add_test(NAME promises.settings
         COMMAND bash -o pipefail -c
                 [[printf '%s\n' "$@" | xargs -n 1 "$0" run settings.boot --set-file 2>&1 | diff settings.txt -]]
                 ${probe} stored.env stored.properties secrets
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")

# These share the system tests' support, and like them run only on the build machine.
list(APPEND settings "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/system" "BOOTSTRAP_PROBE=${probe}"
                     "BOOTSTRAP_PLUGIN=$<TARGET_FILE:brackets>")
bootstrap_add_system_test(promised_commands)
bootstrap_add_system_test(promised_extension)
if(BOOTSTRAP_INSTALL)
  bootstrap_add_system_test(promised_build LABELS consumer)
endif()
