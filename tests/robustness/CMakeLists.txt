# A sanitizer reserves terabytes of address space, so it cannot run under the cap.
set(address_space_mib 1024)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  set(address_space_mib 0)
endif()

foreach(name IN ITEMS saved_files locale mistakes control_characters size depth growth)
  add_test(NAME robustness.${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(robustness.${name} PROPERTIES ENVIRONMENT
    "PYTHONDONTWRITEBYTECODE=1;BOOTSTRAP_PROBE=$<TARGET_FILE:probe>;BOOTSTRAP_ADDRESS_SPACE_MIB=${address_space_mib}")
endforeach()
