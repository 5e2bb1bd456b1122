"""What the system tests share."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["BOOTSTRAP_BUILD_DIR"])
PROGRAM = Path(os.environ["BOOTSTRAP_PROGRAM"])
CMAKE = Path(os.environ["BOOTSTRAP_CMAKE"])


def environment_with(**variables: str) -> dict[str, str]:
    return {**os.environ, **variables}


class Result(NamedTuple):
    status: int
    out: str
    err: str


class FolderTest(unittest.TestCase):
    """Gives each test an empty folder outside the checkout, with a space in its name, and runs commands there."""

    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="bootstrap test ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()

    def write(self, name: str, content: str | bytes) -> None:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def call(self, *command: str | Path, stdin: str = "", **variables: str) -> Result:
        # The folder's name changes with every run, so ccache must leave it out of its keys.
        environment = environment_with(CCACHE_BASEDIR=str(self.folder), **variables)
        done = subprocess.run(
            command, cwd=self.folder, env=environment, input=stdin, capture_output=True, encoding="utf-8", check=False
        )
        return Result(done.returncode, done.stdout, done.stderr)

    def succeed(self, *command: str | Path) -> str:
        result = self.call(*command)
        self.assertEqual(result.status, 0, result.out + result.err)
        return result.out

    def assert_fails(self, result: Result, status: int, *parts: str) -> None:
        self.assertEqual((result.status, result.out), (status, ""), result.err)
        for part in parts:
            self.assertIn(part, result.err)
