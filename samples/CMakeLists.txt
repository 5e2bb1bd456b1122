add_custom_target(bootstrap_samples)

# Builds <name>/main.cpp as the program samples/<name>/<name>, next to a copy of <name>/<name>.boot.
function(bootstrap_add_sample name)
  set(target bootstrap_sample_${name})
  add_executable(${target} ${name}/main.cpp)
  bootstrap_own_code(${target})
  target_link_libraries(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${name})
  configure_file(${name}/${name}.boot ${name}/${name}.boot COPYONLY)
  add_dependencies(bootstrap_samples ${target})
endfunction()

bootstrap_add_sample(hello bootstrap::bootstrap)
if(TARGET bootstrap::spdlog)
  bootstrap_add_sample(logging bootstrap::spdlog)
endif()
add_subdirectory(plugin)
add_subdirectory(tour)
