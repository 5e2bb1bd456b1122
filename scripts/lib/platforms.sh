# shellcheck shell=bash
# Builds the libraries that the tests need for another platform, from Debian's source packages.

platforms_folder=$PWD/build/platforms
source_packages=(fmtlib pugixml utf8proc cli11 nlohmann-json3 googletest spdlog sqlite3 sqlitecpp cpp-httplib)

# apt serves sources only to a list that asks for them, so it gets a private one, and the system's stays as it is.
fetch_sources() (
  [[ -e $platforms_folder/sources/fetched ]] && exit
  heading "Fetching the sources of ${source_packages[*]}"
  rm -rf "$platforms_folder/sources"
  mkdir -p "$platforms_folder"/sources/apt/{parts,lists/partial}
  cd "$platforms_folder/sources" || exit
  # shellcheck disable=SC2016 # apt fills these in
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Created-By: Packages' 'Origin: Debian' \
    'Component: main' | sort -u >apt/sources.list
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/apt/sources.list" -o "Dir::Etc::SourceParts=$PWD/apt/parts"
    -o "Dir::State::Lists=$PWD/apt/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= -o APT::Sandbox::User=root)
  "${apt[@]}" update
  "${apt[@]}" source --only-source "${source_packages[@]}" >/dev/null
  mkdir amalgamation
  (cd amalgamation && ../sqlite3-*/configure --disable-tcl && make sqlite3.c) >/dev/null
  touch fetched
)

# Debian's newer libc++ packages would remove the installed one, so they are unpacked instead.
unpack_libcxx() (
  [[ -d $platforms_folder/llvm ]] && exit
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  cd "$work" || exit
  apt-get download libc++-16-dev libc++1-16 libc++abi-16-dev libc++abi1-16 libunwind-16 libunwind-16-dev
  for package in ./*.deb; do dpkg-deb --extract "$package" llvm; done
  mkdir -p "$platforms_folder"
  mv llvm "$platforms_folder"
)

# build_library PLATFORM SOURCE [ARGUMENTS OF cmake]
build_library() {
  local prefix=$platforms_folder/$1 folder log
  folder=$prefix/builds/$(basename -- "$2")
  [[ -e $folder/installed ]] && return
  log=$(
    {
      cmake -G Ninja -S "$2" -B "$folder" --toolchain "$PWD/tests/platforms/$1.cmake" -DCMAKE_INSTALL_PREFIX="$prefix" \
        -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_STANDARD=20 -DCMAKE_POSITION_INDEPENDENT_CODE=ON \
        -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "${@:3}" && cmake --build "$folder" --target install
    } 2>&1
  ) || fail "$2 does not build for $1:"$'\n'"$log"
  touch "$folder/installed"
}

# build_libraries PLATFORM
build_libraries() {
  local from=$platforms_folder/sources boost
  heading "Building the libraries for $1"
  build_library "$1" "$from"/fmtlib-*/ -DFMT_DOC=OFF -DFMT_TEST=OFF
  build_library "$1" "$from"/pugixml-*/
  build_library "$1" "$from"/utf8proc-*/
  build_library "$1" "$from"/cli11-*/ -DCLI11_BUILD_TESTS=OFF -DCLI11_BUILD_EXAMPLES=OFF -DCLI11_BUILD_DOCS=OFF
  build_library "$1" "$from"/nlohmann-json3-*/ -DJSON_BuildTests=OFF
  build_library "$1" "$from"/googletest-*/
  build_library "$1" "$from"/spdlog-*/ -DSPDLOG_FMT_EXTERNAL=ON -DSPDLOG_BUILD_EXAMPLE=OFF -DSPDLOG_BUILD_TESTS=OFF
  build_library "$1" tests/platforms/sqlite -DAMALGAMATION="$from/amalgamation"
  build_library "$1" "$from"/sqlitecpp-*/ -DSQLITECPP_INTERNAL_SQLITE=OFF -DSQLITECPP_RUN_CPPLINT=OFF \
    -DSQLITECPP_RUN_CPPCHECK=OFF -DSQLITECPP_USE_STACK_PROTECTION=OFF
  build_library "$1" "$from"/cpp-httplib-*/ -DHTTPLIB_USE_OPENSSL_IF_AVAILABLE=OFF -DHTTPLIB_USE_ZLIB_IF_AVAILABLE=OFF \
    -DHTTPLIB_USE_BROTLI_IF_AVAILABLE=OFF
  # The tests use headers of Boost, and a cross compiler must not see the rest of /usr/include.
  # shellcheck disable=SC2154 # from setup.sh
  for boost in /usr/include/boost "$unpacked_pfr/boost"; do
    if [[ -d $boost ]]; then cp -Rsn "$boost" "$platforms_folder/$1/include"; fi
  done
}
