#!/usr/bin/env python3
"""Fail for each diagnostic code that no golden report shows and no test expects, written as [code]."""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def main() -> int:
    codes = re.findall(r'CODE\(\w+, "([\w-]+)"\)', (ROOT / "src/source/codes.hpp").read_text(encoding="utf-8"))
    tests = [path for pattern in ("*.expected", "*_test.cpp", "test_*.py") for path in (ROOT / "tests").rglob(pattern)]
    expected = "".join(path.read_text(encoding="utf-8") for path in tests)
    missing = [code for code in codes if f"[{code}]" not in expected]
    print(f"{len(codes)} codes; without a test: {', '.join(missing) or 'none'}")
    return 1 if missing or not codes else 0


if __name__ == "__main__":
    sys.exit(main())
