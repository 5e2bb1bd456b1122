"""Follows docs/tutorial.md in an empty folder, as a reader would.

Under CTest it installs the build into a prefix of its own. Run by itself, it uses the BootStrap that CMake finds on
the system, and needs only the page and Python's standard library, so it imports none of the other tests' support.

A block of the page               Does
after "Create `F`:"               writes a new file
after "Replace `F` with this:"    overwrites one
after "the end of `F`:"           appends to one
after "Edit `F`:"                 replaces the - lines with the + lines
console                           runs each $ command and compares its output, where ... stands for any lines;
                                  the command must fail if that shows an error, and with --watch it keeps running
text                              is what the running program prints next
sh                                installs BootStrap, and is skipped
"""

import os
import re
import select
import shlex
import signal
import subprocess
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

PAGE = Path(__file__).resolve().parents[2] / "docs/tutorial.md"
BLOCK = re.compile(r"(?P<prose>.*?)^```(?P<language>\w*)\n(?P<body>.*?)^```\n", re.MULTILINE | re.DOTALL)
INSTRUCTION = re.compile(r"(?P<verb>Create|Replace|Edit|the end of) `(?P<file>[^`]+)`(?: with this)?:$")
COMMAND = re.compile(r"^\$ (.+)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
HOME_ON_THE_PAGE = "/home/you"
PATIENCE = 60  # seconds, for a running program's next output


class Block(NamedTuple):
    line: int
    prose: str
    language: str
    body: str


def blocks(page: str) -> Iterator[Block]:
    for found in BLOCK.finditer(page):
        prose = " ".join(re.sub(r"<!--.*?-->", "", found["prose"]).split())
        yield Block(page.count("\n", 0, found.start("body")), prose, found["language"], found["body"])


def without_times(text: str) -> str:
    return re.sub(r"\(\d+ ms\b", "(N ms", text)


def matches(shown: str, output: str) -> bool:
    lines = without_times(shown).splitlines(keepends=True)
    pattern = "".join(r"(?:.*\n)*" if line == "...\n" else re.escape(line) for line in lines)
    return re.fullmatch(pattern, without_times(output)) is not None


class Tutorial(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        home = tempfile.TemporaryDirectory(prefix="bootstrap test ")
        self.addCleanup(home.cleanup)
        self.home = self.folder = Path(home.name).resolve()
        self.running: subprocess.Popen[bytes] | None = None
        self.environment = {**os.environ, "CCACHE_BASEDIR": str(self.home)}
        self.environment.pop("ALERT_LOG", None)
        if build := os.environ.get("BOOTSTRAP_BUILD_DIR"):
            cmake, prefix = Path(os.environ["BOOTSTRAP_CMAKE"]), self.home / "prefix"
            subprocess.run([cmake, "--install", build, "--prefix", prefix], check=True, stdout=subprocess.DEVNULL)
            self.environment["CMAKE_PREFIX_PATH"] = str(prefix)
            self.environment["PATH"] = f"{cmake.parent}{os.pathsep}{os.environ['PATH']}"

    def test_the_page_works_as_written(self) -> None:
        installation, *steps = blocks(PAGE.read_text(encoding="utf-8"))
        self.assertEqual(installation.language, "sh")
        for block in steps:
            try:
                self.follow(block)
            except AssertionError as failure:
                raise AssertionError(f"{PAGE}:{block.line}: {failure}") from None
        self.press_ctrl_c()

    def follow(self, block: Block) -> None:
        if block.language == "console":
            self.assertTrue(block.body.startswith("$ "), "a console block starts with a command")
            for command, shown in COMMAND.findall(block.body):
                self.enter(command, shown)
        elif block.language == "text":
            self.expect(block.body)
        elif instruction := INSTRUCTION.search(block.prose):
            self.change(instruction["verb"], self.folder / instruction["file"], block.body)
        else:
            self.fail("the sentence before this block does not say what to do with it")

    def change(self, verb: str, path: Path, body: str) -> None:
        self.assertEqual(path.exists(), verb != "Create", f"whether {path.name} exists")
        if verb == "Edit":
            old, new = ("".join(re.findall(rf"(?m)^[ {sign}](.*\n)", body)) for sign in "-+")
            text = "\n" + path.read_text(encoding="utf-8")
            self.assertEqual(text.count(f"\n{old}"), 1, "the edit must fit exactly one place")
            body = text.replace(f"\n{old}", f"\n{new}")[1:]
        elif verb == "the end of":
            body = path.read_text(encoding="utf-8") + body
        path.write_text(body, encoding="utf-8")

    def enter(self, command: str, shown: str) -> None:
        self.assertIsNone(self.running, "the terminal is taken by a running program")
        print(f"$ {command}", flush=True)
        words = shlex.split(command)
        if words[0] == "cd":
            self.folder /= words[1]
        elif "--watch" in words:
            self.running = self.enterContext(self.start(f"exec {command}"))
            self.addCleanup(self.running.kill)
            self.expect(shown)
        else:
            process = self.start(command)
            output = self.as_on_the_page(process.communicate(b"\n")[0])  # the first program waits for Enter
            self.assertEqual(process.returncode != 0, ": error: " in shown, f"whether it failed:\n{output}")
            self.assertTrue(matches(shown, output), f"{command} printed:\n{output}")

    def start(self, command: str) -> subprocess.Popen[bytes]:
        return subprocess.Popen(command, shell=True, cwd=self.folder, env=self.environment, bufsize=0,
                                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def expect(self, shown: str) -> None:
        assert self.running and self.running.stdout, "no program is running"
        stream, output = self.running.stdout, b""
        while output.count(b"\n") < shown.count("\n") and select.select([stream], [], [], PATIENCE)[0]:
            if not (more := stream.read(4096)):
                break
            output += more
        # The timer's thread may print before the report of a reload does.
        self.assertCountEqual(self.as_on_the_page(output).splitlines(), shown.splitlines())

    def press_ctrl_c(self) -> None:
        assert self.running, "the page ends with a running program"
        self.running.send_signal(signal.SIGINT)
        rest = self.running.communicate(timeout=PATIENCE)[0]
        self.assertEqual((self.running.returncode, rest), (0, b""))

    def as_on_the_page(self, output: bytes) -> str:
        return output.decode().replace(str(self.home), HOME_ON_THE_PAGE)


if __name__ == "__main__":
    unittest.main()
