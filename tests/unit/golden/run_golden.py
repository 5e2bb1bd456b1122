#!/usr/bin/env python3
"""Compare all that the probe program prints for each NAME.boot here with NAME.expected.

The program is called as `run NAME.boot`. A first line `# args: COMMAND FLAG...` takes the place of `run`.
"""
import argparse
import difflib
import os
import shlex
import subprocess
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("GOLDEN_")} | {
    "GOLDEN_SECRET": "hunter2"
}


def transcript(probe: str, source: Path) -> str:
    first_line = source.read_bytes().partition(b"\n")[0].decode(errors="replace")
    arguments = shlex.split(first_line.removeprefix("# args:")) if first_line.startswith("# args:") else ["run"]
    done = subprocess.run([probe, arguments[0], source.name, *arguments[1:]], cwd=FOLDER, env=ENVIRONMENT,
                          capture_output=True, encoding="utf-8", timeout=60)
    streams = [f"--- {name}\n{text}" for name, text in (("stdout", done.stdout), ("stderr", done.stderr)) if text]
    return f"exit status {done.returncode}\n" + "".join(streams)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--refresh", action="store_true", help="write the .expected files")
    parser.add_argument("probe", type=os.path.abspath)
    options = parser.parse_args()
    sources = sorted(FOLDER.glob("*.boot"))
    failed = 0
    for source in sources:
        expected = source.with_suffix(".expected")
        actual = transcript(options.probe, source)
        if options.refresh:
            expected.write_text(actual, encoding="utf-8")
        wanted = expected.read_text(encoding="utf-8") if expected.exists() else ""
        if actual != wanted:
            failed += 1
            sys.stdout.writelines(
                difflib.unified_diff(wanted.splitlines(True), actual.splitlines(True), expected.name, "actual"))
    print(f"{len(sources) - failed} passed, {failed} failed")
    if failed:
        print("If the change is meant, build the target refresh_golden and read the diff.")
    return 1 if failed or not sources else 0


if __name__ == "__main__":
    sys.exit(main())
