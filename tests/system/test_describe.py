"""`describe`: what it says of a registry, and that its blocks work."""

import json
import re
import unittest
from pathlib import Path
from typing import Any

from support import BUILD, PROGRAM, FolderTest

PROBE = BUILD / "tests/unit/probe"
ODD = BUILD / "tests/system/odd_classes"
PLACEHOLDER = re.compile(r"(reference |configure )?<((?:[^<>]|<[^<>]*>)+)>")
FILLINGS = {"text": "abc", "path": "a/b", "integer": "7", "number": "0.5", "true or false": "true", "character": "x",
            "duration": "2s", "hex": "4a", "date and time": "2027-03-01", "probe::Endpoint": "host:1"}


class Describe(FolderTest):
    def manual(self, program: Path, *arguments: str) -> Any:
        return json.loads(self.succeed(program, "describe", "--json", *arguments))

    def page(self, program: Path, name: str) -> Any:
        (page,) = self.manual(program, name)["classes"]
        return page

    def filled(self, manual: Any, page: Any) -> str:
        """The block with its placeholders filled, after the objects that it refers to."""
        pages = {entry["name"]: entry for entry in manual["classes"]}
        values = {entry["name"]: entry["values"] for entry in manual["types"]}
        values |= {name: entry["classes_that_fit"] for name, entry in pages.items()}
        earlier: list[str] = []

        def fill(placeholder: re.Match[str]) -> str:
            keyword, name = placeholder.groups()
            if name == "object.method":
                return "null"
            if not keyword:
                return FILLINGS.get(name) or values[name][0]
            chosen = next(fit for fit in values[name] if not pages[fit]["constructors"][0]["parameters"])
            if keyword == "configure ":
                return f'configure "{chosen}"'
            earlier.append(f'configure "{chosen}" given{len(earlier)} end\n')
            return f"reference given{len(earlier) - 1}"

        head, items = page["example"].split("\n", 1)
        items = PLACEHOLDER.sub(fill, items)
        return "".join(earlier) + f"{head}\n{items}"

    def test_every_block_passes_check_once_filled(self) -> None:
        for program in (PROBE, PROGRAM, ODD):
            manual = self.manual(program)
            text = self.succeed(program, "describe")
            self.assertGreater(len(manual["classes"]), 5)
            for page in manual["classes"]:
                with self.subTest(page["name"]):
                    self.assertEqual(page["example"] is not None, bool(page["constructors"] or page["factories"]))
                    if page["example"] is None:
                        continue
                    self.assertIn("".join(f"    {line}\n" for line in page["example"].splitlines()), text)
                    block = self.filled(manual, page)
                    for version in (block, block.replace("# with", "with")):
                        self.assertEqual(self.call(program, "check", "--strict", "-", stdin=version), (0, "", ""), version)

    def test_the_shape_of_the_json(self) -> None:
        parameter = {"name": "path", "type": "std::filesystem::path", "takes_list": False}
        overload = {"signature": "odd::Made::open(const std::filesystem::path& path)", "parameters": [parameter],
                    "appends": False, "inherited_from": None, "doc": None}
        page = {"name": "odd::Made", "other_names": [], "doc": None, "bases": [], "classes_that_fit": ["odd::Made"],
                "makes": None, "constructors": [], "fields": [], "factories": [{"name": "open", "overloads": [overload]}],
                "properties": [], "methods": [], "members": [], "left_out": [],
                "example": "configure odd::Made::open made\n  construct path: <path>\nend\n"}
        self.assertEqual(self.manual(ODD, "Made"), {"classes": [page], "types": []})

    def test_classes_and_types_are_sorted(self) -> None:
        manual = self.manual(PROBE)
        names = [page["name"] for page in manual["classes"]]
        self.assertEqual(names, sorted(set(names)))
        self.assertEqual(manual["types"], [
            {"name": "probe::Endpoint", "kind": "converted", "values": []},
            {"name": "probe::Level", "kind": "enum", "values": ["debug", "info", "very_loud"]},
            {"name": "probe::Look", "kind": "flags", "values": ["destructive", "suggested", "disabled"]},
            {"name": "probe::Mode", "kind": "flags", "values": ["read", "write", "append"]}])

    def test_a_whole_page(self) -> None:
        self.assertEqual(self.succeed(ODD, "describe", "Derived"), """odd::Derived
  Bases: odd::Base

  Constructors
    odd::Derived()

  Properties
    with size  int
    with size  std::string

  Members
    reference NAME.size  int  (from odd::Base)

  To paste
    configure odd::Derived derived
      # with size <integer>
    end
""")

    def test_lists_appending_and_inheritance_are_marked(self) -> None:
        limits = self.succeed(PROBE, "describe", "Limits")
        self.assertRegex(limits, r"with tags +std::vector<std::string> +\(a list\)\n +with tags +std::string +\(adds one\)")
        self.assertRegex(limits, r"probe::Limits\(max_size: int, label: [^)]+\), each optional")
        self.assertRegex(self.succeed(PROBE, "describe", "Bud"), r"with child .*\(adds one; from probe::Leaf\)")
        self.assertIn("std::chrono::duration<int, std::milli>", self.succeed(ODD, "describe", "Shapes"))

    def test_what_no_file_can_reach_is_left_out(self) -> None:
        self.assertEqual(self.page(PROBE, "Fork")["properties"], [])
        self.assertEqual(self.page(PROBE, "RawFactory")["properties"], [])
        factory = self.page(PROBE, "Factory")
        self.assertEqual((factory["makes"], factory["methods"]), ("probe::Leaf", []))
        self.assertEqual([entry["name"] for entry in factory["properties"]], ["size"])

    def test_classes_that_fit(self) -> None:
        self.assertEqual(self.page(PROBE, "Leaf")["classes_that_fit"],
                         [f"probe::{name}" for name in ("Bud", "Factory", "Graft", "Leaf", "RawFactory", "Shoot", "Twig")])
        self.assertIn("It has no constructor.\n  Classes that fit: http::Text\n", self.succeed(PROGRAM, "describe", "Handler"))
        self.assertEqual(self.succeed(ODD, "describe", "Port"), "Types\n  odd::Port\n    an object of: odd::Serial\n")

    def test_a_doc_keeps_its_lines_and_cannot_act_on_a_terminal(self) -> None:
        self.assertIn("odd::Serial\n  First line.\n  Second <U+001B>[31m line.\n  Also named: RS232\n",
                      self.succeed(ODD, "describe", "RS232"))

    def test_a_name_resolves_as_in_a_file(self) -> None:
        for name in ("Leaf", "probe::Leaf", "::probe::Leaf", "com.acme.Leaf", "Leaf::twice"):
            self.assertEqual(self.page(PROBE, name)["name"], "probe::Leaf")
        self.assertIn("flags, joined with |: read, write, append", self.succeed(PROBE, "describe", "Mode"))
        self.assertIn("converter", self.succeed(PROBE, "describe", "probe::Endpoint"))

    def test_an_unknown_name_is_status_1(self) -> None:
        for name, part in (("Laef", "did you mean 'Leaf'?"), ("Levle", "did you mean 'probe::Level'?"),
                           ("Leaf::twise", "did you mean 'Leaf::twice'?"), ("Twin", "candidate: probe::north::Twin"),
                           ("Zzzzzz", "shows every class"), ("::", "[unknown-class]")):
            with self.subTest(name):
                self.assert_fails(self.call(PROBE, "describe", name), 1, part)


if __name__ == "__main__":
    unittest.main()
