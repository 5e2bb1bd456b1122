#!/usr/bin/env python3
"""Run one libFuzzer target, with seeds and a dictionary that are made from the cases and samples."""
import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/unit/cases"))
from run_cases import read_cases  # noqa: E402

SHORT_RUNS = 5000


def target_of(name: str, text: str) -> str | None:
    if name.endswith(".xml"):
        return "xml" if "<bootstrap" in text else "spring"
    return {".boot": "boot", ".blp": "blueprint", ".syd": "syllad", ".env": "settings",
            ".properties": "settings"}.get(Path(name).suffix)


def inputs() -> Iterator[tuple[str, str, str]]:
    """Each with its file's name, its text, and the files that it may import."""
    for path in sorted(ROOT.glob("tests/unit/cases/*.cases")):
        for case in read_cases(path):
            texts = {name: "\n".join(lines) for name, lines in case.files.items()}
            for name, text in texts.items():
                others = "".join(f"\f{other}\n{content}" for other, content in texts.items() if other != name)
                yield name, text, others if name == case.main else ""
    for path in sorted([*ROOT.glob("samples/*/*.*"), *ROOT.glob("tests/unit/golden/**/*.*")]):
        yield path.name, path.read_text(encoding="utf-8", errors="replace"), ""


def seeds(target: str) -> set[str]:
    found: set[str] = set()
    for name, text, others in inputs():
        if target_of(name, text) == target:
            found.add(text + others)
        elif target == "paxter":
            found.update(re.findall(r'text @?"(.*?)(?<!\\)"', text))
        elif target == "syllad":
            found.update(f"print({code});" for code in re.findall(r'eval "(.*?)(?<!\\)"', text))
        elif target == "literals" and name.endswith(".boot"):
            found.update(re.findall(r"with \w+ (\[.*?\]|\{.*?\}|\S+)", text))
    if target == "xml":
        found.add((ROOT / "tests/system/promises/composed.xml").read_text(encoding="utf-8"))
    if target == "settings":
        found.add("export A='b\nc' # d\n! e\nf: \"\\u00e9\\n\"\ng = h\\\n  i")
    return found


def dictionary(target: str) -> str:
    """The words that the target's parser compares with."""
    folders = {"paxter": "compute/paxter", "syllad": "compute/syllad", "literals": "values", "settings": "cli"}
    sources = (ROOT / "src" / folders.get(target, f"formats/{target}")).glob("*pp")
    words = {word for path in sources for word in re.findall(r'"([!#-\[\]-~]{2,28})"', path.read_text(encoding="utf-8"))}
    return "".join(f'"{word}"\n' for word in sorted(words) if not word.endswith(".hpp"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    length = parser.add_mutually_exclusive_group(required=True)
    length.add_argument("--short", action="store_true", help=f"{SHORT_RUNS} inputs, from a fixed seed")
    length.add_argument("--seconds", type=int, help="go on from the corpus that earlier runs left beside the program")
    parser.add_argument("program", type=Path)
    options = parser.parse_args()
    target = options.program.name.removeprefix("fuzz_")
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder, "corpus") if options.short else options.program.with_name(f"corpus_{target}")
        corpus.mkdir(exist_ok=True)
        for number, text in enumerate(sorted(seeds(target))):
            (corpus / f"seed_{number}").write_text(text, encoding="utf-8")
        Path(folder, "words").write_text(dictionary(target))
        limits = [f"-runs={SHORT_RUNS}", "-seed=1"] if options.short else [f"-max_total_time={options.seconds}"]
        done = subprocess.run([options.program, corpus, *limits, "-max_len=2048", "-timeout=60", "-print_final_stats=1",
                               f"-dict={folder}/words", f"-artifact_prefix={options.program}_"],
                              stderr=subprocess.PIPE, text=True, errors="replace")
    if done.returncode != 0:
        print("\n".join(line for line in done.stderr.splitlines() if not re.match(r"#\d+\t", line)))
        return 1
    runs, edges = re.findall(r"#(\d+)\tDONE +cov: (\d+)", done.stderr)[-1]
    print(f"{target}: {int(runs):,} inputs reached {int(edges):,} edges, with no finding")
    return 0


if __name__ == "__main__":
    sys.exit(main())
