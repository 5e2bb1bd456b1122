# SQLite has no CMake files of its own. AMALGAMATION is the folder with its sqlite3.c.
cmake_minimum_required(VERSION 3.25)
project(sqlite C)

add_library(sqlite3 STATIC "${AMALGAMATION}/sqlite3.c")
target_compile_definitions(sqlite3 PRIVATE SQLITE_ENABLE_COLUMN_METADATA)
install(TARGETS sqlite3)
install(FILES "${AMALGAMATION}/sqlite3.h" TYPE INCLUDE)
