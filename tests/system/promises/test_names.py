"""Each name that a public header declares is in the frozen programs, as often as it has overloads.

So is each argument of a CMake function.
"""

import re
import unittest
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parents[2]
HEADERS = [*ROOT.glob("include/bootstrap/*.hpp"), *ROOT.glob("registry/*/include/bootstrap/packs/*.hpp")]
COMMENT_OR_STRING = re.compile(r'//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\\n])*"')
DECORATION = re.compile(r"\[\[\w+\]\]|template <[^>]*>|requires\(.*\)$", re.M)


def declarations(text: str) -> Iterator[tuple[str, str]]:
    """Each declaration at the top of the text, as what stands before its braces and what stands in them."""
    start = opening = depth = 0
    for mark in re.finditer(r"[(){};]", text):
        if mark[0] == "{" and depth == 0:
            opening = mark.start()
        depth += (mark[0] in "({") - (mark[0] in ")}")
        if depth == 0 and mark[0] in ";}":
            has_body = mark[0] == "}"
            head = DECORATION.sub("", text[start : opening if has_body else mark.start()])
            yield " ".join(head.split()), text[opening + 1 : mark.start()] if has_body else ""
            start = mark.end()


def public_names(text: str, owner: str = "", visible: bool = True) -> Iterator[str]:
    for head, body in declarations(text):
        while label := re.match(r"(public|protected|private): ?", head):
            visible, head = label[1] != "private", head[label.end() :]
        if not visible or not head or head.startswith("friend ") or head.endswith("= delete"):
            continue
        if space := re.fullmatch(r"namespace (\S+)", head):
            if space[1].split("::")[-1] in ("bootstrap", "packs"):
                yield from public_names(body)
        elif kind := re.match(r"(enum class|class|struct) (\w+)", head):
            if body:
                yield owner + kind[2]
            if kind[1] == "enum class":
                yield from (f"{kind[2]}::{name}" for name in re.findall(r"(?:^|,)\s*(\w+)", body))
            else:
                yield from public_names(body, f"{kind[2]}::", kind[1] == "struct")
        else:
            yield owner + re.findall(r"~?\w+", re.split(r"[(=]", head)[0])[-1]


def names_in(header: str) -> Iterator[str]:
    yield from re.findall(r"^#define (\w+)", header, re.M)
    yield from public_names(re.sub(r"^#(?:.*\\\n)*.*", "", COMMENT_OR_STRING.sub("", header), flags=re.M))


def use_of(name: str) -> str:
    owner, _, member = name.rpartition("::")
    if member == owner:
        return rf"constructible_v<{owner}\b|: {owner}\("
    if member == f"~{owner}":
        return rf"destruct(?:ible|or)_v<{owner}\b"
    if member == "operator":
        return rf"assignable_v<{owner}\b"
    return rf"\b{owner}(?:<\w+>)?::{member}\b" if owner else rf"\b{member}\b"


def missing(headers: list[str]) -> list[str]:
    programs = COMMENT_OR_STRING.sub("", "".join(path.read_text(encoding="utf-8") for path in FOLDER.glob("*.cpp")))
    counts = Counter(name for header in headers for name in names_in(header))
    return [name for name, count in counts.items() if len(re.findall(use_of(name), programs)) < count]


class Names(unittest.TestCase):
    def test_every_public_name_is_used(self) -> None:
        self.assertEqual(missing([path.read_text(encoding="utf-8") for path in HEADERS]), [])

    def test_every_argument_of_a_cmake_function_is_used(self) -> None:
        project = (FOLDER / "project/CMakeLists.txt").read_text(encoding="utf-8")
        for function, module in (("bootstrap_check", "BootstrapCheck"), ("bootstrap_reflect", "BootstrapReflect")):
            text = (ROOT / f"cmake/{module}.cmake").read_text(encoding="utf-8")
            (declared,) = re.findall(r"cmake_parse_arguments\(PARSE_ARGV 1 arg (.*)\)", text)
            used = " ".join(re.findall(rf"{function}\([^)]*", project)).split()
            self.assertEqual([word for word in re.findall(r"\w+", declared) if word not in used], [])

    def test_a_new_name_or_overload_is_noticed(self) -> None:
        header = """#define BOOTSTRAP_NEW 1
            namespace bootstrap {
            namespace detail { void hidden(); }
            enum class Severity { error, remark };
            class Plan { public: Context run() const; Context run(int times = {}) const { return {}; }
                         private: int secret_; };
            template <class T>
            [[nodiscard]] T novel();
            }"""
        self.assertEqual(missing([header]), ["BOOTSTRAP_NEW", "Severity::remark", "Plan::run", "novel"])


if __name__ == "__main__":
    unittest.main()
