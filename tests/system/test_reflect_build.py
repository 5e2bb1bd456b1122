"""bootstrap_reflect in a project that uses an installed copy: when it runs again, and with which flags."""

import unittest

from support import BUILD, CMAKE, FolderTest, Result

PROJECT = """
cmake_minimum_required(VERSION 3.10)
project(shop CXX)
find_package(bootstrap REQUIRED COMPONENTS cli)
add_executable(shop main.cpp cart.cpp)
bootstrap_reflect(shop FUNCTION add_shop HEADERS shop/cart.hpp)
target_include_directories(shop PRIVATE "my include")
target_compile_definitions(shop PRIVATE "SHOP_NAME=\\"a b\\"" $<$<CONFIG:Debug>:SHOP_DEBUG> ${MORE})
target_compile_features(shop PRIVATE cxx_std_23)
target_compile_options(shop PRIVATE -Wall -Werror $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fno-gnu-unique> "SHELL:-D SHOP_SHELL")
target_link_libraries(shop bootstrap::cli)
"""
MAIN = """
#include <add_shop.hpp>
#include <bootstrap/cli.hpp>
int main(int argc, char** argv) {
  bootstrap::Registry registry;
  add_shop(registry);
  return bootstrap::run_cli(registry, argc, argv);
}
"""
CART = """
#pragma once
#include "till.hpp"
static_assert(__cplusplus > 202002 && sizeof SHOP_NAME == 4 && SHOP_SHELL && SHOP_DEBUG);
struct Cart : Till {
  void later();
#ifdef SHOP_GIFTS
  void wrap() {}
#endif
};
"""


class ReflectBuild(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.succeed(CMAKE, "--install", BUILD, "--prefix", self.folder / "first")
        (self.folder / "first").rename(self.folder / "moved")
        self.write("shop/CMakeLists.txt", PROJECT)
        self.write("shop/main.cpp", MAIN)
        self.write("shop/cart.cpp", "")
        self.write("shop/my include/shop/cart.hpp", CART)
        self.write("shop/my include/shop/till.hpp", "struct Till {};")

    def configure(self, *settings: str) -> Result:
        prefix = f"-DCMAKE_PREFIX_PATH={self.folder}/moved"
        return self.call(CMAKE, "-S", "shop", "-B", "build", prefix, "-DCMAKE_BUILD_TYPE=Debug", *settings)

    def build(self) -> str:
        return self.succeed(CMAKE, "--build", "build", "--config", "Debug")

    def takes(self, method: str, program: str = "build/shop") -> bool:
        return self.call(self.folder / program, "check", "-", stdin=f"configure Cart call {method} end").status == 0

    def test_it_runs_again_only_when_it_must(self) -> None:
        self.assertEqual(self.configure("-GNinja Multi-Config").status, 0)
        self.assertIn("Reading the headers", self.build())
        self.assertFalse(self.takes("later", "build/Debug/shop"))
        self.assertIn("no work to do", self.build())

        self.write("shop/main.cpp", MAIN + "\n")
        self.assertNotIn("Reading the headers", self.build())

        self.write("shop/cart.cpp", "\n")
        rebuilt = self.build()
        self.assertIn("Reading the headers", rebuilt)
        self.assertNotIn("add_shop.cpp", rebuilt)
        self.assertNotIn("main.cpp", rebuilt)

        self.write("shop/cart.cpp", "#include <shop/cart.hpp>\nvoid Cart::later() {}")
        self.build()
        self.assertTrue(self.takes("later", "build/Debug/shop"))

    def test_make_follows_an_included_header_and_a_definition(self) -> None:
        self.assertEqual(self.configure("-GUnix Makefiles").status, 0)
        self.build()
        self.assertNotIn("Reading the headers", self.build())
        self.write("shop/my include/shop/till.hpp", "struct Till { void ring() {} };")
        self.build()
        self.assertEqual((self.takes("ring"), self.takes("wrap")), (True, False))
        self.configure("-DMORE=SHOP_GIFTS")
        self.build()
        self.assertTrue(self.takes("wrap"))

    def test_misuse_is_named_when_configuring(self) -> None:
        for call, message in (
            ("shop HEADERS a.hpp", "needs HEADERS, and FUNCTION"),
            ("shop extra FUNCTION add HEADERS a.hpp", "does not know these arguments: extra"),
            ("nothing FUNCTION add HEADERS a.hpp", "needs a target"),
        ):
            with self.subTest(message):
                self.write("shop/CMakeLists.txt", f"{PROJECT}bootstrap_reflect({call})")
                self.assertIn(message, " ".join(self.configure().err.split()))


if __name__ == "__main__":
    unittest.main()
