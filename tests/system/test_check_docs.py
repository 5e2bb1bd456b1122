"""scripts/check-docs, on pages made for the purpose."""

import sys
import unittest

from support import ROOT, FolderTest, Result

SOURCE = "int main() {\n  // [outer]\n  a();\n  // [inner]\n    b();\n  // [/inner]\n  // [/outer]\n}\n"


def block(origin: str, body: str) -> str:
    return f"<!-- from: {origin} -->\n```cpp\n{body}```\n"


class CheckDocs(FolderTest):
    def check(self, page: str, *flags: str) -> Result:
        self.write("main.cpp", SOURCE)
        self.write("app.boot", "skipped\n# [part]\nkept\n# [/part]\n")
        self.write("docs/page.md", page)
        return self.call(sys.executable, ROOT / "scripts/check-docs", "--root", self.folder, *flags)

    def test_write_fills_files_and_regions(self) -> None:
        bodies = {
            "main.cpp": "int main() {\n  a();\n    b();\n}\n",
            "main.cpp#outer": "a();\n  b();\n",
            "main.cpp#inner": "b();\n",
            "app.boot#part": "kept\n",
        }
        fresh = "Text.\n".join(block(origin, body) for origin, body in bodies.items())
        stale = "Text.\n".join(block(origin, "old\n") for origin in bodies)
        self.assertEqual(self.check(stale, "--write"), (0, "", ""))
        self.assertEqual(self.read("docs/page.md"), fresh)
        self.assertEqual(self.check(fresh), (0, "", ""))

    def test_a_stale_block_fails_and_stays(self) -> None:
        stale = block("main.cpp#inner", "old();\n")
        self.write("README.md", stale)
        self.assert_fails(self.check(stale), 1, "README.md:2: error:", "docs/page.md:2: error:", "differs")
        self.assertEqual(self.read("docs/page.md"), stale)

    def test_only_code_needs_an_origin(self) -> None:
        self.assertEqual(self.check("```sh\nls\n```\n````text\n```cpp\n```\n````\n"), (0, "", ""))
        for language in ("cpp", "boot"):
            self.assert_fails(self.check(f"```{language}\nx\n```\n", "--write"), 1, f"a {language} block needs")

    def test_broken_pages_fail(self) -> None:
        for page, message in (
            (block("gone.cpp", ""), "cannot read gone.cpp"),
            (block("main.cpp#gone", ""), "needs one [gone]"),
            ("<!-- from: main.cpp -->\n", "a block must start on the next line"),
            ("```sh\nls\n", "never closed"),
        ):
            with self.subTest(message):
                self.assert_fails(self.check(page, "--write"), 1, message)


if __name__ == "__main__":
    unittest.main()
