bootstrap_add_pack(sqlite FIND SQLiteCpp CONFIG LINK SQLiteCpp DEBIAN libsqlitecpp-dev SOURCES sqlite.cpp)
