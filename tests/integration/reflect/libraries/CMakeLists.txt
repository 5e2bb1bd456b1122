# Six libraries as Debian has them, each linked in another way.
bootstrap_require(tinyxml2 libtinyxml2-dev CONFIG)
bootstrap_require(box2d libbox2d-dev CONFIG)
bootstrap_require(yaml-cpp libyaml-cpp-dev CONFIG)
find_path(LEVELDB_INCLUDE_DIR leveldb/db.h REQUIRED)
find_path(POCO_INCLUDE_DIR Poco/Foundation.h REQUIRED)

file(GLOB leveldb_headers RELATIVE "${LEVELDB_INCLUDE_DIR}" "${LEVELDB_INCLUDE_DIR}/leveldb/*.h")
file(GLOB poco_headers RELATIVE "${POCO_INCLUDE_DIR}" "${POCO_INCLUDE_DIR}/Poco/*.h")
# Those of other systems, and the C library that Poco carries.
list(FILTER poco_headers EXCLUDE REGEX "_[A-Za-z]|EventLog|WindowsConsole|UnWindows|zlib|zconf")
set(spdlog_headers basic_file_sink daily_file_sink dist_sink dup_filter_sink null_sink ostream_sink ringbuffer_sink
                   rotating_file_sink stdout_color_sinks stdout_sinks)
list(TRANSFORM spdlog_headers REPLACE ".+" "spdlog/sinks/\\0.h")

add_executable(reflected_libraries main.cpp)
bootstrap_own_code(reflected_libraries)
target_link_libraries(reflected_libraries PRIVATE bootstrap::cli tinyxml2::tinyxml2 leveldb box2d::box2d yaml-cpp
                                                  spdlog::spdlog ${POCO_FOUNDATION})
reflect_strictly(reflected_libraries add_tinyxml2 HEADERS tinyxml2.h)
reflect_strictly(reflected_libraries add_leveldb HEADERS ${leveldb_headers} NAMESPACES leveldb)
reflect_strictly(reflected_libraries add_box2d HEADERS box2d/box2d.h CLASSES b2*)
reflect_strictly(reflected_libraries add_yaml HEADERS yaml-cpp/yaml.h NAMESPACES YAML)
reflect_strictly(reflected_libraries add_spdlog HEADERS spdlog/spdlog.h spdlog/async.h spdlog/pattern_formatter.h
                 ${spdlog_headers} NAMESPACES spdlog)
reflect_strictly(reflected_libraries add_poco HEADERS poco_pointers.hpp ${poco_headers} NAMESPACES Poco)
