# How this project's own targets are built. None of it reaches a consumer.

# target_compile_options, for the compilers that take GCC's. clang-cl counts as MSVC.
function(bootstrap_gcc_options target)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM" AND NOT MSVC)
    target_compile_options(${target} ${ARGN})
  endif()
endfunction()

function(bootstrap_own_code target)
  set(is_strict $<BOOL:${BOOTSTRAP_WARNINGS_AS_ERRORS}>)
  bootstrap_gcc_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion $<${is_strict}:-Werror>)
  if(MSVC)
    # The source is UTF-8, and a large unit may have more sections than a plain object file holds.
    target_compile_options(${target} PRIVATE /utf-8 /bigobj /W4 $<${is_strict}:/WX>)
  endif()
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
endfunction()

# Adds bootstrap_<name>, which consumers know as bootstrap::<name>.
function(bootstrap_add_library name)
  set(target bootstrap_${name})
  add_library(${target} ${ARGN})
  add_library(bootstrap::${name} ALIAS ${target})
  bootstrap_own_code(${target})
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Position-independent, so that a plugin can link it; without interposition, so that this costs no inlining. Only ELF
  # has that, and Clang warns of the flag elsewhere.
  if(NOT APPLE AND NOT WIN32 AND NOT CYGWIN)
    bootstrap_gcc_options(${target} PRIVATE -fno-semantic-interposition)
    # So that --gc-sections can drop what a program does not use.
    bootstrap_gcc_options(${target} PRIVATE "$<$<CONFIG:Release,MinSizeRel,RelWithDebInfo>:-ffunction-sections;-fdata-sections>")
  endif()
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name}
    POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  if(BUILD_SHARED_LIBS)
    # No name is marked for export, so a parent's CMAKE_CXX_VISIBILITY_PRESET would hide them all.
    set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET default WINDOWS_EXPORT_ALL_SYMBOLS ON)
    if(PROJECT_IS_TOP_LEVEL)
      # Windows looks for a DLL beside the program.
      set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
    endif()
  endif()
  bootstrap_find_libraries_in(${target} .)
  # A parent project builds only the libraries that it links.
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT BOOTSTRAP_INSTALL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

# Lets the installed target find this project's shared libraries by a path relative to itself, under any prefix.
function(bootstrap_find_libraries_in target folder)
  if(BUILD_SHARED_LIBS AND NOT DEFINED CMAKE_INSTALL_RPATH)
    set_target_properties(${target} PROPERTIES
      INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${folder}")
  endif()
endfunction()

# Compiles the target's files by folder, since most of the time goes into the headers that they share. The folders of
# each further argument, such as "expand,bind", make one unit together. A parent's CMAKE_UNITY_BUILD changes nothing.
function(bootstrap_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${BOOTSTRAP_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE name)
    cmake_path(GET name PARENT_PATH group)
    foreach(folders IN LISTS ARGN)
      if(",${folders}," MATCHES ",${group},")
        set(group ${folders})
      endif()
    endforeach()
    string(MAKE_C_IDENTIFIER ${group} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Gives the files that a large load spends its time in a small unit of their own. In a large one, GCC uses up its
# allowance for inlining on other code.
function(bootstrap_compile_together name)
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${name})
endfunction()
