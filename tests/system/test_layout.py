"""The rules of docs/architecture.md that a search of the source can check."""

import re
import unittest
from collections import defaultdict
from collections.abc import Iterator

from support import ROOT

# A folder may include its own layer and the ones before it.
LAYERS = ["platform", "support", "erasure", "source", "graph", "values", "program", "formats", "compute", "catalog", "fit", "expand",
          "plan", "bind", "run", "api", "lsp", "cli", "reflect"]
LAYER_OF = {folder: layer for layer, folder in enumerate(LAYERS)}
STAGES = ("expand", "plan", "bind", "run")
NEVER_INCLUDES = {
    "compute": {"program", "formats"},
    # The registry knows nothing of files or their commands.
    "catalog": {"program", "formats", "compute"},
    "fit": {"program", "formats", "compute"},
    "expand": {"formats", "compute", "catalog", "fit"},
    "plan": {"program", "formats", "compute"},
    "bind": {"formats", "compute"},
    "reflect": set(LAYERS) - {"platform", "support", "source", "reflect"},
    "run": {"program", "formats", "compute", "expand", "bind"},
}
FORMAT_NAME = re.compile(r"spring|blueprint|syllad|paxter|xml", re.IGNORECASE)

# Casts of numbers and enumerators are left out, and so is dynamic_cast, which the run checks.
UNTYPED = re.compile(
    r"\b(?:reinterpret|const)_cast\b|_pointer_cast\b|\bstatic_cast<[^()]*[*&]\s*>\(|\bvoid\s*(?:const\s*)?\*"
)
NUMBER_BY_BITS = re.compile(r"bit_cast<(?!std::u?intptr_t>|HANDLE>)")
# libclang and the system hand a callback its state without a type, as the loader does a function.
MAY_CAST = ("src/erasure/", "include/bootstrap/detail/", "src/reflect/libclang.", "src/platform/rtti_itanium.",
            "src/platform/shared_library.", *(f"src/platform/{system}/{name}." for system in ("posix", "windows")
                                              for name in ("shared_library", "stack")))
OF_A_SYSTEM = re.compile(r"#include <(?:\w+/)?(?!utf8proc|getopt)\w+\.h>|\b__(?:builtin|int128|attribute|APPLE|linux)\w*|\b_WIN32\b")
# Their templates give an erased object its type back.
PUBLIC_HEADERS_THAT_CAST = tuple(
    f"include/bootstrap/{name}.hpp" for name in ("class_builder", "configurable", "context", "options")
)
COMMENT_OR_LITERAL = re.compile(r"""//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'""")


def sources(*folders: str) -> Iterator[tuple[str, str]]:
    for folder in folders:
        for path in sorted((ROOT / folder).rglob("*.[ch]pp")):
            yield path.relative_to(ROOT).as_posix(), path.read_text(encoding="utf-8")


class Layout(unittest.TestCase):
    def test_every_folder_has_a_layer(self) -> None:
        self.assertEqual({name.split("/")[1] for name, _ in sources("src")}, set(LAYER_OF))

    def test_includes_point_one_way(self) -> None:
        wrong = []
        for name, text in sources("src"):
            folder = name.split("/")[1]
            allowed = {other for other, layer in LAYER_OF.items() if layer <= LAYER_OF[folder]}
            allowed -= NEVER_INCLUDES.get(folder, set())
            for included in re.findall(r'#include "(.+)"', text):
                if included.split("/")[0] not in allowed:
                    wrong.append(f"{name} includes {included}")
        self.assertEqual(wrong, [])

    def test_casts_and_void_pointers_stay_in_the_core(self) -> None:
        wrong = [
            f"{name}: {found}"
            for name, text in sources("src", "include", "registry", "program", "samples")
            if not name.startswith(MAY_CAST + PUBLIC_HEADERS_THAT_CAST)
            for found in UNTYPED.findall(COMMENT_OR_LITERAL.sub("", text))
        ]
        self.assertEqual(wrong, [])

    def test_bit_cast_is_not_used_for_numbers(self) -> None:
        names = [name for name, text in sources("src") if NUMBER_BY_BITS.search(text) and not name.startswith(MAY_CAST)]
        self.assertEqual(names, [])

    def test_what_depends_on_the_system_is_in_one_folder(self) -> None:
        found = [(name, part) for name, text in sources("src") if not name.startswith("src/platform/")
                 for part in OF_A_SYSTEM.findall(COMMENT_OR_LITERAL.sub("", text)) if "<fmt/" not in part]
        self.assertEqual(found, [])

    def test_no_stage_names_a_format(self) -> None:
        folders = [f"src/{stage}" for stage in STAGES]
        self.assertEqual([(name, found) for name, text in sources(*folders) for found in FORMAT_NAME.findall(text)], [])

    def test_no_class_of_a_stage_or_the_boot_parser_is_spread_over_files(self) -> None:
        for folder in (*STAGES, "formats/boot"):
            files = defaultdict(set)
            for name, text in sources(f"src/{folder}"):
                for owner in re.findall(r"^(?:\w[^(\n]*[ *&])?([A-Z]\w*)::~?\w+\(", text, re.MULTILINE):
                    if name.endswith(".cpp"):
                        files[owner].add(name)
            self.assertTrue(files)
            self.assertEqual({owner: names for owner, names in files.items() if len(names) > 1}, {})

    def test_a_switch_over_commands_or_values_has_no_default(self) -> None:
        switches = [
            (name, body)
            for name, text in sources("src")
            for _, body in re.findall(r"^( *)switch \(.*\n((?:.*\n)*?)\1}", text, re.MULTILINE)
            if re.search(r"case (?:(?:Command::|Step::)?Op|(?:Value|Operand)::Kind)::", body) and "compute/" not in name
        ]
        self.assertTrue(switches)
        self.assertEqual([name for name, body in switches if "default:" in body], [])


if __name__ == "__main__":
    unittest.main()
