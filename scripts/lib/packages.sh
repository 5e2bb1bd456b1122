# shellcheck shell=bash disable=SC2034
# The Debian 12 packages that each script needs. Each list holds the one before it.

pfr_package=libboost1.81-dev

# For the VS Code extension. Debian's npm is a package of its own. NodeSource's nodejs includes npm, and conflicts with that.
node_packages=()
if ! command -v npm >/dev/null; then
  node_packages=(nodejs npm)
  if apt-cache show --no-all-versions nodejs 2>/dev/null | grep -E '^Provides:.*\bnpm\b' >/dev/null; then node_packages=(nodejs); fi
fi

demo_packages=(g++ cmake ninja-build "$pfr_package" libfmt-dev libutf8proc-dev libcli11-dev nlohmann-json3-dev
  libpugixml-dev libspdlog-dev libcpp-httplib-dev pkgconf libsqlitecpp-dev libclang-16-dev)
test_packages=("${demo_packages[@]}" libgtest-dev libgmock-dev libpoco-dev python3 git graphviz neovim locales
  libtinyxml2-dev libleveldb-dev libbox2d-dev libyaml-cpp-dev make meson procps dpkg-dev file "${node_packages[@]}")
bench_packages=("${test_packages[@]}" libbenchmark-dev librttr-dev liblua5.4-dev)
# llvm-16 has the symbolizer, which puts names into a sanitizer's report.
sanitize_packages=("${bench_packages[@]}" clang-16 libclang-rt-16-dev llvm-16)
lint_packages=("${sanitize_packages[@]}" clang-format-16 clang-tidy-16 mypy g++-mingw-w64-x86-64-posix)

# What each platform of scripts/test-platforms adds.
declare -A platform_packages=(
  [libcxx]="clang-16"
  [windows]="g++-mingw-w64-x86-64-posix clang-16 lld-16 llvm-16 wine64"
  [arm64]="g++-aarch64-linux-gnu qemu-user"
  [x86]="g++-i686-linux-gnu qemu-user"
)
