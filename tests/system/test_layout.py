"""Includes under src/ point one way, and only the core that erases types may cast."""

import re
import unittest
from collections.abc import Iterator

from support import ROOT

# A folder may include its own layer and the ones before it.
LAYERS = [["support", "erasure"], ["source"], ["program"], ["formats"], ["compute"], ["reflect"], ["check"], ["run"],
          ["lsp"], ["cli"]]
LAYER_OF = {folder: layer for layer, folders in enumerate(LAYERS) for folder in folders}
# The registry knows nothing of files or their commands.
NEVER_INCLUDES = {"reflect": {"program", "formats", "compute"}, "compute": {"program", "formats"}}

# std::bit_cast and dynamic_cast are left out: the compiler or the run checks them, and neither takes a void*.
UNTYPED = re.compile(r"\b(?:static|reinterpret|const)_(?:pointer_)?cast\b|\bvoid\s*(?:const\s*)?\*")
MAY_CAST = ("src/erasure/", "include/bootstrap/detail/", "src/support/narrow.hpp")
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


if __name__ == "__main__":
    unittest.main()
