"""Six libraries do their usual jobs from a file, with what their headers give."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(os.environ["LIBRARIES"])
FILES = Path(__file__).resolve().parent / "libraries"


class Libraries(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_file(self, name: str, errors: str = "") -> str:
        done = subprocess.run([PROGRAM, "run", FILES / name], cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual((done.returncode, done.stderr), (0, errors))
        return done.stdout

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def test_tinyxml2(self) -> None:
        self.run_file("tinyxml2.boot")
        self.assertEqual(self.read("menu.xml"), '<menu><dish>soup</dish><dish price="4.5" hot="true">fish</dish></menu>')

    def test_leveldb(self) -> None:
        self.assertEqual(self.run_file("leveldb.boot"), "1\n2\nNotFound: \n")

    def test_box2d(self) -> None:
        falling, resting = map(float, self.run_file("box2d.boot").split())
        self.assertAlmostEqual(falling, 4 - 10 * 0.5**2 / 2, delta=0.05)
        self.assertAlmostEqual(resting, 0.5, delta=0.02)

    def test_yaml(self) -> None:
        self.assertEqual(self.run_file("yaml.boot"), "name: shop\nports:\n    -   80\n    -   443\n")

    def test_spdlog(self) -> None:
        self.run_file("spdlog.boot")
        self.assertEqual(
            [self.read(name) for name in ("shop.2.log", "shop.1.log", "shop.log")],
            ["shop info: the first order\n", "shop warning: the second order\n", "shop error: the third order\n"],
        )

    def test_poco(self) -> None:
        self.run_file("poco.boot", errors="shop [Error] sold out\n")
        self.assertEqual(self.read("shop.log"), "shop [Error] sold out\n")

    def test_a_class_of_another_library_says_so(self) -> None:
        done = subprocess.run(
            [PROGRAM, "check", "-"], input="configure MacRomanEncoding end", capture_output=True, text=True, check=False
        )
        self.assertIn("Poco::MacRomanEncoding is left out: nothing that is linked defines", done.stderr)

    def test_the_share_of_members(self) -> None:
        summaries = [stamp.read_text() for stamp in PROGRAM.parent.rglob("add_*.stamp")]
        counts = [re.findall(r"(\d+) of (\d+) members", summary)[0] for summary in summaries]
        self.assertEqual(len(counts), 6)
        self.assertGreaterEqual(sum(int(taken) for taken, _ in counts) / sum(int(all_) for _, all_ in counts), 0.95)


if __name__ == "__main__":
    unittest.main()
