"""A user's builds, with each public CMake name and option of bootstrap-reflect. They must work with every later release."""

import json
import os
import re
import shutil
import unittest
from pathlib import Path

from support import BUILD, CMAKE, PROGRAM, ROOT, FolderTest

PROJECT = Path(__file__).resolve().parent / "project"
REFLECT = PROGRAM.with_name("bootstrap-reflect")
PFR = os.environ["CMAKE_INCLUDE_PATH"]

# Not files of the project, as lint would look for the generated header.
SOURCES = {
    "main.cpp": """
#include <add_shop.hpp>
#include <bootstrap/cli.hpp>

int main(int argc, char** argv) {
  bootstrap::Registry registry;
  add_shop(registry);
  return bootstrap::run_cli(registry, argc, argv);
}
""",
    "gifts.cpp": """
#include <bootstrap/plugin.hpp>
#include <string>

struct Gift {
  std::string from;
};

BOOTSTRAP_PLUGIN(registry) { registry.add<Gift>(); }
""",
}
REFLECT_ARGUMENTS = (
    "--function", "add_shop", "--output", "out", "--namespace", "shop", "--class", "bank::Account",
    "--exclude", "shop::Cart::clear", "--link", "-lm", "--may-link-more", "--compiler", os.environ["CXX"], "--nm", "nm",
    "--files", "2", "--stamp", "out/stamp", "--depfile", "out/depfile", "project/shop.hpp",
)


class Builds(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(PROJECT, self.folder / "project")
        for name, text in SOURCES.items():
            self.write(f"project/{name}", text)

    def configure(self, *settings: str) -> None:
        # CMake warns of a variable that nothing reads.
        result = self.call(CMAKE, "-S", "project", "-B", "build", *settings)
        self.assertEqual((result.status, result.err), (0, ""))

    def test_an_installed_copy(self) -> None:
        prefix = self.folder / "prefix"
        self.succeed(CMAKE, "--install", BUILD, "--prefix", prefix)
        self.configure(f"-DCMAKE_PREFIX_PATH={prefix}", f"-DBoostPFR_ROOT={PFR}")
        self.assertIn("Checking shop.boot", self.succeed(CMAKE, "--build", "build"))
        classes = json.loads(self.succeed("build/shop", "describe", "--json"))["classes"]
        self.assertEqual([entry["name"] for entry in classes], ["bank::Account", "shop::Cart"])
        self.assertEqual(classes[1]["methods"], [])
        self.assertEqual(classes[1]["members"][0]["doc"], "How many it holds.")
        self.assertEqual([set(entry) for entry in classes[1]["left_out"]], [{"declaration", "reason"}])
        self.assertEqual({path.name for path in prefix.rglob("*.pc")} & {"bootstrap.pc", "bootstrap-cli.pc"},
                         {"bootstrap.pc", "bootstrap-cli.pc"})

    def test_a_copy_of_the_source(self) -> None:
        options = (f"-DBOOTSTRAP_{name}=ON" for name in ("BUILD_CLI", "BUILD_PROGRAM", "BUILD_SAMPLES", "INSTALL"))
        roots = (f"-D{name}_ROOT={self.folder}" for name in ("Boost", "BoostPFR", "httplib", "LibClang"))
        self.configure(f"-DSOURCE={ROOT}", *options, *roots, "-DBUILD_SHARED_LIBS=ON", f"-DBOOTSTRAP_REFLECT_PROGRAM={REFLECT}")

    def test_another_build_system(self) -> None:
        self.write("arguments", "\n".join(REFLECT_ARGUMENTS))
        self.succeed(REFLECT, "@arguments", "--", "-std=c++20", f"-I{ROOT}/include", "-isystem", PFR)
        written = sorted(path.name for path in (self.folder / "out").iterdir())
        self.assertEqual(written, ["add_shop.cpp", "add_shop.hpp", "add_shop_2.cpp", "depfile", "stamp"])
        self.assertRegex(self.read("out/depfile"), r"out/stamp:[\s\S]*shop\.hpp")

    def test_every_option_of_the_generator_is_used(self) -> None:
        options = set(re.findall(r"^  (--[\w-]+)", self.succeed(REFLECT, "--help"), re.M))
        self.assertEqual(options - set(REFLECT_ARGUMENTS), {"--help"})


if __name__ == "__main__":
    unittest.main()
