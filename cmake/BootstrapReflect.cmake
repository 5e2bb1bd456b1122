# The functions keep these policies, however old the caller's are.
cmake_policy(VERSION 3.25)

# bootstrap_reflect(<target> FUNCTION <name> HEADERS <header>...
#                   [NAMESPACES <namespace>...] [CLASSES <class>...] [EXCLUDE <class or member>...])
#
# Reads the headers in the build, and adds to the target the header <name>.hpp and the function
# `void <name>(bootstrap::Registry&)`, which registers their classes.
function(bootstrap_reflect target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FUNCTION" "HEADERS;NAMESPACES;CLASSES;EXCLUDE")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "bootstrap_reflect(${target}) does not know these arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(NOT "${arg_FUNCTION}" MATCHES "^[A-Za-z_][A-Za-z0-9_]*$" OR NOT DEFINED arg_HEADERS)
    message(FATAL_ERROR "bootstrap_reflect(${target}) needs HEADERS, and FUNCTION with a name such as add_shop")
  elseif(NOT TARGET ${target})
    message(FATAL_ERROR "bootstrap_reflect(${target}) needs a target, and none has that name")
  endif()
  get_property(type TARGET ${target} PROPERTY TYPE)
  get_property(home TARGET ${target} PROPERTY SOURCE_DIR)
  if(type MATCHES "^(INTERFACE_LIBRARY|UTILITY)$" OR NOT home PATH_EQUAL CMAKE_CURRENT_SOURCE_DIR)
    message(FATAL_ERROR "bootstrap_reflect(${target}) needs a program or a compiled library of this folder")
  endif()
  _bootstrap_reflect_program(program ${target})

  # CMake must know the files now, and only the program can tell how many it needs. The rest stay empty.
  set(files 8)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.reflect/${arg_FUNCTION}")
  get_property(is_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(is_multi_config)
    string(APPEND folder "/$<CONFIG>")
  endif()
  set(stem "${folder}/${arg_FUNCTION}")
  set(sources "${stem}.cpp")
  foreach(part RANGE 2 ${files})
    list(APPEND sources "${stem}_${part}.cpp")
  endforeach()

  set(arguments --function ${arg_FUNCTION} --output "${folder}" --files ${files} --stamp "${stem}.stamp"
                --depfile "${stem}.d" --compiler "${CMAKE_CXX_COMPILER}")
  if(CMAKE_NM)
    list(APPEND arguments --nm "${CMAKE_NM}")
  endif()
  if(NOT type MATCHES "^EXECUTABLE$")
    list(APPEND arguments --may-link-more)
  endif()
  list(TRANSFORM arg_NAMESPACES PREPEND --namespace=)
  list(TRANSFORM arg_CLASSES PREPEND --class=)
  list(TRANSFORM arg_EXCLUDE PREPEND --exclude=)
  list(APPEND arguments ${arg_NAMESPACES} ${arg_CLASSES} ${arg_EXCLUDE} ${arg_HEADERS})

  # The stamp is the output, so that a source whose text stays the same keeps its time.
  add_custom_command(
    OUTPUT "${stem}.stamp"
    BYPRODUCTS "${stem}.hpp" ${sources}
    COMMAND "${program}" "@${stem}.arguments"
    DEPENDS "${program}" "${stem}.arguments"
    DEPFILE "${stem}.d"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Reading the headers for ${arg_FUNCTION}"
    VERBATIM)
  target_sources(${target} PRIVATE "${stem}.stamp" ${sources})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  # Not target_link_libraries, which refuses a mix of its two signatures.
  set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES bootstrap::bootstrap)
  foreach(config IN LISTS CMAKE_CONFIGURATION_TYPES ITEMS "")
    string(REPLACE "$<CONFIG>" "${config}" paths "${sources}")
    set_source_files_properties(${paths} PROPERTIES
      SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON SKIP_AUTOGEN ON SKIP_LINTING ON
      COMPILE_OPTIONS $<IF:$<CXX_COMPILER_ID:MSVC>,/WX-,-Wno-error>)
  endforeach()

  # Later lines may give the target more libraries and flags. An imported target is known only in its own folder, and
  # one of a later folder only at the very end.
  cmake_language(EVAL CODE "
    cmake_language(DEFER CALL _bootstrap_write_reflect_arguments ${target} [==[${stem}]==] [==[${arguments}]==])
    cmake_language(DEFER CALL _bootstrap_find_linked ${target})
    cmake_language(DEFER DIRECTORY [==[${CMAKE_SOURCE_DIR}]==] CALL _bootstrap_find_linked ${target})")
endfunction()

function(_bootstrap_reflect_program result target)
  if(BOOTSTRAP_REFLECT_PROGRAM)
    set(${result} "${BOOTSTRAP_REFLECT_PROGRAM}" PARENT_SCOPE)
  elseif(TARGET bootstrap::reflect)
    get_property(name TARGET bootstrap::reflect PROPERTY ALIASED_TARGET)
    if(NOT name)
      get_property(name TARGET bootstrap::reflect PROPERTY LOCATION)
      execute_process(COMMAND "${name}" --help RESULT_VARIABLE status OUTPUT_QUIET ERROR_VARIABLE error)
      if(NOT status EQUAL 0)
        message(FATAL_ERROR "bootstrap_reflect(${target}) cannot run ${name}, which needs the libclang that it was "
                            "built with: ${error}")
      endif()
    endif()
    set(${result} "${name}" PARENT_SCOPE)
  elseif(CMAKE_CROSSCOMPILING)
    message(FATAL_ERROR "bootstrap_reflect(${target}) needs a bootstrap-reflect that runs on this machine. Build one, "
                        "which needs libclang, and set BOOTSTRAP_REFLECT_PROGRAM to its path.")
  else()
    message(FATAL_ERROR "bootstrap_reflect(${target}) needs libclang 16 or newer, which was not found when BootStrap "
                        "was configured. On Debian: apt-get install libclang-16-dev")
  endif()
endfunction()

# One argument a line. The file changes, and the program runs again, when a flag does.
function(_bootstrap_write_reflect_arguments target stem arguments)
  foreach(property IN ITEMS SOURCES LINK_DIRECTORIES INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS
                            COMPILE_FEATURES CXX_STANDARD CXX_EXTENSIONS BOOTSTRAP_LINKED)
    set(${property} "$<TARGET_PROPERTY:${target},${property}>")
  endforeach()
  _bootstrap_append_each(arguments --link= "$<FILTER:${SOURCES},EXCLUDE,\\.reflect/>")
  _bootstrap_append_each(arguments --link= "$<TARGET_GENEX_EVAL:${target},${BOOTSTRAP_LINKED}>")
  _bootstrap_append_each(arguments --link=-L "${LINK_DIRECTORIES}")
  list(APPEND arguments --)

  set(flags "${CMAKE_CXX_COMPILER_ARG1} ${CMAKE_CXX_FLAGS}")
  if(CMAKE_SYSROOT)
    list(APPEND arguments "--sysroot=${CMAKE_SYSROOT}")
  endif()
  if(CMAKE_CXX_COMPILER_TARGET AND CMAKE_CXX_COMPILE_OPTIONS_TARGET)
    list(APPEND arguments "${CMAKE_CXX_COMPILE_OPTIONS_TARGET}${CMAKE_CXX_COMPILER_TARGET}")
  endif()
  separate_arguments(flags UNIX_COMMAND "${flags}")
  list(APPEND arguments ${flags})
  foreach(config IN LISTS CMAKE_CONFIGURATION_TYPES CMAKE_BUILD_TYPE)
    string(TOUPPER "${config}" upper)
    separate_arguments(flags UNIX_COMMAND "${CMAKE_CXX_FLAGS_${upper}}")
    list(JOIN flags "\n" flags)
    list(APPEND arguments "$<$<CONFIG:${config}>:${flags}>")
  endforeach()

  set(standard 20)
  foreach(newer IN ITEMS 23:2b 26:2c)
    string(REPLACE ":" ";" newer "${newer}")
    list(POP_FRONT newer year name)
    set(is_asked "$<OR:$<STREQUAL:${CXX_STANDARD},${year}>,$<IN_LIST:cxx_std_${year},${COMPILE_FEATURES}>>")
    set(standard "$<IF:${is_asked},${name},${standard}>")
  endforeach()
  set(has_extensions "$<OR:$<STREQUAL:${CXX_EXTENSIONS},>,$<BOOL:${CXX_EXTENSIONS}>>")
  get_property(flags TARGET ${target} PROPERTY COMPILE_FLAGS)
  separate_arguments(flags UNIX_COMMAND "${flags}")
  list(APPEND arguments "-std=$<IF:${has_extensions},gnu,c>++${standard}" ${flags})
  _bootstrap_append_each(arguments "" "${COMPILE_OPTIONS}")
  _bootstrap_append_each(arguments -D "${COMPILE_DEFINITIONS}")
  _bootstrap_append_each(arguments -I "${INCLUDE_DIRECTORIES}")
  list(JOIN arguments "\n" text)
  file(GENERATE OUTPUT "${stem}.arguments" CONTENT "${text}\n" CONDITION $<COMPILE_LANGUAGE:CXX> TARGET ${target})
endfunction()

# For the items of a generator expression, which may be none.
function(_bootstrap_append_each list prefix items)
  set(${list} ${${list}} "$<$<NOT:$<STREQUAL:$<JOIN:${items},>,>>:${prefix}$<JOIN:${items},\n${prefix}>>" PARENT_SCOPE)
endfunction()

# Sets BOOTSTRAP_LINKED to the files and flags of all that the target links, however indirectly. A condition in a
# generator expression counts as true.
function(_bootstrap_find_linked target)
  get_property(found TARGET ${target} PROPERTY BOOTSTRAP_LINKED)
  get_property(seen TARGET ${target} PROPERTY BOOTSTRAP_LINKED_TARGETS)
  get_property(queue TARGET ${target} PROPERTY LINK_LIBRARIES)
  list(APPEND queue ${found})
  set(found "")
  while(NOT "${queue}" STREQUAL "")
    list(POP_FRONT queue item)
    if(item MATCHES "^\\$<TARGET_(LINKER_FILE|OBJECTS):[^<>]+>$")
      list(APPEND found "${item}")
    elseif(item MATCHES "[<>]")
      string(REGEX REPLACE "\\$<(CONFIG|PLATFORM_ID|BOOL|[A-Z_]*COMPILER_ID):[^<>]*>" "" item "${item}")
      string(REGEX REPLACE "\\$<[A-Z_01]*:?|>:?|," ";" item "${item}")
      list(APPEND queue ${item})
    elseif(TARGET "${item}")
      if(NOT item IN_LIST seen AND NOT item STREQUAL target)
        list(APPEND seen "${item}")
        _bootstrap_linker_input(input "${item}")
        get_property(more TARGET "${item}" PROPERTY INTERFACE_LINK_LIBRARIES)
        list(APPEND found ${input})
        list(APPEND queue ${more})
      endif()
    elseif(NOT item MATCHES "^(::@.*|)$")
      list(APPEND found "${item}")
    endif()
  endwhile()
  list(REMOVE_DUPLICATES found)
  set_target_properties(${target} PROPERTIES BOOTSTRAP_LINKED "${found}" BOOTSTRAP_LINKED_TARGETS "${seen}")
endfunction()

function(_bootstrap_linker_input result library)
  get_property(type TARGET ${library} PROPERTY TYPE)
  get_property(is_imported TARGET ${library} PROPERTY IMPORTED)
  if(type MATCHES "^INTERFACE")
    get_property(input TARGET ${library} PROPERTY IMPORTED_LIBNAME)
  elseif(is_imported AND type MATCHES "^OBJECT")
    get_property(input TARGET ${library} PROPERTY IMPORTED_OBJECTS)
  elseif(is_imported)
    get_property(input TARGET ${library} PROPERTY LOCATION)
  elseif(type MATCHES "^OBJECT")
    set(input "$<TARGET_OBJECTS:${library}>")
  else()
    set(input "$<TARGET_LINKER_FILE:${library}>")
  endif()
  set(${result} "${input}" PARENT_SCOPE)
endfunction()
