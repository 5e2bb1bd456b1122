bootstrap_add_pack(httplib FIND httplib LINK httplib::httplib DEBIAN "libcpp-httplib-dev pkgconf" SOURCES httplib.cpp)
