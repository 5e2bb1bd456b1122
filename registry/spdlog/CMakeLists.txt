bootstrap_add_pack(spdlog FIND spdlog CONFIG LINK spdlog::spdlog DEBIAN libspdlog-dev SOURCES spdlog.cpp)
