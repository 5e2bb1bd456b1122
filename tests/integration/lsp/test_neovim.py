"""The server under a real editor, which is set up by the manual's own file."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from client import PROBE

HERE = Path(__file__).resolve().parent
SET_UP = HERE.parents[2] / "samples/editor/bootstrap.lua"


class Neovim(unittest.TestCase):
    maxDiff = None

    def test_a_session(self) -> None:
        with tempfile.TemporaryDirectory(prefix="lsp tëst ") as name:
            folder = Path(name)
            (folder / "common.boot").write_text("configure Show show end\nconfigure Leaf theirs end\n", encoding="utf-8")
            (folder / "app.boot").write_text(
                "import common.boot\nconfigure   Leaf mine\nwith note 😀é with sise 1\nend\n", encoding="utf-8")
            homes = {f"XDG_{kind}_HOME": name for kind in ("CONFIG", "DATA", "CACHE", "STATE")}
            done = subprocess.run(
                ["nvim", "--headless", "-n", "-i", "NONE", "-u", SET_UP, "-c", "lua dofile(vim.env.SESSION)"], cwd=folder,
                env=os.environ | homes | {"BOOTSTRAP_PROGRAM": PROBE, "SESSION": str(HERE / "neovim.lua")},
                stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120)
            self.assertEqual(done.returncode, 0, done.stderr)
            seen = json.loads((folder / "seen.json").read_text(encoding="utf-8"))
        self.assertIsNone(seen.get("failure"), done.stderr)
        self.assertRegex(seen.pop("hover"), r"(?s)set_size\(int\).*A property of probe::Leaf")
        self.assertEqual(seen, {
            "diagnostics": [["unknown-property", "sise"]],
            "fixed": "with note 😀é with size 1",
            "menu": ["theirs"],
            "formatted": "import common.boot\n\nconfigure Leaf mine\n  with note 😀é\n  with size 1\n  with peer reference theirs\nend",
            "definition": ["common.boot", "theirs"],
        })


if __name__ == "__main__":
    unittest.main()
