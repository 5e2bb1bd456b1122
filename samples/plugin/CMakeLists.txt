add_executable(plugin_host host.cpp)
target_link_libraries(plugin_host PRIVATE bootstrap::cli)

# [plugin]
add_library(brackets MODULE brackets.cpp)
target_link_libraries(brackets PRIVATE bootstrap::bootstrap)
set_target_properties(brackets PROPERTIES CXX_VISIBILITY_PRESET hidden)
# [/plugin]

bootstrap_own_code(plugin_host)
bootstrap_own_code(brackets)

if(BOOTSTRAP_BUILD_TESTS)
  add_test(NAME sample.plugin
           COMMAND plugin_host run ${CMAKE_CURRENT_SOURCE_DIR}/print.boot --plugin $<TARGET_FILE:brackets>)
  set_tests_properties(sample.plugin PROPERTIES PASS_REGULAR_EXPRESSION "^<<from a plugin>>\n$")
endif()
