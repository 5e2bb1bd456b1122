add_subdirectory(spdlog)
