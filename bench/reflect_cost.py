"""Measures bootstrap-reflect on the six libraries of the tests, and prints the table. With --write, puts it into the manual."""

import argparse
import re
import resource
import statistics
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build/ci"
PLACE = "tests/integration/reflect/libraries"
PAGE = ROOT / "docs/reflection.md"
LIBRARIES = {"tinyxml2": "tinyxml2", "leveldb": "LevelDB", "box2d": "Box2D", "yaml": "yaml-cpp", "spdlog": "spdlog",
             "poco": "Poco Foundation"}
ROUNDS = 3
HEAD = "| Library | Classes | Members | Share | Static, operators, templates | Generating, s | Compiling, s | Ratio |"


def processor_seconds(commands: list[list[str]]) -> float:
    def so_far() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = so_far()
    for command in commands:
        subprocess.run(command, cwd=ROOT / PLACE, check=True, stdout=subprocess.DEVNULL)
    return so_far() - before


def measure(name: str, folder: Path) -> tuple[list[int], float, float]:
    """The six counts of the summary, and the median times to generate and to compile."""
    function = f"add_{name}"
    arguments = (BUILD / PLACE / "reflected_libraries.reflect" / function / f"{function}.arguments").read_text().split("\n")
    own, flags = arguments[:arguments.index("--")], [flag for flag in arguments[arguments.index("--") + 1:] if flag]
    stamp = folder / "stamp"
    generate = [str(BUILD / "bin/bootstrap-reflect"), *filter(None, own), f"--output={folder}", f"--stamp={stamp}",
                f"--depfile={folder}/depfile", "--", *flags]
    generating = statistics.median(processor_seconds([generate]) for _ in range(ROUNDS))
    compiler = own[own.index("--compiler") + 1]
    compile_all = [[compiler, *flags, "-c", str(path), "-o", f"{folder}/object.o"] for path in folder.glob(f"{function}*.cpp")]
    compiling = statistics.median(processor_seconds(compile_all) for _ in range(ROUNDS))
    return [int(count) for count in re.findall(r"\d+", stamp.read_text())], generating, compiling


def row(title: str, counts: list[int], generating: float, compiling: float) -> str:
    classes, members, others = (f"{counts[at]:,} of {counts[at + 1]:,}" for at in (0, 2, 4))
    return (f"| {title} | {classes} | {members} | {counts[2] / counts[3]:.1%} | {others} | {generating:.1f} "
            f"| {compiling:.1f} | {generating / compiling:.1f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true")
    writes = parser.parse_args().write
    subprocess.run(["cmake", "--preset", "ci", "--log-level=WARNING"], cwd=ROOT, check=True)
    subprocess.run(["cmake", "--build", BUILD, "--target", "reflected_libraries"], check=True)
    with tempfile.TemporaryDirectory() as folder:
        results = {title: measure(name, Path(folder)) for name, title in LIBRARIES.items()}
    counts, generating, compiling = zip(*results.values())
    results["All"] = ([sum(column) for column in zip(*counts)], sum(generating), sum(compiling))
    table = "\n".join([HEAD, "|---" + "|--:" * 7 + "|", *(row(title, *result) for title, result in results.items())]) + "\n"
    print(table, end="")
    if writes:
        PAGE.write_text(re.sub(re.escape(HEAD) + r"\n(\|.*\n)*", table, PAGE.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main()
