#!/usr/bin/env python3
"""Fail unless each diagnostic code is expected by a test, written as [code], and has one row in the manual."""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
MANUAL = "docs/diagnostics.md"


def main() -> int:
    codes = re.findall(r'CODE\(\w+, "([\w-]+)"\)', (ROOT / "src/source/codes.hpp").read_text(encoding="utf-8"))
    tests = [path for pattern in ("*.expected", "*_test.cpp", "test_*.py") for path in (ROOT / "tests").rglob(pattern)]
    expected = "".join(path.read_text(encoding="utf-8") for path in tests)
    manual = (ROOT / MANUAL).read_text(encoding="utf-8")
    listed = re.findall(r"^\| `([^`]+)` \|", manual, re.MULTILINE)
    explained = re.findall(r"^\| `([^`]+)` \| \S.* \| \S.* \|$", manual, re.MULTILINE)
    faults = {
        "without a test": [code for code in codes if f"[{code}]" not in expected],
        f"without one row with a meaning and a fix in {MANUAL}": [code for code in codes if explained.count(code) != 1],
        f"in {MANUAL}, but no code": [code for code in listed if code not in codes],
    }
    print(f"{len(codes)} codes")
    for fault, found in faults.items():
        print(f"{fault}: {', '.join(found) or 'none'}")
    return 1 if any(faults.values()) or not codes else 0


if __name__ == "__main__":
    sys.exit(main())
