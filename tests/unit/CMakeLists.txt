add_executable(probe cases/probe.cpp)
bootstrap_own_code(probe)
target_link_libraries(probe PRIVATE bootstrap::cli)

file(GLOB case_files CONFIGURE_DEPENDS cases/*.cases)
foreach(case_file IN LISTS case_files)
  cmake_path(GET case_file STEM name)
  add_test(NAME cases.${name}
           COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/cases/run_cases.py $<TARGET_FILE:probe> ${case_file})
endforeach()

set(run_golden Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/golden/run_golden.py $<TARGET_FILE:probe>)
add_test(NAME golden COMMAND ${run_golden})
add_custom_target(refresh_golden COMMAND ${run_golden} --refresh DEPENDS probe)
