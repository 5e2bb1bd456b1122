bootstrap_add_pack(httplib FIND httplib LINK httplib::httplib DEBIAN "libcpp-httplib-dev pkgconf"
  SOURCES answer.cpp arguments.cpp client.cpp connection.cpp content.cpp failure.cpp httplib.cpp listener.cpp
          request_reader.cpp responder.cpp router.cpp server.cpp sockets.cpp)
if(TARGET bootstrap_httplib)
  # Most of the time goes into httplib.h.
  set_target_properties(bootstrap_httplib PROPERTIES UNITY_BUILD ${BOOTSTRAP_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
endif()
if(WIN32 AND TARGET bootstrap_httplib)
  target_link_libraries(bootstrap_httplib PRIVATE ws2_32)
endif()
