"""A project outside the checkout fetches the library from a git URL, and builds it as a part of itself."""

import os
import shutil
import unittest
from pathlib import Path

from consumer_support import ALL_TARGETS, CORE_TARGETS, SPDLOG_TARGETS, WITHOUT_COMPONENTS, ConsumerTest, without
from support import CMAKE, ROOT

SOURCES = ("cmake", "include", "program", "registry", "samples", "src", "tests")


class FetchContent(ConsumerTest):
    def setUp(self) -> None:
        super().setUp()
        # Made from the working files, so that uncommitted changes count and the checkout needs no .git.
        origin = self.folder / "origin"
        for name in SOURCES:
            shutil.copytree(ROOT / name, origin / name)
        shutil.copy(ROOT / "CMakeLists.txt", origin)
        git = ("git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@example.invalid")
        self.succeed(*git, "init", "--initial-branch=main")
        self.succeed(*git, "add", ".")
        self.succeed(*git, "commit", "--message=Snapshot")
        self.url = f"-DGIT_URL={origin.as_uri()}"

    def test_builds_only_what_it_links_and_adds_nothing_else(self) -> None:
        """The library is compiled once, so this one parent has all the settings that could break it."""
        own_pfr = self.folder / "own pfr"
        shutil.copytree(Path(os.environ["CMAKE_INCLUDE_PATH"]) / "boost/pfr", own_pfr / "boost/pfr")
        self.assert_targets(self.configure(self.url, f"-DOWN_PFR={own_pfr}"), ALL_TARGETS)
        self.assert_no_flag_leaks()
        self.assertIn(str(own_pfr), " ".join(self.compile_command("by_hand.cpp")))
        self.assertNotIn("BoostPFR_INCLUDE_DIR", self.read("build/CMakeCache.txt"))
        settings = ("-DCMAKE_UNITY_BUILD=ON", "-DBUILD_SHARED_LIBS=ON", "-DCMAKE_CXX_VISIBILITY_PRESET=hidden")
        self.assert_targets(self.configure(self.url, *settings), ALL_TARGETS)
        self.build("all")
        self.assert_sample_runs("hello")

        build = self.folder / "build"
        fetched = build / "_deps/bootstrap-build"
        flags = {Path(name): words for name, words in self.compile_flags().items() if name.startswith(str(fetched))}
        self.assertEqual({path.relative_to(fetched).parts[0] for path in flags}, {"src", "registry"})
        self.assertEqual([path for path, words in flags.items() if "-Werror" in words], [])
        self.assertEqual({path.name.partition(".so")[0] for path in build.rglob("libbootstrap*")}, {"libbootstrap"})
        self.assertIn("Total Tests: 0", self.succeed(CMAKE.with_name("ctest"), "--test-dir", build, "-N"))
        self.succeed(CMAKE, "--install", build, "--prefix", self.folder / "prefix")
        self.assertFalse((self.folder / "prefix").exists())

        self.assertEqual(list(build.rglob("bootstrap-reflect")), [])
        self.assertEqual(self.configure(self.url, "-DREFLECT=ON").status, 0)
        self.build("reflected")
        self.assertEqual(self.succeed(build / "reflected"), self.read("consumer/hello/output.txt"))

        self.assert_the_shared_build_can_be_installed()

    def assert_the_shared_build_can_be_installed(self) -> None:
        installing = self.configure(self.url, "-DBOOTSTRAP_INSTALL=ON", "-DBOOTSTRAP_BUILD_CLI=OFF", *WITHOUT_COMPONENTS)
        self.assertEqual(installing.status, 0, installing.err)
        self.build("bootstrap_reflect_program")
        self.succeed(CMAKE, "--install", "build", "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        shutil.rmtree(self.folder / "build")

        found = self.configure(f"-DCMAKE_PREFIX_PATH={prefix}", "-DREFLECT=ON", *without("fmt", "pugixml", "utf8proc"))
        self.assert_targets(found, CORE_TARGETS - {"bootstrap::cli"})
        self.build("reflected")
        self.assertEqual(self.succeed(self.folder / "build/reflected"), self.read("consumer/hello/output.txt"))
        self.assertEqual(self.pkg_config(prefix, "--libs-only-l"), ["-lbootstrap"])

    def test_a_missing_package_is_named(self) -> None:
        without_pack = self.configure(self.url, "-DCMAKE_DISABLE_FIND_PACKAGE_spdlog=ON")
        self.assert_targets(without_pack, ALL_TARGETS - SPDLOG_TARGETS)
        self.assertIn("apt-get install libspdlog-dev", without_pack.out)

        self.assertEqual(self.configure(self.url, "-DCMAKE_DISABLE_FIND_PACKAGE_LibClang=ON").status, 0)
        without_libclang = self.configure(self.url, "-DREFLECT=ON")
        self.assertNotEqual(without_libclang.status, 0)
        self.assertIn("libclang-16-dev", without_libclang.err)

        without_dependency = self.configure(self.url, "-DCMAKE_DISABLE_FIND_PACKAGE_utf8proc=ON")
        self.assertNotEqual(without_dependency.status, 0)
        self.assertIn("libutf8proc-dev", without_dependency.err)


if __name__ == "__main__":
    # A git hook sets variables that would point git at the checkout, and the user's settings may ask for a signature.
    for variable in [name for name in os.environ if name.startswith("GIT_")]:
        del os.environ[variable]
    os.environ.update(GIT_CONFIG_GLOBAL=os.devnull, GIT_CONFIG_SYSTEM=os.devnull)
    unittest.main()
