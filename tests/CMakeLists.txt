bootstrap_require(GTest "libgtest-dev libgmock-dev" CONFIG)

add_subdirectory(unit)
add_subdirectory(integration)
add_subdirectory(failures)
add_subdirectory(robustness)
add_subdirectory(system)
add_subdirectory(fuzz)
