"""A project outside the checkout uses an installed copy, which was moved after it was installed."""

import unittest

from consumer_support import ALL_TARGETS, CORE_TARGETS, SPDLOG_TARGETS, ConsumerTest
from support import BUILD, CMAKE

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

    def test_the_program(self) -> None:
        result = self.call(self.prefix / "bin/bootstrap", "run", "logging.boot")
        self.assertEqual(result, (0, "[info] logging is set up\n", ""))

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
