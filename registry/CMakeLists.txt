add_subdirectory(httplib)
add_subdirectory(spdlog)
add_subdirectory(sqlite)
