# bootstrap_check(<name> PROGRAM <target or path> FILES <file>... [SEPARATELY] [STRICT]
#                 [SET <name>=<value>...] [SET_FILES <file>...] [ENV <name>=<value>...] [PLUGINS <target or path>...])
#
# Adds the target <name> to the default build. It runs the program's `check` on the files, and fails if that does.
# It runs in every build, since only the program can tell which files are imported and which variables are read.
function(bootstrap_check name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "SEPARATELY;STRICT" "PROGRAM" "FILES;SET;SET_FILES;ENV;PLUGINS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "bootstrap_check(${name}) does not know these arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(NOT DEFINED arg_PROGRAM OR NOT DEFINED arg_FILES)
    message(FATAL_ERROR "bootstrap_check(${name}) needs PROGRAM and FILES")
  endif()

  # A path or an imported target is taken to be a program for this machine.
  set(emulator "")
  if(CMAKE_CROSSCOMPILING AND TARGET "${arg_PROGRAM}")
    get_property(is_imported TARGET "${arg_PROGRAM}" PROPERTY IMPORTED)
    get_property(emulator TARGET "${arg_PROGRAM}" PROPERTY CROSSCOMPILING_EMULATOR)
    if(NOT is_imported AND NOT emulator)
      message(STATUS "${name} is skipped: ${arg_PROGRAM} is cross-compiled, and has no CROSSCOMPILING_EMULATOR")
      add_custom_target(${name})
      return()
    endif()
  endif()

  # A semicolon in a value would split it in two.
  string(REPLACE "\\;" "$<SEMICOLON>" environment "${arg_ENV}")
  string(REPLACE "\\;" "$<SEMICOLON>" settings "${arg_SET}")

  _bootstrap_file_of(program "${arg_PROGRAM}")
  set(check "${CMAKE_COMMAND}" -E env ${environment} -- ${emulator} "${program}" check)
  if(arg_STRICT)
    list(APPEND check --strict)
  endif()
  foreach(setting IN LISTS settings)
    list(APPEND check --set "${setting}")
  endforeach()
  foreach(file IN LISTS arg_SET_FILES)
    list(APPEND check --set-file "${file}")
  endforeach()
  foreach(plugin IN LISTS arg_PLUGINS)
    _bootstrap_file_of(library "${plugin}")
    list(APPEND check --plugin "${library}")
  endforeach()

  set(commands "")
  foreach(file IN LISTS arg_FILES)
    if(arg_SEPARATELY OR NOT commands)
      list(APPEND commands COMMAND ${check})
    endif()
    # Absolute, so that an editor finds the place of a fault from any folder.
    _bootstrap_absolute(path "${file}")
    list(APPEND commands "${path}")
  endforeach()

  list(JOIN arg_FILES ", " names)
  add_custom_target(${name} ALL ${commands} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
                    COMMENT "Checking ${names} for ${name}" VERBATIM)
endfunction()

function(_bootstrap_absolute result path)
  if(NOT path MATCHES "^\\$<")
    cmake_path(ABSOLUTE_PATH path NORMALIZE)
  endif()
  set(${result} "${path}" PARENT_SCOPE)
endfunction()

# A command that names a target's file is run after that target is built.
function(_bootstrap_file_of result target_or_path)
  if(TARGET "${target_or_path}")
    set(path "$<TARGET_FILE:${target_or_path}>")
  else()
    _bootstrap_absolute(path "${target_or_path}")
  endif()
  set(${result} "${path}" PARENT_SCOPE)
endfunction()
