"""What configuring finds, asks for and passes on. Nothing is compiled, so most packages here are stand-ins."""

import json
import shlex
import shutil
import unittest

from consumer_support import ALL_TARGETS, CORE_TARGETS, WITHOUT_COMPONENTS, ConsumerTest, without
from support import CMAKE, ROOT, Result

SOURCE = f"-DSOURCE={ROOT}"
WITHOUT_CLI_PACKAGES = without("CLI11", "nlohmann_json")
WHOLE_HTTPLIB = "inline bool Server::listen(const std::string &host, int port) {}\n"


class ConfigureTest(ConsumerTest):
    def configure_anew(self, *settings: str) -> Result:
        shutil.rmtree(self.folder / "build", ignore_errors=True)
        self.write("build/.cmake/api/v1/query/codemodel-v2", "")
        result = self.configure(*settings)
        self.assertEqual(result.status, 0, result.err)
        return result

    def link_line(self, target: str) -> list[str]:
        (reply,) = (self.folder / "build/.cmake/api/v1/reply").glob(f"target-{target}-*.json")
        fragments = json.loads(reply.read_text(encoding="utf-8"))["link"]["commandFragments"]
        return shlex.split(" ".join(part["fragment"] for part in fragments))

    def install_empty_libraries(self, *names: str) -> str:
        for name in ("src/libbootstrap.a", *names):
            self.write(f"build/bootstrap/{name}", "")
        self.succeed(CMAKE, "--install", "build", "--prefix", self.folder / "prefix")
        return f"-DCMAKE_PREFIX_PATH={self.folder}/prefix"


class CommandLine(ConfigureTest):
    def configure_alone(self, *settings: str) -> Result:
        return self.call(CMAKE, "-S", ROOT, "-B", "alone", *WITHOUT_CLI_PACKAGES, *settings)

    def test_a_parent_needs_its_packages_only_to_link_it(self) -> None:
        result = self.configure(SOURCE, *WITHOUT_CLI_PACKAGES)
        self.assert_targets(result, ALL_TARGETS - {"bootstrap::cli"})
        self.assertRegex(result.out, "bootstrap::cli is left out.*libcli11-dev\n.*nlohmann-json3-dev")
        self.assertIn("BootStrap needs CLI11", self.configure(SOURCE, "-DBOOTSTRAP_BUILD_PROGRAM=ON").err)

    def test_it_can_be_turned_off(self) -> None:
        result = self.configure_alone("-DBOOTSTRAP_BUILD_CLI=OFF")
        self.assertEqual(result.status, 0, result.err)
        self.assertNotIn("CLI11", result.out)
        refused = self.configure_alone("-DBOOTSTRAP_BUILD_SAMPLES=ON")
        self.assertRegex(refused.err, r"Turn BOOTSTRAP_BUILD_CLI on[\s\S]*BOOTSTRAP_BUILD_SAMPLES")

    def test_a_parent_can_use_the_program_as_a_target(self) -> None:
        self.configure_anew(SOURCE, "-DBOOTSTRAP_BUILD_PROGRAM=ON", "-DCHECK=PROGRAM bootstrap::program FILES a.boot")
        (reply,) = (self.folder / "build/.cmake/api/v1/reply").glob("target-files_check-*.json")
        self.assertIn('"bootstrap_program::', reply.read_text(encoding="utf-8"))


class Packages(ConfigureTest):
    def test_boost_root_beats_the_prefix_path(self) -> None:
        self.write("other/include/boost/pfr/core.hpp", "")
        self.configure_anew(SOURCE, *WITHOUT_COMPONENTS, f"-DCMAKE_PREFIX_PATH={self.folder}/other")
        for number, layout in enumerate(("include", "include/boost-1_90", "", "libs/pfr/include")):
            with self.subTest(layout):
                root = self.folder / f"boost {number}"
                self.write(f"{root}/{layout}/boost/pfr/core.hpp", "")
                self.configure(SOURCE, "-UBoostPFR_INCLUDE_DIR", f"-DBoost_ROOT={root}")
                self.assertIn(str(root / layout), self.compile_command("by_hand.cpp"))
        self.call(CMAKE, "-UBoostPFR_INCLUDE_DIR", "-UBoost_ROOT", "build", Boost_ROOT=str(self.folder / "boost 0"))
        self.assertIn(str(self.folder / "boost 0/include"), self.compile_command("by_hand.cpp"))

    def test_a_header_only_httplib_beats_the_systems_also_once_installed(self) -> None:
        self.write("single/httplib.h", WHOLE_HTTPLIB)
        folder = str(self.folder / "single")
        self.configure_anew(SOURCE, f"-Dhttplib_ROOT={folder}", "-DBOOTSTRAP_INSTALL=ON", "-DBOOTSTRAP_BUILD_CLI=OFF",
                            "-DBOOTSTRAP_UNITY_BUILD=OFF", *without("spdlog", "LibClang"))
        self.assertIn(folder, self.compile_command("httplib.cpp"))
        prefix = self.install_empty_libraries(*(f"registry/{name}/libbootstrap_{name}.a" for name in ("httplib", "sqlite")))
        self.configure_anew(prefix)
        self.assertIn(folder, self.compile_command("leftovers.cpp"))
        self.assertEqual([word for word in self.link_line("leftovers") if "cpp-httplib" in word], [])

    def test_without_a_package_only_a_whole_httplib_header_will_do(self) -> None:
        self.write("plain/include/httplib.h", "class Server { bool listen(const std::string &host, int port); };\n")
        settings = (SOURCE, f"-DCMAKE_PREFIX_PATH={self.folder}/plain", *without("PkgConfig"))
        self.assert_targets(self.configure(*settings), ALL_TARGETS - {"bootstrap::httplib"})
        self.write("plain/include/httplib.h", WHOLE_HTTPLIB)
        self.assert_targets(self.configure(*settings), ALL_TARGETS)

    def test_a_separate_iconv_reaches_every_kind_of_consumer(self) -> None:
        self.write("gnu/include/iconv.h", "")
        self.write("gnu/lib/libiconv.a", "")
        library = str(self.folder / "gnu/lib/libiconv.a")
        iconv = ("-DIconv_IS_BUILT_IN=OFF", f"-DIconv_ROOT={self.folder}/gnu")
        self.configure_anew(SOURCE, *iconv, "-DBOOTSTRAP_INSTALL=ON", "-DBOOTSTRAP_BUILD_CLI=OFF", *WITHOUT_COMPONENTS,
                            *without("LibClang"))
        self.assertIn(library, self.link_line("hello"))
        prefix = self.install_empty_libraries()
        self.assert_targets(self.configure_anew(prefix, *iconv), CORE_TARGETS - {"bootstrap::cli"})
        self.assertIn(library, self.link_line("hello"))
        self.assertLessEqual({f"-L{self.folder}/gnu/lib", "-liconv"}, set(self.pkg_config(self.folder / "prefix", "--libs")))
        self.assertIn("built without bootstrap::cli", self.configure(prefix, "-DCOMPONENTS=cli").err)


class Compilers(ConfigureTest):
    def flags_if(self, **variables: str) -> set[str]:
        """The flags of the project's own code, if CMake had set these variables for the compiler."""
        self.write("pretend.cmake", "".join(f"set({name} {value})\n" for name, value in variables.items()))
        self.configure_anew(SOURCE, f"-DCMAKE_PROJECT_bootstrap_INCLUDE={self.folder}/pretend.cmake",
                            "-DBOOTSTRAP_WARNINGS_AS_ERRORS=ON", "-DBOOTSTRAP_BUILD_PROGRAM=ON")
        words = {word for entry in json.loads(self.read("build/compile_commands.json")) for word in shlex.split(entry["command"])}
        # CMake itself adds -fPIC, for the compiler that it really found.
        return {word for word in words if word.startswith(("-W", "-f", "/W"))} - {"-fPIC"}

    def test_each_gets_only_flags_that_it_takes(self) -> None:
        warnings = {"-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror"}
        self.assertEqual(self.flags_if(), warnings | {"-fno-semantic-interposition"})
        self.assertEqual(self.flags_if(CMAKE_CXX_COMPILER_ID="AppleClang", APPLE="1"), warnings)
        for compiler in ("MSVC", "Clang"):
            self.assertEqual(self.flags_if(CMAKE_CXX_COMPILER_ID=compiler, MSVC="1"), {"/W4", "/WX"})


if __name__ == "__main__":
    unittest.main()
