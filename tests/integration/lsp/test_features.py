"""Hover, definitions, symbols, semantic tokens and formatting."""

import subprocess
import unittest

from client import PROBE, EditorTest, cut, edited

NESTED = "import b.boot\nlet n 1\nconfigure Leaf a\n  with peer configure Twig\n    with peer configure Leaf c end\n  end\nend\n"


class Hover(EditorTest):
    def hover(self, marked: str) -> str:
        return self.ask_at("hover", marked)["contents"]["value"]

    def test_markdown(self) -> None:
        self.assertEqual(self.hover("configure Gad‸get end"), "```cpp\nclass odd::Gadget\nodd::Gadget()\n```\n\nHolds a vector\\<Colour>.")

    def test_plain_text(self) -> None:
        self.start({})
        for text, shown in (
            ("configure ‸Twig", "class probe::Twig : probe::Leaf\nprobe::Twig()\nprobe::Twig(std::string)"),
            ("configure Leaf::twice‸", "class probe::Leaf\nprobe::Leaf::twice(const std::string&)"),
            ("configure Twig with Si‸ze", "set_size(int)\n\nA property of probe::Leaf."),
            ('configure Gadget with "top‸ speed" 1 end', "int top speed\n\nA property of odd::Gadget.\n\nHolds a vector<Colour>."),
            ("configure Show call pa‸ir a 1 end", "pair(const std::string&, int)\n\nA method of probe::Show."),
            ("configure Pick construct po‸rt: 1", "int port"),
            ("configure Gadget g end\nlet a reference ‸g", "odd::Gadget g\n\nHolds a vector<Colour>.\n\nDefined in a.boot, line 1."),
            ("configure Leaf g end let a reference g.na‸me", "std::string name()\n\nA member of probe::Leaf."),
            ("\nlet n env N or 5\nlet a reference ‸n", "let n env N or 5\n\nDefined in a.boot, line 2."),
        ):
            with self.subTest(text):
                self.assertEqual(self.ask_at("hover", text)["contents"], {"kind": "plaintext", "value": shown})

    def test_defines_parameters_and_loop_names(self) -> None:
        self.start({})
        door = "define Door\n  takes width or 1\n  configure Leaf with size reference width end\nend\n"
        for text, shown in (
            (door + "configure Do‸or end", "define Door\n  takes width or 1\n\nMakes a probe::Leaf.\n\nDefined in a.boot, line 1."),
            (door + "configure Door construct wi‸dth: 2 end", "takes width or 1\n\nDefined in a.boot, line 2."),
            (door.replace("reference width", "reference wi‸dth"), "takes width or 1\n\nDefined in a.boot, line 2."),
            (door + "configure Door with si‸ze 2 end", "set_size(int)\n\nA property of probe::Leaf."),
            ('for n in env N or [1]\n  let a text "@‸n"\nend', "for n in env N or [1]\n\nDefined in a.boot, line 1."),
            ("configure Holder with limits.la‸bel a end", "std::string label\n\nA property of probe::Limits."),
        ):
            with self.subTest(text):
                self.assertEqual(self.ask_at("hover", text)["contents"]["value"], shown)

    def test_the_chosen_overload_comes_first(self) -> None:
        self.assertEqual(self.hover("configure ‸Pick construct 1.5 end").split("\n")[2], "probe::Pick(double)")

    def test_nothing(self) -> None:
        for text in ("‸", "# ‸Leaf", "configure ‸Nope end", "configure Leaf with ‸nope 1 end", "let a reference ‸nope"):
            self.assertIsNone(self.ask_at("hover", text))


class Definition(EditorTest):
    def test_the_one_that_holds_there(self) -> None:
        for text, line in (
            ("let a 1\nlet a 2\nlet b reference ‸a\nlet a 3", 1),
            ("configure Leaf a end\nconfigure Leaf a with peer reference a‸ end", 0),
            ("configure Leaf with child reference ‸a\nwith peer configure Leaf a end end", 1),
            ('configure Leaf "\u00e9" end\nlet b reference ‸e\u0301.name', 0),
            ("let a 1\nfor a in [1]\nlet b reference ‸a end", 1),
            ("let a 1\nfor a in [1] end\nlet b reference ‸a", 0),
            ("let a 1\ndefine A\ntakes a\nconfigure Show with int reference ‸a end end", 2),
            ("let a 1\ndefine A configure Show with int reference ‸a end end\nlet a 2 configure A end", 0),
            ("define A configure Leaf end end\ndefine A configure ‸A end end", 0),
            ("define A configure Leaf end end\ndefine A configure A end end\nconfigure ‸A end", 1),
            ('for n in [x]\nconfigure Leaf text "@|n|_leaf" end end\nextend ‸x_leaf end', 1),
            ("if off let a 1\nelse let a 2 end\nlet b reference ‸a", 1),
            ('\nlet port 1\nlet b text "at @po‸rt"', 1),
        ):
            with self.subTest(text):
                found = self.ask_at("definition", text)
                self.assertEqual((found["uri"], found["range"]["start"]["line"]), (self.uri(), line))

    def test_in_other_formats(self) -> None:
        beans = '<beans xmlns="http://www.springframework.org/schema/beans">\r\n{}</beans>'
        self.write("outer.xml", beans.format('<import resource="inner.xml"/>'))
        for imported, name, text in (
            ("b.boot", "b.boot", "let a 😀 let far 1"),
            ("b.blp", "b.blp", "using Gtk 4.0;\n$Leaf far {}"),
            ("b.syd", "b.syd", "\nInteger far = 1;\n"),
            ("outer.xml", "inner.xml", beans.format('<bean id="far" class="Leaf"/>')),
        ):
            with self.subTest(name):
                self.write(name, text)
                found = self.ask_at("definition", f"import {imported} let x reference ‸far")
                self.assertEqual((found["uri"], cut(text, found["range"]).strip('"')), (self.uri(name), "far"))

    def test_a_define_in_another_file(self) -> None:
        for name, text in (("b.boot", "\ndefine Door configure Leaf end end"),
                           ("b.xml", '<bootstrap><define name="Door"><configure class="Leaf"/></define></bootstrap>')):
            with self.subTest(name):
                self.write(name, text)
                found = self.ask_at("definition", f"import {name} configure ‸Door end")
                self.assertEqual((found["uri"], cut(text, found["range"])), (self.uri(name), "Door"))

    def test_the_file_of_an_import(self) -> None:
        self.write("b.boot", "")
        self.assertEqual(self.ask_at("definition", "import b.boot import ./b.‸boot")["uri"], self.uri("b.boot"))
        self.assertIsNone(self.ask_at("definition", "import c.‸boot"))


class Outline(EditorTest):
    def test_nested(self) -> None:
        def brief(symbols: list) -> list:
            return [(one["name"], cut(NESTED, one["selectionRange"]), one["range"]["end"]["line"], brief(one.get("children", [])))
                    for one in symbols]

        self.open(NESTED)
        self.assertEqual(brief(self.ask("documentSymbol")), [
            ("b.boot", "b.boot", 0, []), ("n", "n", 1, []), ("a", "a", 6, [("Twig", "Twig", 5, [("c", "c", 4, [])])])])

    def test_flat_for_a_plain_client(self) -> None:
        self.start({})
        self.open(NESTED)
        self.assertEqual([(one["name"], one.get("containerName"), one["location"]["uri"]) for one in self.ask("documentSymbol")[2:]],
                         [("a", None, self.uri()), ("Twig", "a", self.uri()), ("c", "Twig", self.uri())])

    def test_semantic_tokens(self) -> None:
        text = '/* 😀\r\n\r\nb */ configure Pick p construct port: -1 with end "x\r\ny" call go reference q.r end'
        self.open(text)
        data = self.ask("semanticTokens/full")["data"]
        types = self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        line, column, tokens = 0, 0, []
        for lines, columns, length, kind, modifiers in zip(*[iter(data)] * 5):
            line, column = line + lines, columns + (0 if lines else column)
            span = {"start": {"line": line, "character": column}, "end": {"line": line, "character": column + length}}
            tokens.append(f"{cut(text, span)}={types[kind]}{'!' * modifiers}")
        self.assertEqual(" ".join(tokens),
                         "/* 😀=comment b */=comment configure=keyword Pick=class p=variable! construct=keyword port=parameter "
                         '-1=number with=keyword end=property "x=string y"=string call=keyword go=method reference=keyword '
                         "q=variable r=property end=keyword")


class Formatting(EditorTest):
    def edits(self, text: str) -> list:
        self.open(text)
        return self.ask("formatting", options={"tabSize": 8, "insertSpaces": False})

    def test_as_fmt_does_with_the_buffers_line_ends(self) -> None:
        for text in ("let a 1\nconfigure   Leaf a # 😀\nwith size 1\nend\nlet b 2\n", "let   a 1\n", "\n\nlet a 1\nlet b 2", "let a 1\n\n\n"):
            wanted = subprocess.run([PROBE, "fmt", "-"], input=text, capture_output=True, encoding="utf-8", check=True).stdout
            for mark, line_end in (("", "\n"), ("\ufeff", "\r\n"), ("", "\r")):
                with self.subTest(text=text, line_end=line_end):
                    buffer = mark + text.replace("\n", line_end)
                    [edit] = self.edits(buffer)
                    self.assertEqual(edited(buffer, edit), mark + wanted.replace("\n", line_end))
            self.assertEqual(self.edits(wanted), [])

    def test_a_fault_of_syntax_or_another_format_is_left_alone(self) -> None:
        self.assertEqual(self.edits("configure   Leaf"), [])
        self.open("using   Gtk 4.0;", "b.blp")
        self.assertIsNone(self.ask("formatting", "b.blp"))


if __name__ == "__main__":
    unittest.main()
