#!/usr/bin/env python3
"""Check that each misuse in misuses.txt gives exactly one compiler error, which holds the expected text.

The file is C++ up to its first `=== TEXT` line. Each such line is followed by statements that must give that error.
After `=== among others: TEXT`, the errors are the standard library's, and the text must be somewhere in them.
"""
import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
HEADERS = FOLDER.parents[2] / "include"


def untested_messages(texts: list[str]) -> list[str]:
    source = "".join(path.read_text(encoding="utf-8") for path in sorted(HEADERS.rglob("*.hpp")))
    messages = re.findall(r'static_assert\([^;]*?"(bootstrap: .*)', source)
    return [message for message in messages if not any(text in message for text in texts)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("compiler")
    parser.add_argument("include_folders", nargs="*")
    options = parser.parse_args()
    prelude, *parts = re.split(r"^=== (.*)\n", (FOLDER / "misuses.txt").read_text(encoding="utf-8"), flags=re.M)
    misuses = list(zip(parts[::2], parts[1::2]))
    command = [options.compiler, "-std=c++20", "-Werror=deprecated-declarations",
               *(f"-I{folder}" for folder in options.include_folders if folder)]
    faults = [f"no misuse gives: {message}" for message in untested_messages([text for text, _ in misuses])]

    with tempfile.TemporaryDirectory() as folder:
        # Precompiled, as reading the headers takes most of the time. Both compilers find it beside the header.
        header = Path(folder, "prelude.hpp")
        header.write_text(prelude, encoding="utf-8")
        subprocess.run([*command, "-x", "c++-header", str(header), "-o", f"{header}.gch"], check=True)
        for text, body in misuses:
            done = subprocess.run([*command, "-fsyntax-only", "-include", str(header), "-x", "c++", "-"],
                                  input=f"void misuse() {{\n{body}}}\n", capture_output=True, encoding="utf-8")
            errors = re.findall(r"^\S.*?: (?:fatal )?error: .*", done.stderr, re.M)
            hint = text.removeprefix("among others: ")
            is_told = hint in done.stderr if hint != text else len(errors) == 1 and text in errors[0]
            if not errors or not is_told:
                faults.append(f"{body.strip()}\nwanted one error with: {text}\ngot:\n" + "\n".join(errors))
    print(*faults, f"{len(misuses)} misuses, {len(faults)} faults", sep="\n\n")
    return 1 if faults or not misuses else 0


if __name__ == "__main__":
    sys.exit(main())
