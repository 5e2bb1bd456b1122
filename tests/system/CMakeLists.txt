# Tests of the whole product, from outside. Each test_<name>.py is one test, and support.py reads these settings.
set(settings
  "PYTHONDONTWRITEBYTECODE=1"
  "BOOTSTRAP_BUILD_DIR=${PROJECT_BINARY_DIR}"
  "BOOTSTRAP_PROGRAM=${bootstrap}"
  "BOOTSTRAP_CMAKE=${CMAKE_COMMAND}")

function(bootstrap_add_system_test name)
  add_test(NAME system.${name} COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
  set_tests_properties(system.${name} PROPERTIES ENVIRONMENT "${settings}" ${ARGN})
endfunction()

add_executable(leftovers leftovers.cpp)
bootstrap_own_code(leftovers)
target_link_libraries(leftovers PRIVATE bootstrap::httplib bootstrap::sqlite)

add_executable(http_handlers http_handlers.cpp)
bootstrap_own_code(http_handlers)
target_link_libraries(http_handlers PRIVATE bootstrap::cli bootstrap::httplib bootstrap::spdlog)
bootstrap_add_system_test(http_limits)

add_executable(odd_classes odd_classes.cpp)
bootstrap_own_code(odd_classes)
target_link_libraries(odd_classes PRIVATE bootstrap::cli)

foreach(name IN ITEMS check_docs command_line command_line_page describe graph help httplib layout samples service spdlog
                     sqlite watch)
  bootstrap_add_system_test(${name})
endforeach()

# A consumer is built with this build's tools, but with none of its flags.
list(APPEND settings
  "CXX=${CMAKE_CXX_COMPILER}"
  "CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER}"
  "CMAKE_GENERATOR=${CMAKE_GENERATOR}"
  "CMAKE_INCLUDE_PATH=${BoostPFR_INCLUDE_DIR}")
bootstrap_add_system_test(reflect_program)
bootstrap_add_system_test(configure LABELS consumer)
bootstrap_add_system_test(fetch_content LABELS consumer PROCESSORS 2)
if(BOOTSTRAP_INSTALL)
  bootstrap_add_system_test(find_package LABELS consumer)
  bootstrap_add_system_test(package LABELS consumer)
  bootstrap_add_system_test(reflect_build LABELS consumer)
  bootstrap_add_system_test(tutorial LABELS consumer)
endif()

add_subdirectory(promises)

add_test(NAME system.docs COMMAND Python3::Interpreter "${PROJECT_SOURCE_DIR}/scripts/check-docs")

# Each public header compiles alone, with the include path of the target of its name, or else of the library.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     "${PROJECT_SOURCE_DIR}/include/*.hpp" "${PROJECT_SOURCE_DIR}/registry/*.hpp")
list(FILTER headers INCLUDE REGEX "include/bootstrap/(packs/)?[^/]+$")
foreach(header IN LISTS headers)
  cmake_path(GET header STEM name)
  set(target bootstrap::bootstrap)
  if(TARGET bootstrap::${name} AND NOT name STREQUAL program) # that target is no library
    set(target bootstrap::${name})
  endif()
  add_test(NAME system.header.${name}
    COMMAND "${CMAKE_CXX_COMPILER}" -std=c++20 -fsyntax-only -include "${PROJECT_SOURCE_DIR}/${header}" -x c++ /dev/null
            "-I$<JOIN:$<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES>,;-I>"
    COMMAND_EXPAND_LISTS)
endforeach()

add_test(NAME system.light_headers
  COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/light_headers.py" "${CMAKE_CXX_COMPILER}"
          $<TARGET_PROPERTY:bootstrap::bootstrap,INTERFACE_INCLUDE_DIRECTORIES>
  COMMAND_EXPAND_LISTS)

if(NOT TARGET notes)
  return()
endif()
add_custom_target(refresh_command_line_page
  COMMAND "${CMAKE_COMMAND}" -E env ${settings} "$<TARGET_FILE:Python3::Interpreter>"
          "${CMAKE_CURRENT_SOURCE_DIR}/test_command_line_page.py" --refresh
  DEPENDS bootstrap_program notes VERBATIM)
