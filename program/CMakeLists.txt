add_executable(bootstrap_program main.cpp)
bootstrap_own_code(bootstrap_program)
set_target_properties(bootstrap_program PROPERTIES
  OUTPUT_NAME bootstrap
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

if(BOOTSTRAP_INSTALL)
  file(RELATIVE_PATH libraries "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  bootstrap_find_libraries_in(bootstrap_program "${libraries}")
  install(TARGETS bootstrap_program)
endif()
