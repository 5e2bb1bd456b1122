"""Runs the probe program, which BOOTSTRAP_PROBE names, in a fresh folder and with its address space capped."""

import os
import resource
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import IO

PROBE = os.path.abspath(os.environ["BOOTSTRAP_PROBE"])
MIB = 1 << 20
ADDRESS_SPACE = int(os.environ.get("BOOTSTRAP_ADDRESS_SPACE_MIB", "1024")) * MIB
# Only to end a run that hangs or has turned quadratic.
TIMEOUT_SECONDS = 300


@dataclass(frozen=True)
class Result:
    status: int
    out: str
    err: str


def cap_address_space() -> None:
    if ADDRESS_SPACE:
        resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))


def plain(content: str) -> str:
    return f"<bootstrap>{content}</bootstrap>\n"


def spring(content: str) -> str:
    return f"<beans>{content}</beans>\n"


class ProbeTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, content: str | bytes) -> str:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def probe(self, *arguments: str, stdin: bytes | IO[bytes] = b"", env: dict[str, str] | None = None) -> Result:
        data, stream = (stdin, None) if isinstance(stdin, bytes) else (None, stdin)
        done = subprocess.run([PROBE, *arguments], input=data, stdin=stream, capture_output=True, cwd=self.folder,
                              env=os.environ | {"LC_ALL": "C"} | (env or {}), preexec_fn=cap_address_space,
                              timeout=TIMEOUT_SECONDS, check=False)
        return Result(done.returncode, done.stdout.decode(errors="surrogateescape"),
                      done.stderr.decode(errors="surrogateescape"))

    def assert_accepted(self, result: Result, out: str | None = None) -> None:
        self.assertEqual((result.status, result.err[:2000]), (0, ""))
        if out is not None:
            self.assertEqual(result.out, out)

    def assert_refused(self, result: Result, *parts: str) -> None:
        self.assertEqual(result.status, 1, result.err[:2000])
        for part in parts:
            self.assertTrue(part in result.err, f"no {part!r} in: {result.err[:2000]}")
        self.assertNotIn("out of memory", result.err)
