set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(platform windows)
set(triple x86_64-w64-mingw32)
set(flavour -posix) # the other has no std::thread
include("${CMAKE_CURRENT_LIST_DIR}/cross.cmake")
set(CMAKE_CROSSCOMPILING_EMULATOR /usr/lib/wine/wine64)
# GNU's linker and archiver take minutes for a debug build, which has a section for each inline function.
set(CMAKE_AR /usr/bin/llvm-ar-16 CACHE FILEPATH "")
set(CMAKE_RANLIB /usr/bin/llvm-ranlib-16 CACHE FILEPATH "")
set(CMAKE_CXX_LINKER_LAUNCHER "${CMAKE_CURRENT_LIST_DIR}/link-with-lld")
