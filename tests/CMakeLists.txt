bootstrap_require(GTest "libgtest-dev libgmock-dev" CONFIG)
bootstrap_require(Python3 python3 COMPONENTS Interpreter)

add_subdirectory(unit)
add_subdirectory(system)
