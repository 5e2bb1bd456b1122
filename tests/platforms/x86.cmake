set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR i686)
set(platform x86)
set(triple i686-linux-gnu)
include("${CMAKE_CURRENT_LIST_DIR}/cross.cmake")
# The loader would otherwise take the host's own 32-bit C library, which need not match it.
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-i386 -L /usr/${triple} -E LD_LIBRARY_PATH=/usr/${triple}/lib)
