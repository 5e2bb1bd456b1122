# Installs bootstrap.pc and bootstrap-cli.pc. Their paths start at the file, so the prefix may be moved.

# Appends the flag for a folder, unless the compiler looks there anyway.
function(_bootstrap_append_folder list flag folder implicit_folders)
  if(folder AND NOT folder IN_LIST implicit_folders)
    string(REPLACE " " "\\ " folder "${folder}")
    set(${list} ${${list}} "${flag}${folder}" PARENT_SCOPE)
  endif()
endfunction()

# Adds what a static library links to `requires` and `libs`. Not to their .private forms: those need --static, which
# would link every other package statically too.
function(_bootstrap_add_pkg_config_dependencies target)
  get_target_property(dependencies ${target} LINK_LIBRARIES)
  foreach(dependency IN LISTS dependencies)
    if(dependency MATCHES "^(fmt|pugixml)::")
      list(APPEND requires ${CMAKE_MATCH_1})
    elseif(dependency MATCHES "^utf8proc::")
      list(APPEND requires libutf8proc)
    elseif(dependency MATCHES "^Threads::")
      list(APPEND libs ${CMAKE_THREAD_LIBS_INIT})
    elseif(dependency MATCHES "^Iconv::" AND Iconv_LIBRARY)
      cmake_path(GET Iconv_LIBRARY PARENT_PATH folder)
      cmake_path(GET Iconv_LIBRARY STEM stem)
      string(REGEX REPLACE "^lib" "" stem "${stem}")
      _bootstrap_append_folder(libs -L "${folder}" "${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES}")
      list(APPEND libs -l${stem})
    elseif(dependency MATCHES "^[A-Za-z0-9_]+$" AND NOT TARGET ${dependency})
      list(APPEND libs -l${dependency})
    endif()
  endforeach()
  return(PROPAGATE requires libs)
endfunction()

function(_bootstrap_install_pkg_config name target description requires cflags)
  file(RELATIVE_PATH to_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
  string(REGEX REPLACE "/$" "" to_prefix "${to_prefix}")
  set(prefix "\${prefix}")
  cmake_path(APPEND prefix "${CMAKE_INSTALL_INCLUDEDIR}" OUTPUT_VARIABLE includedir)
  cmake_path(APPEND prefix "${CMAKE_INSTALL_LIBDIR}" OUTPUT_VARIABLE libdir)

  set(libs "-L\${libdir}" "-l$<TARGET_LINKER_FILE_BASE_NAME:${target}>")
  if(NOT BUILD_SHARED_LIBS)
    _bootstrap_add_pkg_config_dependencies(${target})
  endif()
  list(JOIN requires ", " requires)
  list(JOIN cflags " " cflags)
  list(JOIN libs " " libs)

  set(template "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/bootstrap.pc.in")
  configure_file("${template}" pkgconfig/${name}.pc.in @ONLY)
  # For each configuration, as the library's name may have a postfix.
  set(file "${PROJECT_BINARY_DIR}/pkgconfig/$<CONFIG>/${name}.pc")
  file(GENERATE OUTPUT "${file}" INPUT "${PROJECT_BINARY_DIR}/pkgconfig/${name}.pc.in")
  install(FILES "${file}" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()

set(cflags "-I\${includedir}")
if(BOOTSTRAP_BUNDLED_PFR)
  list(APPEND cflags "-idirafter\${includedir}/bootstrap-pfr") # the system's own comes first
else()
  _bootstrap_append_folder(cflags -I "${BoostPFR_INCLUDE_DIR}" "${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES}")
endif()
_bootstrap_install_pkg_config(bootstrap bootstrap_bootstrap "${PROJECT_DESCRIPTION}" "" "${cflags}")
if(TARGET bootstrap_cli)
  _bootstrap_install_pkg_config(bootstrap-cli bootstrap_cli "BootStrap's commands, for a program of your own"
                                "bootstrap = ${PROJECT_VERSION}" "")
endif()
