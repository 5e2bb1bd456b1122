"""Completion. Most texts are tried both as an unfinished file and with more after the cursor."""

import unittest

from client import CURSOR, EditorTest, edited

ITEMS = {"with", "construct", "call", "finally", "end"}
STATEMENTS = {"configure", "let", "import", "define", "for", "if", "extend", "autowire", "barrier"}
KEYWORD = 14
EARLIER = "let n 5 let word hello configure Leaf leaf end configure Twig twig construct t end configure Show show end\n"


class Completion(EditorTest):
    def items(self, marked: str, name: str = "a.boot") -> list:
        return self.ask_at("completion", marked, name)["items"]

    def labels(self, marked: str, keywords: bool = False) -> set[str]:
        def found(text: str) -> set[str]:
            return {item["label"] for item in self.items(text) if (item["kind"] == KEYWORD) == keywords}

        alone = found(marked)
        self.assertEqual(found(marked + "\nend\n\nconfigure Leaf later end\n"), alone)
        return alone

    def accept(self, marked: str, label: str) -> str:
        [item] = [item for item in self.items(marked) if item["label"] == label]
        return edited(marked.replace(CURSOR, ""), item["textEdit"])

    def test_the_fields_of_an_aggregate_in_a_map(self) -> None:
        self.assertEqual(self.labels("configure Show with limits { ‸"), {"max_size:", "label:", "timeout:", "tags:"})
        self.assertEqual(self.labels(EARLIER + "configure Show with limits { max_size: reference ‸"), {"n"})
        self.assertEqual(self.labels(EARLIER + "configure Show with limits [ reference ‸"), {"n"})

    def test_the_methods_that_fit_a_callback_come_first(self) -> None:
        self.assertIn("leaf", self.labels(EARLIER + "configure Emitter with on_done reference ‸"))
        found = self.labels(EARLIER + "configure Emitter with on_done reference leaf.‸")
        self.assertLessEqual({"open", "close"}, found)
        self.assertNotIn("notify", found)

    def test_defines_and_their_parameters(self) -> None:
        door = "define Door takes name takes width or 1 configure Leaf hinge end configure Holder end end\n"
        self.write("parts.boot", door)
        for before in (door, "import parts.boot\n"):
            with self.subTest(before):
                self.assertIn("Door", self.labels(before + "configure ‸"))
                self.assertEqual(self.labels(before + "configure Door construct ‸"), {"name:", "width:"})
                self.assertEqual(self.labels(before + "configure Door construct name: a construct ‸"), {"width:"})
                self.assertIn("show", self.labels(before + "configure Door call ‸"))
                self.assertEqual(self.labels(before + "configure Door d construct a end let x reference ‸"), {"d"})
        self.assertNotIn("Door", self.labels("define Door configure ‸"))

    def test_the_names_of_a_body(self) -> None:
        body = "let n 5 define Door takes width configure Leaf hinge end for i in [1, 2] configure Leaf with "
        self.assertEqual(self.labels(body + "size reference ‸"), {"n", "width", "i"})
        self.assertIn("hinge", self.labels(body + "peer reference ‸"))
        self.assertEqual(self.labels("for i in [1] let a 1 end if off let b 1 else let c 1 let d reference ‸"), {"c"})

    def test_extends_makers_paths_and_lists_of_all(self) -> None:
        self.assertEqual(self.labels(EARLIER + "extend ‸"), {"leaf", "twig", "show"})
        self.assertIn("peer", self.labels(EARLIER + "extend twig with ‸"))
        self.assertEqual(self.labels(EARLIER + "configure reference ‸"), {"leaf", "twig", "show"})
        self.assertEqual(self.labels(EARLIER + "configure reference leaf.‸"), {"spawn", "inner"})
        self.assertIn("open", self.labels(EARLIER + "configure reference leaf.spawn call ‸"))
        self.assertEqual(self.labels("configure Holder with limits.‸"), {"max_size", "label", "timeout", "tags"})
        self.assertEqual(self.labels("configure Show with leaves reference ‸"), {"all<Leaf>"})
        self.assertIn("all<Twig>", self.labels("for a in reference all<T‸"))

    def test_import_paths(self) -> None:
        for name in ("a.boot", "b.xml", "notes.txt", ".hidden.boot", "parts/c d.boot", "parts/e.syd"):
            self.write(name, "")
        self.assertEqual(self.labels("import ‸"), {"b.xml", "parts/"})
        self.assertEqual(self.labels("import parts/‸"), {"parts/c d.boot", "parts/e.syd"})
        self.assertEqual(self.accept("import parts/‸", "parts/c d.boot"), 'import "parts/c d.boot"')
        self.assertEqual(self.accept('import "parts/e‸"', "parts/e.syd"), 'import "parts/e.syd"')

    def test_keywords(self) -> None:
        for text, keywords in (
            ("‸", STATEMENTS),
            ("configure Leaf end\nconf‸", STATEMENTS),
            ("let a env A ‸", STATEMENTS | {"or"}),
            ("define A\n  ‸", STATEMENTS - {"import"} | {"takes", "end"}),
            ("if on\n  ‸", STATEMENTS | {"elif", "else", "end"}),
            ("configure Leaf a end extend a ‸", ITEMS - {"construct"}),
            ("configure Leaf ‸", ITEMS),
            ("configure Leaf a\n  wi‸", ITEMS),
            ("configure Leaf a\n  with size 1\n  ‸", ITEMS),
            ("configure Leaf a\n  call open\n  ‸", ITEMS),
            ("configure Factory a ‸", {"with", "end"}),
            ("configure Leaf with size ‸", {"reference", "env", "text", "eval", "escaped"}),
            ("configure Leaf with peer ‸", {"reference", "configure", "null", "env", "text", "eval", "escaped"}),
        ):
            with self.subTest(text):
                self.assertEqual(self.labels(text, keywords=True), keywords)

    def test_nothing_in_comments_strings_or_new_names(self) -> None:
        for text in ("# conf‸", "/* conf‸ */", 'let a "with ‸"', 'let a @"with ‸"@', "let ‸", "let a env ‸", "configure Nope with ‸"):
            with self.subTest(text):
                self.assertEqual(self.items(text), [])

    def test_classes_and_factories(self) -> None:
        self.assertLessEqual({"Leaf", "Leaf::twice", "Show", "north::Twin", "south::Twin"}, self.labels("configure ‸"))
        self.assertNotIn("Twin", self.labels("configure Tw‸"))
        self.assertEqual(self.accept("configure probe::Le‸ end", "probe::Leaf"), "configure probe::Leaf end")
        self.assertEqual(self.accept("configure Leaf::‸", "Leaf::twice"), "configure Leaf::twice")

    def test_a_nested_class_fits(self) -> None:
        self.assertEqual(self.labels("configure Show with left configure ‸"), {"Left", "Diamond"})

    def test_properties_and_methods(self) -> None:
        properties = {"borrowed", "child", "note", "notify", "owned", "peer", "size", "spawn"}
        self.assertEqual(self.labels("configure Twig a\n  with ‸"), properties)
        self.assertEqual(self.labels("configure Show with leaves [configure Leaf with s‸"), properties)
        self.assertEqual(self.labels("configure Leaf with peer configure Top end with ‸"), properties)
        self.assertEqual(self.labels("configure Leaf a\n  with peer configure Top\n    with ‸"), {"id"})
        self.assertLessEqual({"open", "close"}, self.labels("configure Leaf finally ‸"))
        self.assertIn("set_id(int)", self.items("configure Top with ‸")[0]["detail"])

    def test_labels(self) -> None:
        self.assertEqual(self.labels("configure Pick construct ‸"), {"host:", "port:", "true", "false"})
        self.assertEqual(self.labels("configure Pick construct port: 1 construct ‸"), {"host:"})
        self.assertEqual(self.labels("configure Limits construct 1 construct ‸"), {"label:", "timeout:", "tags:"})

    def test_constants(self) -> None:
        self.assertEqual(self.labels("configure Show with level ‸"), {"debug", "info", "very_loud"})
        self.assertEqual(self.labels("configure Show with flag t‸"), {"true", "false"})
        self.assertEqual(self.labels("configure Show with level env L or ‸"), {"debug", "info", "very_loud"})
        self.assertEqual(self.labels("configure Gadget with lights { ‸"), {"red", "green"})
        self.assertEqual(self.labels("configure Gadget with lights { red: ‸"), {"true", "false"})
        self.assertEqual(self.accept("configure Gadget with colours [red,‸] end", "green"), "configure Gadget with colours [red,green] end")
        self.assertEqual(self.accept("configure Show with mode read|w‸", "write"), "configure Show with mode read|write")
        self.assertEqual(self.accept("configure Show with mode r‸|write", "read"), "configure Show with mode read|write")

    def test_references_whose_type_fits(self) -> None:
        for text, names in (
            ("configure Leaf me with peer reference ‸", {"leaf", "twig"}),
            ("configure Leaf me with peer ‸", {"reference leaf", "reference twig"}),
            ("configure Leaf with owned reference ‸", set()),
            ("configure Leaf with size reference ‸", {"n"}),
            ("configure Leaf with note reference w‸", {"n", "word"}),
            ("configure Show call pair a reference ‸", {"n"}),
            ("configure Pick construct port: reference ‸", {"n"}),
            ("configure Show with leaves [reference leaf, reference ‸", {"leaf", "twig"}),
            ("configure Leaf me with child configure Leaf in end with peer reference ‸", {"leaf", "twig", "in"}),
            ("configure Leaf me with child configure Leaf in with peer reference ‸", {"leaf", "twig"}),
            ("configure Show leaf end configure Factory made end configure Leaf with peer reference ‸", {"twig", "made"}),
            ("let me reference ‸", {"n", "word", "leaf", "twig", "show"}),
        ):
            with self.subTest(text):
                self.assertEqual(self.labels(EARLIER + text), names)

    def test_names_of_other_files(self) -> None:
        self.write("b.blp", "using Gtk 4.0;\n$Leaf theirs {}")
        self.write("c.boot", "configure Leaf too_late end")
        self.assertEqual([item["label"] for item in self.items("import b.blp configure Leaf with peer reference ‸ x end import c.boot")],
                         ["theirs"])
        self.open("configure Leaf before end import part.boot configure Leaf after end")
        self.assertEqual([item["label"] for item in self.items("configure Leaf with peer reference ‸", "part.boot")], ["before"])

    def test_members(self) -> None:
        self.assertEqual([item["label"] for item in self.items(EARLIER + "configure Leaf with note reference leaf.‸")], ["name", "inner", "length"])
        self.assertEqual(self.labels("configure Gadget g end configure Leaf with size reference g.inner.d‸"), {"depth"})
        self.assertEqual(self.accept(EARLIER + "let a reference leaf.n‸", "name"), EARLIER + "let a reference leaf.name")

    def test_the_whole_word_is_replaced(self) -> None:
        self.assertEqual(self.accept("\ufeffconfigure Leaf with note 😀 with si‸xx 1 end", "size"), "\ufeffconfigure Leaf with note 😀 with size 1 end")

    def test_quotes_where_a_name_needs_them(self) -> None:
        self.assertEqual(self.accept("configure Gadget with t‸", "top speed"), 'configure Gadget with "top speed"')
        start = 'configure Leaf "grid.cfg" end configure Leaf with peer reference '
        for typed in ("‸", "gr‸", '"gr‸', '"gr‸"'):
            self.assertEqual(self.accept(start + typed, "grid.cfg"), start + '"grid.cfg"')


if __name__ == "__main__":
    unittest.main()
