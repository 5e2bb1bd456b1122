"""Diagnostics across files and buffers, and their quick fixes."""

import json
import os
import unittest

from client import RICH, EditorTest, cut, edited

USES_B = "import b.boot\nconfigure Leaf with peer reference b end\n"
BEANS = '<beans xmlns="http://www.springframework.org/schema/beans">{}</beans>'


class Diagnostics(EditorTest):
    def test_all_of_one(self) -> None:
        self.open("let a 1\nlet a 2\nconfigure Show with level debgu end")
        warning, error = self.diagnostics()
        self.assertEqual((warning["severity"], warning["code"]), (2, "redefinition"))
        self.assertEqual((error["severity"], error["code"], error["source"]), (1, "bad-value", "bootstrap"))
        self.assertEqual(error["range"], {"start": {"line": 2, "character": 26}, "end": {"line": 2, "character": 31}})
        self.assertEqual(error["message"].split("\n")[1:3], ["did you mean 'debug'?", "the names are: debug, info, very_loud"])

    def test_a_buffer_stands_in_for_its_file_until_it_is_closed(self) -> None:
        self.write("b.boot", "configure Leaf b end")
        self.open(USES_B)
        self.assertEqual(self.codes(), [])
        self.open("configure Leaf c end", "b.boot")
        self.assertEqual(self.codes(), ["unknown-reference"])
        self.change({"text": "configure Show b end"}, name="b.boot")
        self.assertEqual(self.codes(), ["type-mismatch"])
        self.notify("didClose", "b.boot")
        self.assertEqual(self.codes(), [])

    @unittest.skipIf("BOOTSTRAP_ON_WINDOWS" in os.environ, "std::filesystem of MinGW resolves no link")
    def test_a_buffer_is_found_through_a_link_and_without_a_file(self) -> None:
        (self.folder / "link").symlink_to(self.folder)
        self.open("configure Leaf b end", "b.boot")
        self.open("import link/b.boot import ./b.boot " + USES_B)
        self.assertEqual((self.codes(), self.codes("b.boot")), ([], []))

    def test_a_change_on_disk(self) -> None:
        self.open(USES_B)
        self.assertEqual(self.codes(), ["unreadable-file"])
        self.write("b.boot", "configure Leaf b end")
        self.client.send(method="workspace/didChangeWatchedFiles", params={"changes": []})
        self.assertEqual(self.client.receive()["params"]["diagnostics"], [])

    def test_a_fault_shows_in_its_file_and_at_each_import_on_the_way(self) -> None:
        self.write("b.boot", "import sub/c.boot configure Leaf b end")
        self.write("sub/c.boot", "\nconfigure Laef end")
        self.open(USES_B)
        [at_import] = self.diagnostics()
        [fault] = self.diagnostics("sub/c.boot")
        self.assertEqual(cut(USES_B, at_import["range"]), "b.boot")
        self.assertEqual(at_import["message"], "this import has 1 error, at c.boot:2:11: no class is registered as 'Laef'")
        self.assertEqual(at_import["relatedInformation"][0]["location"], {"uri": self.uri("sub/c.boot"), "range": fault["range"]})
        self.assertEqual(self.codes("b.boot"), ["unknown-class"])
        self.notify("didClose", "a.boot")
        self.assertEqual([self.codes(name) for name in ("a.boot", "b.boot", "sub/c.boot")], [[], [], []])

    def test_buffers_of_every_format(self) -> None:
        self.write("outer.xml", BEANS.format('<import resource="inner.xml"/>'))
        self.write("outer.syd", 'import "inner.syd";\n')
        for imported, name, text, wrong, right in (
            ("b.blp", "b.blp", "using Gtk 4.0;\n$Laef b {}", "Laef", "Leaf"),
            ("b.xml", "b.xml", '<?xml version="1.0" encoding="ISO-8859-1"?>' + BEANS.format('<bean id="é" class="Laef"/>'), "Laef", "Leaf"),
            ("outer.xml", "inner.xml", BEANS.format('<bean id="b" class="Laef"/>'), "Laef", "Leaf"),
            ("outer.syd", "inner.syd", "Integer b = nothing;\n", "nothing", "1"),
        ):
            with self.subTest(name):
                self.open(f"import {imported}")
                self.open(text, name)
                self.assertEqual([cut(text, found["range"]).strip('$"') for found in self.diagnostics(name)], [wrong])
                self.assertEqual(self.codes(), self.codes(name))
                self.change({"text": text.replace(wrong, right)}, name=name)
                self.assertEqual((self.codes(), self.codes(name)), ([], []))

    def test_a_fragment_is_judged_where_it_is_imported(self) -> None:
        self.open("configure Leaf with peer reference first end", "b.boot")
        self.assertEqual(self.codes("b.boot"), ["unknown-reference"])
        self.open("configure Leaf first end import b.boot")
        self.assertEqual((self.codes(), self.codes("b.boot")), ([], []))
        self.notify("didClose", "a.boot")
        self.assertEqual(self.codes("b.boot"), ["unknown-reference"])

    def test_two_importers_report_a_fault_once(self) -> None:
        self.write("b.boot", "configure Laef b end")
        self.open(USES_B)
        self.open(USES_B, "c.boot")
        self.assertEqual(self.codes("b.boot"), ["unknown-class"])

    def test_a_cycle(self) -> None:
        self.open("import b.boot")
        self.open("import ./a.boot", "b.boot")
        self.assertEqual((self.codes(), self.codes("b.boot")), (["cycle"], ["cycle"]))

    def test_a_pipe_is_not_read(self) -> None:
        os.mkfifo(self.folder / "b.boot")
        self.open(USES_B)
        self.assertEqual(self.codes(), ["unreadable-file"])

    def test_an_unset_variable_is_no_error(self) -> None:
        self.write("b.xml", BEANS.format('<bean class="Leaf"><property name="size" value="${lsp.unset}"/></bean>'))
        self.open('import b.xml let n env LSP_UNSET configure Leaf with size eval "n + 1" with note text "@n" end\n'
                  "import env LSP_UNSET configure Leaf with peer reference theirs end")
        self.assertEqual(self.diagnostics(), [])

    def test_the_environment_is_never_shown(self) -> None:
        self.start(RICH, LSP_SECRET="hunter2")
        self.write("hunter2", "configure Laef theirs end")
        self.write("b.xml", BEANS.format('<bean id="b" class="Leaf"/><alias name="b" alias="${lsp.secret}"/>'))
        text = ("let n env LSP_SECRET import reference n import b.xml "
                "configure Leaf with size reference n with peer reference theirs end")
        self.open(text)
        self.assertEqual(self.codes(), ["unknown-class", "bad-value"])
        for column in range(len(text)):
            for method in ("hover", "definition", "completion"):
                self.ask(method, position={"line": 0, "character": column})
        self.assertNotIn("hunter2", json.dumps(self.client.received))


class QuickFixes(EditorTest):
    def actions(self, text: str, **context: object) -> list:
        self.open(text)
        first = self.diagnostics()[0]
        return self.ask("codeAction", range=first["range"], context={"diagnostics": [first], **context})

    def fixed(self, text: str) -> list[str]:
        return [edited(text, action["edit"]["changes"][self.uri()][0]) for action in self.actions(text)]

    def test_each_kind_of_suggestion(self) -> None:
        start = 'let count 1 configure Leaf leaf end configure Leaf "grid.cfg" end\n'
        long = "x" * 100
        for form, wrong, right in (
            ("configure % end", "Laef", "Leaf"),
            ("configure % construct a end", "Leaf::twise", "Leaf::twice"),
            ("% Leaf end", "Configure", "configure"),
            ("configure Leaf a\n  % size 1\nend", "wiht", "with"),
            ("configure Leaf a\n  call open\n  % close\nend", "Call", "call"),
            ("configure Leaf a with size 1 %", "edn", "end"),
            ("configure Leaf with % 1 end", "sise", "size"),
            ("configure Gadget with % 1 end", "topspeed", '"top speed"'),
            ("configure Leaf call % end", "opne", "open"),
            ("configure Leaf call % end", "open()", "open"),
            ("configure Leaf construct %: a end", "nmae", "name"),
            ("configure Leaf with peer reference % end", "laef", "leaf"),
            ("configure Leaf with peer reference % end", "grid_cfg", '"grid.cfg"'),
            ("configure Leaf with note reference leaf.% end", "nmae", "name"),
            ("configure Leaf with peer % end", "leaf", "reference leaf"),
            ("configure Leaf with peer % end", "grid.cfg", 'reference "grid.cfg"'),
            ("configure Show with leaves [%] end", "leaf", "reference leaf"),
            ("configure Show with level % end", "debgu", "debug"),
            ("configure Show with level % end", '"debgu"', '"debug"'),
            ("configure Show with mode % end", "raed|write", "read|write"),
            ("configure Show with flag % end", "ture", "true"),
            ("configure Gadget with colours [red,%] end", "gren", "green"),
            ("configure Show with text % end", f"'C:\\{long}'", f'"C:\\\\{long}"'),
            ("configure Show with text % end", "“é”", '"é"'),
            ('configure Show with text text "\\"😀 @%" end', "cuont", "count"),
            ('configure Show with int eval "1 + %" end', "cuont", "count"),
        ):
            with self.subTest(form=form, wrong=wrong):
                mended = start + form.replace("%", right)
                self.assertEqual(self.fixed(start + form.replace("%", wrong)), [mended])
                self.open(mended)
                self.assertEqual(self.diagnostics(), [])

    def test_each_candidate_of_an_ambiguous_class(self) -> None:
        self.assertEqual(self.fixed("configure Twin end"), [f"configure probe::{side}::Twin end" for side in ("north", "south")])

    def test_none_where_the_underlined_text_is_not_what_is_wrong(self) -> None:
        self.assertEqual(self.actions("let l debgu configure Show with level reference l end"), [])
        self.assertEqual(self.actions('configure Show with level text "debgu" end'), [])

    def test_none_if_another_kind_is_wanted(self) -> None:
        self.assertEqual(self.actions("configure Laef end", only=["refactor"]), [])

    def test_a_client_that_takes_only_commands(self) -> None:
        self.start({"workspace": {"applyEdit": True}})
        [command] = self.actions("configure Laef end")
        self.assertEqual([command["command"]], self.capabilities["executeCommandProvider"]["commands"])
        self.client.request("workspace/executeCommand", command)
        request = self.client.received[-2]
        self.assertEqual(request["method"], "workspace/applyEdit")
        self.assertEqual(edited("configure Laef end", request["params"]["edit"]["changes"][self.uri()][0]), "configure Leaf end")


if __name__ == "__main__":
    unittest.main()
