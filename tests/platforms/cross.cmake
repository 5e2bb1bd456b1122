# What the toolchains of Debian's cross compilers share. Each sets `platform` and `triple`.
set(CMAKE_C_COMPILER ${triple}-gcc${flavour})
set(CMAKE_CXX_COMPILER ${triple}-g++${flavour})
set(CMAKE_FIND_ROOT_PATH "${CMAKE_CURRENT_LIST_DIR}/../../build/platforms/${platform}" /usr/${triple})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind IN ITEMS INCLUDE LIBRARY PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
set(CMAKE_DISABLE_FIND_PACKAGE_PkgConfig ON)
