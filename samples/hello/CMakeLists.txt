add_executable(hello_by_hand by_hand.cpp)
target_link_libraries(hello_by_hand PRIVATE bootstrap::bootstrap)
bootstrap_own_code(hello_by_hand)
add_dependencies(bootstrap_samples hello_by_hand)
configure_file(hello.boot hello.boot COPYONLY)

if(TARGET bootstrap::reflect)
  # [reflect]
  add_executable(hello main.cpp)
  target_link_libraries(hello PRIVATE bootstrap::bootstrap)
  bootstrap_reflect(hello FUNCTION add_hello HEADERS hello.hpp)
  # [/reflect]
  bootstrap_own_code(hello)
  add_dependencies(bootstrap_samples hello)
endif()
