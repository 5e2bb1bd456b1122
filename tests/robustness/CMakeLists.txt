# A sanitizer or an emulator reserves much address space, so it cannot run under the cap.
set(address_space_mib 1024)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize" OR CMAKE_CROSSCOMPILING)
  set(address_space_mib 0)
endif()

foreach(name IN ITEMS saved_files locale mistakes control_characters size depth growth)
  add_test(NAME robustness.${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(robustness.${name} PROPERTIES ENVIRONMENT
    "PYTHONDONTWRITEBYTECODE=1;BOOTSTRAP_PROBE=${probe};BOOTSTRAP_ADDRESS_SPACE_MIB=${address_space_mib}")
endforeach()
# Under a sanitizer, their inputs of many megabytes take minutes.
set_tests_properties(robustness.size robustness.growth PROPERTIES LABELS huge)
