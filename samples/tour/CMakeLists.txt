add_executable(tour main.cpp)
bootstrap_own_code(tour)
target_link_libraries(tour PRIVATE bootstrap::bootstrap)

if(BOOTSTRAP_BUILD_TESTS)
  add_test(NAME sample.tour COMMAND bash -o pipefail -c [["$0" | diff expected.txt -]] $<TARGET_FILE:tour>
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endif()
