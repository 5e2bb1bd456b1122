set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(platform windows)
set(triple x86_64-w64-mingw32)
set(flavour -posix) # the other has no std::thread
include("${CMAKE_CURRENT_LIST_DIR}/cross.cmake")
set(CMAKE_CROSSCOMPILING_EMULATOR /usr/lib/wine/wine64)
# GNU ld takes minutes for each program, which has a section for each inline function.
foreach(kind IN ITEMS EXE SHARED MODULE)
  set(CMAKE_${kind}_LINKER_FLAGS_INIT "-B/usr/lib/llvm-16/bin -fuse-ld=lld")
endforeach()
