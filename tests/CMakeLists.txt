bootstrap_require(GTest "libgtest-dev libgmock-dev" CONFIG)

# What a test script starts for that program: itself, or a script that hands it to the emulator.
function(bootstrap_launcher result target)
  set(path "$<TARGET_FILE:${target}>")
  if(CMAKE_CROSSCOMPILING_EMULATOR)
    set(launcher "${CMAKE_CURRENT_BINARY_DIR}/launchers/${result}")
    list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
    file(GENERATE OUTPUT "${launcher}" CONTENT "#!/bin/sh\nexec ${emulator} \"${path}\" \"$@\"\n"
         FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
    set(path "${launcher}")
  endif()
  set(${result} "${path}" PARENT_SCOPE)
endfunction()

bootstrap_launcher(probe probe)
bootstrap_launcher(echo options_echo)
bootstrap_launcher(bootstrap bootstrap_program)

add_subdirectory(unit)
add_subdirectory(integration)
add_subdirectory(failures)
add_subdirectory(robustness)
add_subdirectory(system)
add_subdirectory(platforms)
add_subdirectory(fuzz)
