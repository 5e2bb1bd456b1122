add_executable(bootstrap_program main.cpp)
add_executable(bootstrap::program ALIAS bootstrap_program)
bootstrap_own_code(bootstrap_program)
set_target_properties(bootstrap_program PROPERTIES
  OUTPUT_NAME bootstrap
  EXPORT_NAME program
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_include_directories(bootstrap_program PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(bootstrap_program PRIVATE bootstrap::cli)

set(pack_includes "")
set(pack_calls "")
get_property(packs GLOBAL PROPERTY BOOTSTRAP_PACKS)
foreach(pack IN LISTS packs)
  string(APPEND pack_includes "#include <bootstrap/packs/${pack}.hpp>\n")
  string(APPEND pack_calls "  bootstrap::packs::add_${pack}(registry);\n")
  target_link_libraries(bootstrap_program PRIVATE bootstrap::${pack})
endforeach()
configure_file(built_packs.hpp.in built_packs.hpp @ONLY)
