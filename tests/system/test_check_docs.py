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

    def test_links_to_files_and_folders(self) -> None:
        self.write("README.md", "[page](docs/page.md)")
        self.write("docs/a picture (1).svg", "")
        page = (
            '[a](../README.md "title") [b](../docs) [c](/main.cpp#L2) ![d](a%20picture%20(1).svg)\n'
            "[e](<a picture (1).svg>) [f](https://example.org/gone#gone) [g](mailto:a@example.org)\n\n[h]: page.md\n"
        )
        self.assertEqual(self.check(page), (0, "", ""))

    def test_a_link_to_no_file_fails_at_its_line(self) -> None:
        for link in ("[a](gone.md)", "![a](gone.svg)", "[`a`](README.md)", "[a](../..)", "[a]: gone.md"):
            with self.subTest(link):
                result = self.check(f"```sh\nls\n```\n`two\nlines`\n\n{link}\n")
                self.assert_fails(result, 1, "docs/page.md:7: error:", "names no file")
        self.assert_fails(self.check("[over two\nlines](gone.md)"), 1, "docs/page.md:2: error:")

    def test_anchors_are_those_of_github(self) -> None:
        anchors = {
            "# Two Words": "two-words",
            "## Two words ##": "two-words-1",
            "### Two words?": "two-words-2",
            "## Another's library, 2.0": "anothers-library-20",
            "## `.env` and `--set-file`": "env-and---set-file",
            "## `all<T>` & `_private_`": "allt--_private_",
            "## A [link](page.md), _stress_, <b>bold</b> and snake_case": "a-link-stress-bold-and-snake_case",
            "## Größe in C++": "gr%C3%B6%C3%9Fe-in-c",
        }
        self.write("README.md", "".join(f"[a](docs/page.md#{anchor})\n" for anchor in anchors.values()))
        self.assertEqual(self.check("\n".join(anchors) + "\n[here](#two-words)\n"), (0, "", ""))

    def test_a_link_to_no_heading_fails(self) -> None:
        self.write("README.md", "# Top\n")
        for link in ("#top", "#Here", "#here-1", "#comment", "../README.md#here"):
            with self.subTest(link):
                self.assert_fails(self.check(f"# Here\n```sh\n# comment\n```\n[a]({link})\n"), 1, link, "no heading")

    def test_code_and_comments_hold_no_links(self) -> None:
        page = "`f[0](x)` ``a ` [b](c)`` <!-- [d](e) --> \\[f\\](g)\n```sh\n[h](i)\n```\n"
        self.assertEqual(self.check(page), (0, "", ""))


if __name__ == "__main__":
    unittest.main()
