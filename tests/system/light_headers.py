"""The library's header includes none of those of the types that it recognises by their shape.

usage: light_headers.py COMPILER INCLUDE_FOLDER...
"""

import subprocess
import sys
from pathlib import Path

HEAVY = {"atomic", "bitset", "chrono", "filesystem", "functional", "map", "queue", "regex", "set", "variant"}


def included(header: str) -> set[str]:
    command = [sys.argv[1], "-std=c++20", *(f"-I{folder}" for folder in sys.argv[2:] if folder), "-M", "-x", "c++", "-"]
    done = subprocess.run(command, input=f"#include <{header}>", capture_output=True, encoding="utf-8", check=True)
    return {Path(word).name for word in done.stdout.split()}


# Some standard libraries include one of them from a header that any program needs.
found = (included("bootstrap/bootstrap.hpp") - included("memory") - included("vector")) & HEAVY
print("heavy headers:", ", ".join(sorted(found)) or "none")
sys.exit(1 if found or "regex" not in included("regex") else 0)
