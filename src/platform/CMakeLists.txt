set(system posix)
if(WIN32)
  set(system windows)
  target_sources(bootstrap_bootstrap PRIVATE windows/console_buffer.cpp windows/system.cpp)
  target_link_libraries(bootstrap_bootstrap PRIVATE advapi32 shell32)
else()
  # Or a 32-bit program cannot open a large file, nor any on a file system with large inode numbers.
  target_compile_definitions(bootstrap_bootstrap PRIVATE _FILE_OFFSET_BITS=64)
endif()
set(rtti itanium)
if(MSVC OR CMAKE_CXX_SIMULATE_ID STREQUAL MSVC)
  set(rtti msvc)
endif()

target_sources(bootstrap_bootstrap PRIVATE
  reasons.cpp
  rtti_${rtti}.cpp
  stack.cpp
  ${system}/console.cpp
  ${system}/encodings.cpp
  ${system}/files.cpp
  ${system}/process.cpp
  ${system}/replace_file.cpp
  ${system}/shared_library.cpp
  ${system}/stack.cpp
  ${system}/stop_signals.cpp
)
