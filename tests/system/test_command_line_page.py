"""The output in docs/command-line.md and the README's picture are what the programs print. --refresh rewrites them."""

import os
import re
import shlex
import subprocess
import sys
import unittest

from graph_support import read_svg
from support import BUILD, PROGRAM, ROOT

PAGE = ROOT / "docs/command-line.md"
PICTURE = ROOT / "docs/service.svg"
ADVICE = "the build target refresh_command_line_page rewrites it"
PROGRAMS = {"bootstrap": PROGRAM, "notes": BUILD / "samples/service/notes"}
# A `console` block holds one command, which runs in samples/service, and then all that it prints.
BLOCK = re.compile(r"^```console\n\$ (.+)\n[\s\S]*?^```$", re.MULTILINE)


def output_of(command: str) -> str:
    program, *arguments = shlex.split(command)
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NOTES_")}
    done = subprocess.run(
        [PROGRAMS[program], *arguments],
        cwd=ROOT / "samples/service",
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    )
    return done.stdout


def current_page() -> str:
    return BLOCK.sub(lambda block: f"```console\n$ {block[1]}\n{output_of(block[1])}```", PAGE.read_text("utf-8"))


def current_picture() -> str:
    return output_of("notes graph notes.boot --set production=on --format svg")


class CommandLinePage(unittest.TestCase):
    maxDiff = None

    def test_the_output_is_current(self) -> None:
        page = PAGE.read_text("utf-8")
        self.assertEqual(len(BLOCK.findall(page)), page.count("```console"))
        self.assertEqual(page, current_page(), ADVICE)

    def test_the_picture_is_current_whatever_its_layout(self) -> None:
        self.assertEqual(read_svg(PICTURE.read_text("utf-8")), read_svg(current_picture()), ADVICE)
        self.assertIn("(docs/service.svg)", (ROOT / "README.md").read_text("utf-8"))


if __name__ == "__main__":
    if sys.argv[1:] == ["--refresh"]:
        PAGE.write_text(current_page(), "utf-8")
        PICTURE.write_text(current_picture(), "utf-8")
    else:
        unittest.main()
