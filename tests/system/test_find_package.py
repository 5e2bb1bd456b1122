"""A project outside the checkout uses an installed copy, which was moved after it was installed."""

import unittest

from consumer_support import ALL_TARGETS, CORE_TARGETS, SPDLOG_TARGETS, ConsumerTest
from support import BUILD, CMAKE, Result

WITHOUT_SPDLOG = "-DCMAKE_DISABLE_FIND_PACKAGE_spdlog=ON"


class FindPackage(ConsumerTest):
    def setUp(self) -> None:
        super().setUp()
        self.succeed(CMAKE, "--install", BUILD, "--prefix", self.folder / "first")
        self.prefix = (self.folder / "first").rename(self.folder / "moved")
        self.prefix_path = f"-DCMAKE_PREFIX_PATH={self.prefix}"

    def test_the_library_and_a_pack(self) -> None:
        self.assert_targets(self.configure(self.prefix_path), ALL_TARGETS)
        self.assert_no_flag_leaks()
        for name in ("hello", "logging"):
            self.build(name)
            self.assert_sample_runs(name)

    def test_the_packs_for_http_and_sqlite(self) -> None:
        self.assertEqual(self.configure(self.prefix_path, "-DCOMPONENTS=httplib;sqlite").status, 0)
        self.build("leftovers")
        self.write(
            "app.boot",
            "configure Database db construct :memory: end configure Server server call start end\n"
            "configure Client client construct reference server.port call send GET / end",
        )
        self.assertIn("GET / -> 404", self.succeed(self.folder / "build/leftovers", "app.boot"))

    def build_all(self) -> Result:
        return self.call(CMAKE, "--build", "build")

    def assert_build(self, result: Result, status: int, part: str = "") -> None:
        self.assertEqual(min(result.status, 1), status, result.out + result.err)
        self.assertIn(part, result.out + result.err)

    def test_a_typo_fails_the_build_until_it_is_mended(self) -> None:
        good = self.read("consumer/plugin/print.boot")
        self.write("consumer/my files/app.boot", 'import "a part.boot"')
        self.write("consumer/my files/a part.boot", good)
        self.configure(self.prefix_path, '-DCHECK=PROGRAM host PLUGINS brackets FILES "my files/app.boot"')
        self.assert_build(self.build_all(), 0, "Checking my files/app.boot")

        self.write("consumer/my files/a part.boot", "configure Bracktes typo end")
        for _ in range(2):
            self.assert_build(self.build_all(), 1, f"{self.folder}/consumer/my files/a part.boot:1:11: error:")
        self.write("consumer/my files/a part.boot", good)
        self.assert_build(self.build_all(), 0)

    def test_the_options_of_a_check(self) -> None:
        self.write("consumer/first.boot", "let port env CHECKED_PORT")
        self.write("consumer/second.boot", "configure Server server with port reference port end")
        self.write("consumer/twice.boot", "let a 1 let a 2")
        self.write("consumer/my settings.env", "port=eighty")
        both = "FILES first.boot second.boot"
        for arguments, status, part in (
            (both, 1, "CHECKED_PORT"),
            (f"{both} ENV CHECKED_PORT=80", 0, ""),
            (f"{both} SET port=80", 0, ""),
            (f'{both} SET "port=8; 0"', 1, "'8; 0'"),
            (f'{both} SET_FILES "my settings.env"', 1, "eighty"),
            (f"{both} ENV CHECKED_PORT=80 SEPARATELY", 1, "second.boot:1:"),
            ("FILES twice.boot", 0, "warning:"),
            ("FILES twice.boot STRICT", 1, "warning:"),
        ):
            with self.subTest(arguments):
                self.configure(self.prefix_path, f'-DCHECK=PROGRAM "{self.prefix}/bin/bootstrap" {arguments}')
                self.assert_build(self.call(CMAKE, "--build", "build", "--target", "files_check"), status, part)
        self.assertIn("needs PROGRAM and FILES", self.configure(self.prefix_path, "-DCHECK=PROGRAM host").err)

    def test_a_cross_build_checks_only_with_an_emulator(self) -> None:
        self.write("consumer/bad.boot", "configure Nothing x end")
        cross = (self.prefix_path, "-DCHECK=PROGRAM host FILES bad.boot", "-DCMAKE_SYSTEM_NAME=Linux")
        self.assertIn("files_check is skipped", self.configure(*cross).out)
        self.build("files_check")
        self.configure(*cross, "-DCMAKE_CROSSCOMPILING_EMULATOR=env;LC_ALL=C")
        self.assert_build(self.call(CMAKE, "--build", "build", "--target", "files_check"), 1, "bad.boot:1:11: error:")

    def test_the_program(self) -> None:
        result = self.call(self.prefix / "bin/bootstrap", "run", "logging.boot")
        self.assertEqual(result, (0, "[info] logging is set up\n", ""))

    def test_the_programs_are_targets(self) -> None:
        self.write("consumer/bad.boot", "configure Loger log end")
        self.configure(self.prefix_path, "-DCOMPONENTS=program;reflect", "-DCHECK=PROGRAM bootstrap::program FILES bad.boot")
        self.assert_build(self.call(CMAKE, "--build", "build", "--target", "files_check"), 1, "did you mean 'Logger'?")

    def test_meson_finds_it_with_pkg_config(self) -> None:
        path = f"--pkg-config-path={self.pkg_config_path(self.prefix)}"
        self.assertRegex(self.succeed("meson", "setup", "--buildtype=plain", path, "build", "consumer"), "bootstrap found: YES")
        self.succeed("meson", "compile", "-C", "build")
        self.assert_sample_runs("hello")
        self.write("app.boot", "configure Printer call print hello end")
        self.assertEqual(self.succeed(self.folder / "build/host", "run", "app.boot"), "hello\n")

    def test_only_the_users_of_a_pack_need_its_library(self) -> None:
        self.assert_targets(self.configure(self.prefix_path, WITHOUT_SPDLOG), ALL_TARGETS - SPDLOG_TARGETS)
        self.build("hello")
        self.assert_sample_runs("hello")

    def test_components_choose_the_packs(self) -> None:
        self.assert_targets(self.configure(self.prefix_path, "-DCOMPONENTS=cli"), CORE_TARGETS)
        self.assert_targets(self.configure(self.prefix_path, "-DCOMPONENTS=cli;spdlog"), CORE_TARGETS | SPDLOG_TARGETS)

    def test_what_is_missing_is_named(self) -> None:
        for settings, message in (
            (["-DCOMPONENTS=nothing"], "built without bootstrap::nothing"),
            (["-DCOMPONENTS=spdlog", WITHOUT_SPDLOG], "bootstrap::spdlog needs spdlog"),
            (["-DCMAKE_DISABLE_FIND_PACKAGE_BoostPFR=ON"], "BootStrap needs BoostPFR"),
        ):
            with self.subTest(message):
                result = self.configure(self.prefix_path, *settings)
                self.assertNotEqual(result.status, 0)
                self.assertIn(message, result.err)


if __name__ == "__main__":
    unittest.main()
