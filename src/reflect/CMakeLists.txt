add_executable(bootstrap_reflect_program
  comments.cpp
  compiler.cpp
  definitions.cpp
  enums.cpp
  files.cpp
  generate.cpp
  libclang.cpp
  libraries.cpp
  linkage.cpp
  main.cpp
  members.cpp
  model.cpp
  output.cpp
  probes.cpp
  process.cpp
  reader.cpp
  request.cpp
  screening.cpp
  selection.cpp
  sources.cpp
  spelling.cpp
  statements.cpp
  syntax.cpp
  trials.cpp
)
add_executable(bootstrap::reflect ALIAS bootstrap_reflect_program)
bootstrap_own_code(bootstrap_reflect_program)
set_target_properties(bootstrap_reflect_program PROPERTIES
  OUTPUT_NAME bootstrap-reflect
  EXPORT_NAME reflect
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin"
  UNITY_BUILD ${BOOTSTRAP_UNITY_BUILD}
  UNITY_BUILD_BATCH_SIZE 0)
if(NOT PROJECT_IS_TOP_LEVEL AND NOT BOOTSTRAP_INSTALL)
  set_target_properties(bootstrap_reflect_program PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
target_include_directories(bootstrap_reflect_program PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_compile_definitions(bootstrap_reflect_program PRIVATE BOOTSTRAP_CLANG_RESOURCES="${LibClang_RESOURCE_DIR}")
# It spends its time in libclang and the compiler, and more would only lengthen the build.
bootstrap_gcc_options(bootstrap_reflect_program PRIVATE $<$<CONFIG:Release,RelWithDebInfo>:-O0>)
target_link_libraries(bootstrap_reflect_program PRIVATE bootstrap::bootstrap LibClang::LibClang fmt::fmt Threads::Threads)
