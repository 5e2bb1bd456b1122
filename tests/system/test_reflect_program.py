"""bootstrap-reflect, run by hand."""

import os
import unittest

from support import PROGRAM, ROOT, FolderTest, Result

REFLECT = PROGRAM.with_name("bootstrap-reflect")
COMPILER = os.environ["CXX"]
FLAGS = ("-std=c++20", f"-I{ROOT}/include", "-isystem", os.environ["CMAKE_INCLUDE_PATH"])


class Reflect(FolderTest):
    def reflect(self, header: str | bytes, *options: str, flags: tuple[str, ...] = ()) -> Result:
        self.write("shop.hpp", header)
        fixed = ("--function", "add_shop", "--output", "out", "--compiler", COMPILER)
        return self.call(REFLECT, *fixed, "shop.hpp", *options, "--", *FLAGS, *flags)

    def written(self) -> list[str]:
        return sorted(path.name for path in (self.folder / "out").iterdir())

    def test_misuse(self) -> None:
        for arguments, message in (
            ((), "--function needs a name"),
            (("--function", "1st", "a.hpp"), "--function needs a name"),
            (("--function", "add"), "no header"),
            (("--function", "add", "--speed", "a.hpp"), "unknown option '--speed'"),
            (("a.hpp", "--function"), "'--function' needs a value"),
            (("--files", "0"), "--files takes a number"),
            (("@missing",), "cannot read missing"),
        ):
            with self.subTest(message):
                self.assert_fails(self.call(REFLECT, *arguments), 2, message)
        self.assertIn("--namespace NAME", self.succeed(REFLECT, "--help"))

    def test_what_is_missing_is_named(self) -> None:
        self.assert_fails(self.reflect("", "other.hpp"), 1, "cannot find the header 'other.hpp'")
        self.assert_fails(self.reflect("", "--compiler", "no-such-compiler"), 1, "cannot run no-such-compiler")
        self.assert_fails(self.reflect("", flags=("-fno-such-flag",)), 1, "-fno-such-flag")
        self.assert_fails(self.reflect("#include <string>"), 1, "declare no class themselves")

    def test_an_error_in_a_header_stops_it(self) -> None:
        self.assert_fails(self.reflect("struct Cart {\n  void add(Itme item);\n};"), 1, "shop.hpp:2:12: error:", "Itme")
        self.assertEqual(self.written(), [])

    def test_a_template_body_that_only_libclang_refuses(self) -> None:
        body = "template <class T> void unused() {\n#ifndef __OPTIMIZE__\nunknown = 1;\n#endif\n}"
        self.assertIn("1 of 1 members", self.reflect(f"struct Cart {{ void pay(); }};\n{body}", flags=("-O2",)).out)

    def test_a_name_that_is_not_there_is_an_error(self) -> None:
        header = "namespace shop { struct Cart {}; template <class> struct Box {}; }"
        options = ("--class", "Crat", "--class", "shop::Box", "--class", "x*", "--namespace", "sho")
        parts = ("no class 'Crat'; did you mean 'shop::Cart'?", "shop::Box is a template", "'x*'", "namespace 'sho'")
        self.assert_fails(self.reflect(header, *options), 1, *parts)

    def test_a_named_class_that_cannot_be_taken_is_an_error(self) -> None:
        header = "struct Declared; struct Ghost { virtual ~Ghost(); };"
        result = self.reflect(header, "--class", "Declared", "--class", "Ghost", "--link", "-lm")
        self.assert_fails(result, 1, "cannot take Declared: it is only declared", "cannot take Ghost: nothing that")

    def test_the_compiler_has_the_last_word(self) -> None:
        # libclang is not given -O2, so only the compiler lacks these members.
        header = "struct Cart {\nvoid pay();\n#ifndef __OPTIMIZE__\nvoid check(); int level;\n#endif\n};"
        result = self.reflect(header, "--exclude", "Cart::typo", flags=("-O2",))
        self.assertEqual(result.err, "bootstrap-reflect: warning: 'Cart::typo' excludes nothing\n")
        self.assertIn("1 of 3 members", result.out)
        self.assertRegex(self.read("out/add_shop.cpp"), r'leave_out\(type, "check", "check\(\)", "it does not compile: .*check')

    def test_files_as_people_save_them(self) -> None:
        header = b'\xef\xbb\xbf/// Caf\xe9 \x1b.\r\nstruct Cart {\r\n  /// Pays.\r\n  void pay(int cents);\r\n};'
        self.write("arguments", "\ufeff--depfile\r\nout/shop.d\r\n\r\n")
        self.assertEqual(self.reflect(header, "@arguments").status, 0)
        self.assertIn('type.doc("Caf\\351 \\033.");', self.read("out/add_shop.cpp"))
        self.assertIn('type.doc("pay", "Pays.");', self.read("out/add_shop.cpp"))
        self.assertIn(str(self.folder / "shop.hpp").replace(" ", "\\ "), self.read("out/shop.d"))
        self.assertNotIn(".cpp", self.read("out/shop.d").partition(":")[2])

    def test_large_output_is_split(self) -> None:
        fields = ", ".join(f"field{number}" for number in range(350))
        self.assertEqual(self.reflect(f"class A {{ public: A(); int {fields}; }}; class B {{ public: B(); int {fields}; }};").status, 0)
        self.assertEqual(self.written(), ["add_shop.cpp", "add_shop.hpp", "add_shop_2.cpp"])
        self.assertIn("&B::field349", self.read("out/add_shop_2.cpp"))
        self.assertEqual(self.reflect("struct A {};").status, 0)
        self.assertEqual(self.written(), ["add_shop.cpp", "add_shop.hpp"])


if __name__ == "__main__":
    unittest.main()
