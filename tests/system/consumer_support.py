"""What the tests of the two ways to consume the library share."""

import json
import os
import re
import shlex
import shutil
from pathlib import Path

from support import CMAKE, ROOT, FolderTest, Result

CORE_TARGETS = {"bootstrap::bootstrap", "bootstrap::cli", "BoostPFR::BoostPFR"}
SPDLOG_TARGETS = {"bootstrap::spdlog", "spdlog::spdlog"}
OTHER_TARGETS = {"bootstrap::gtest", "GTest::gtest", "bootstrap::httplib", "bootstrap::sqlite"}
ALL_TARGETS = CORE_TARGETS | SPDLOG_TARGETS | OTHER_TARGETS


def without(*packages: str) -> tuple[str, ...]:
    return tuple(f"-DCMAKE_DISABLE_FIND_PACKAGE_{package}=ON" for package in packages)


WITHOUT_COMPONENTS = without("GTest", "httplib", "spdlog", "SQLiteCpp")


class ConsumerTest(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "tests/system/consumer", self.folder / "consumer")
        shutil.copy(ROOT / "tests/system/leftovers.cpp", self.folder / "consumer")
        shutil.copytree(ROOT / "samples/plugin", self.folder / "consumer/plugin")
        for name in ("hello", "logging"):
            shutil.copytree(ROOT / "samples" / name, self.folder / "consumer" / name)
            shutil.copy(ROOT / "samples" / name / f"{name}.boot", self.folder)

    def configure(self, *settings: str) -> Result:
        # The empty values keep the caller's environment out of what the tests look at.
        fixed = ("-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", "-DCMAKE_BUILD_TYPE=", "-DCMAKE_CXX_FLAGS=")
        return self.call(CMAKE, "-S", "consumer", "-B", "build", *fixed, *settings)

    def assert_targets(self, configured: Result, targets: set[str]) -> None:
        self.assertEqual(configured.status, 0, configured.err)
        self.assertEqual(set(re.findall(r"-- Has (\S+)", configured.out)), targets)

    def build(self, target: str) -> None:
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        self.succeed(CMAKE, "--build", "build", "--parallel", jobs, "--target", target)

    def assert_sample_runs(self, name: str) -> None:
        expected = self.read(f"consumer/{name}/output.txt")
        self.assertEqual(self.call(self.folder / "build" / name), (0, expected, ""))

    def compile_flags(self) -> dict[str, list[str]]:
        """The -W and -f flags of each source file of the build."""
        return {
            entry["file"]: [word for word in shlex.split(entry["command"]) if word.startswith(("-W", "-f"))]
            for entry in json.loads(self.read("build/compile_commands.json"))
        }

    def compile_command(self, name: str) -> list[str]:
        """Of the first source file whose name ends so."""
        entries = json.loads(self.read("build/compile_commands.json"))
        return shlex.split(next(entry["command"] for entry in entries if entry["file"].endswith(name)))

    def pkg_config_path(self, prefix: Path) -> str:
        (file,) = prefix.rglob("bootstrap.pc")
        return str(file.parent)

    def pkg_config(self, prefix: Path, option: str) -> list[str]:
        result = self.call("pkg-config", option, "bootstrap", PKG_CONFIG_PATH=self.pkg_config_path(prefix))
        self.assertEqual(result.status, 0, result.err)
        return shlex.split(result.out)

    def assert_no_flag_leaks(self) -> None:
        self.assertEqual(self.compile_flags()[str(self.folder / "consumer/hello/by_hand.cpp")], [])
