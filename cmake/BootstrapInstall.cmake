# Installs the headers, the libraries and the package for find_package(bootstrap).

include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/bootstrap")

install(DIRECTORY include/ TYPE INCLUDE)
install(TARGETS bootstrap_bootstrap bootstrap_cli EXPORT bootstrap-targets)
if(TARGET bootstrap::reflect)
  file(RELATIVE_PATH libraries "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  bootstrap_find_libraries_in(bootstrap_reflect_program "${libraries}")
  # libclang often lies where the loader does not look.
  set_target_properties(bootstrap_reflect_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS bootstrap_reflect_program EXPORT bootstrap-targets)
endif()
install(EXPORT bootstrap-targets NAMESPACE bootstrap:: DESTINATION "${package_folder}")

set(component_loads "")
get_property(components GLOBAL PROPERTY BOOTSTRAP_COMPONENTS)
foreach(name IN LISTS components)
  get_target_property(folder bootstrap_${name} SOURCE_DIR)
  get_target_property(link bootstrap_${name} BOOTSTRAP_LINK)
  get_target_property(find bootstrap_${name} BOOTSTRAP_FIND)
  list(JOIN find " " find)
  string(APPEND component_loads "_bootstrap_load_component(${name} ${link} ${find})\n")
  install(DIRECTORY "${folder}/include/" TYPE INCLUDE)
  install(TARGETS bootstrap_${name} EXPORT bootstrap-${name}-targets)
  install(EXPORT bootstrap-${name}-targets NAMESPACE bootstrap:: DESTINATION "${package_folder}")
endforeach()

get_target_property(library_type bootstrap_bootstrap TYPE)
configure_file(cmake/bootstrap-config.cmake.in package/bootstrap-config.cmake @ONLY)
# What was written against one release works with every later one.
write_basic_package_version_file(package/bootstrap-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(DIRECTORY "${PROJECT_BINARY_DIR}/package/" cmake/modules DESTINATION "${package_folder}")
install(FILES cmake/BootstrapCheck.cmake cmake/BootstrapReflect.cmake DESTINATION "${package_folder}")
