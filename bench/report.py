"""Runs the benchmarks and prints their table. With --write, puts it into the manual."""

import argparse
import json
import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from compile_cost import compile_seconds, write_sources
from editor import LINES, editor_seconds

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build/bench"
PROGRAM = str(BUILD / "bench/bootstrap_bench")
KEEP_FREED_MEMORY = "glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=17179869184"
ROUNDS = 9
COMPILE_ROUNDS = 3

LOADERS = {"hand": "by hand", "load": "`load_file`", "run": "`Plan::run`", "rttr": "pugixml + RTTR", "lua": "Lua 5.4",
           "spring": "`load_file`, Spring XML", "fixture": "register, then `load_file`",
           "loop": "`load_file`, a loop over a `define`", "wired": "`load_file`, autowired"}
# Workload, loaders, and the number of objects.
GROUPS = [
    ("nodes", ["hand", "load", "run", "spring", "rttr", "lua"], 10_000),
    ("nodes", ["hand", "load", "spring", "rttr", "lua"], 100_000),
    ("nodes", ["hand", "load"], 1_000_000),
    ("star", ["hand", "load", "loop", "wired"], 10_000),
    ("star", ["hand", "load", "loop", "wired"], 100_000),
    ("application", ["hand", "load", "run"], 10_000),
    ("application", ["hand", "load", "fixture", "run"], 50),
]
GROWTH = [("nodes/chain", "chained loads", [100, 1_000]), ("classes/load", "registered classes", [1_000, 10_000])]


@dataclass
class Result:
    """Medians, in seconds and MiB."""

    warm: float
    teardown: float
    cold: float
    peak: float


def measure(folder: Path, cases: list[str]) -> dict[str, Result]:
    program = f"{PROGRAM}_classes" if cases[0].startswith("classes/") else PROGRAM

    def call(mode: str, *arguments: str, **variables: str) -> str:
        return subprocess.run([program, folder, mode, *arguments], env=os.environ | variables, check=True,
                              stdout=subprocess.PIPE, text=True).stdout

    print("Measuring", *cases, file=sys.stderr)
    call("write", *cases)
    # Rounds take turns, so that a slow spell of the machine hits every loader alike.
    report = json.loads(call("warm", *cases, "--benchmark_format=json", f"--benchmark_repetitions={ROUNDS}",
                             "--benchmark_min_time=0.15", "--benchmark_enable_random_interleaving",
                             GLIBC_TUNABLES=KEEP_FREED_MEMORY))
    warm = {row["run_name"].removesuffix("/manual_time"): row
            for row in report["benchmarks"] if row.get("aggregate_name") == "median"}
    rounds = [{case: json.loads(call("once", case)) for case in cases} for _ in range(5)]
    return {case: Result(warm[case]["real_time"] / 1e6, warm[case]["teardown_seconds"],
                         statistics.median(cold[case]["seconds"] for cold in rounds),
                         statistics.median(cold[case]["peak_kib"] for cold in rounds) / 1024) for case in cases}


def row(*cells: str) -> str:
    return "| " + " | ".join(cells) + " |"


def result_row(workload: str, way: str, count: int, result: Result, hand: Result | None) -> str:
    def each(seconds: float) -> str:
        return f"{seconds / count * 1e9:,.0f}"

    return row(workload, f"{count:,}", way, each(result.warm), f"{result.warm / hand.warm:.2f}" if hand else "",
               each(result.cold), each(result.teardown), f"{result.peak:,.0f}")


def run_rows(folder: Path) -> list[str]:
    available = subprocess.run([PROGRAM], check=True, capture_output=True, text=True).stdout.split()
    rows = []
    for workload, loaders, count in GROUPS:
        cases = {loader: f"{workload}/{loader}/{count}" for loader in loaders if f"{workload}/{loader}" in available}
        results = measure(folder, list(cases.values()))
        rows += [result_row(workload, LOADERS[loader], count, results[case], results[cases["hand"]])
                 for loader, case in cases.items()]
    for name, title, counts in GROWTH:
        results = measure(folder, [f"{name}/{count}" for count in counts])
        rows += [result_row(title, "`load`", count, results[f"{name}/{count}"], None) for count in counts]
    return rows


def editor_rows() -> list[str]:
    print("Measuring the language server", file=sys.stderr)
    return [row("editor", f"{LINES:,} lines", way, f"{seconds * 1e3:.1f} ms in all", "", "", "", "")
            for way, seconds in editor_seconds(f"{PROGRAM}_editor").items()]


def compile_rows(folder: Path, includes: list[Path]) -> list[str]:
    rows = []
    sources = write_sources(folder)
    for compiler in filter(shutil.which, ["g++", "clang++-16"]):
        print("Compiling with", compiler, file=sys.stderr)
        rounds = [[compile_seconds(compiler, source, includes) for source in sources] for _ in range(COMPILE_ROUNDS)]
        direct, registered = (statistics.median(times) for times in zip(*rounds))
        for way, seconds in (("used directly", direct), ("registered", registered)):
            rows.append(row(f"compiling with `{compiler}`", "50", way, f"{seconds:.2f} s in all", f"{seconds / direct:.2f}",
                            "", "", ""))
    return rows


def machine() -> str:
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    compiler = subprocess.run(["g++", "-dumpfullversion"], check=True, capture_output=True, text=True).stdout.strip()
    return (f"Measured on {os.cpu_count()} cores of {processor[1] if processor else platform.machine()}, "
            f"{platform.freedesktop_os_release()['PRETTY_NAME']}, with GCC {compiler} and CMake's Release flags.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--write", action="store_true", help="update docs/performance.md")
    options = parser.parse_args()
    pfr = re.findall(r"^BoostPFR_INCLUDE_DIR:PATH=(.*)$", (BUILD / "CMakeCache.txt").read_text(), re.M)

    with tempfile.TemporaryDirectory() as folder:
        table = "\n".join([
            row("Workload", "N", "Way", "Warm, ns each", "× by hand", "Cold, ns each", "Teardown, ns each", "Peak MiB"),
            "|---|--:|---|--:|--:|--:|--:|--:|",
            *run_rows(Path(folder)),
            *editor_rows(),
            *compile_rows(Path(folder), [ROOT / "include", *map(Path, pfr)]),
            "",
            machine(),
        ])
    print(table)
    if options.write:
        page = ROOT / "docs/performance.md"
        marked = re.compile(r"(?<=<!-- table -->\n).*(?=<!-- /table -->)", re.S)
        page.write_text(marked.sub(lambda _: table + "\n", page.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main()
