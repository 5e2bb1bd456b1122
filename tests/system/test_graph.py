"""`graph`: what it draws, that text stays text, and how it gets on with Graphviz."""

import sys
import unittest
from pathlib import Path

from graph_support import Picture, read_mermaid, read_svg
from support import BUILD, FolderTest, Result

PROBE = BUILD / "tests/unit/probe"
ODD = BUILD / "tests/system/odd_classes"
# Each with the way it is shown, if that differs.
HARD_TEXTS = {
    'a"b': "", "a\\b\\N\\G\\l\\": "", "<b>x</b>": "", "a&b &amp; &#65; &x;": "", "#35; #fff": "", "a|b": "", "]": "",
    "[(a)]{b}]]>": "", "end": "", "subgraph": "", "`*a* _b_`": "", "%%{init}%%": "", "$$x$$": "", "-->": "", "é 日本 😀": "",
    "direction TB": "", "style::a#": "", "fa:fa-car": "", "1. a": "", "ﬂ°x¶ß": "", "'": "", " ": '" "',
    "a\nb\tc": "a\\nb\\tc", "\x01\x1b\x7f\u202e": "<U+0001><U+001B><U+007F><U+202E>", "\uffff": "<U+FFFF>",
}


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def beans(text: str) -> str:
    return f'<beans xmlns="http://www.springframework.org/schema/beans">{text}</beans>'


class GraphTest(FolderTest):
    def draw(self, *arguments: str, program: Path = PROBE, **variables: str) -> Picture:
        """All three formats, which have to agree."""
        texts = {}
        for form in ("dot", "mermaid", "svg"):
            result = self.call(program, "graph", *arguments, "--format", form, **variables)
            self.assertEqual((result.status, result.err), (0, ""))
            texts[form] = result.out
        self.assertEqual(self.call("dot", "-Tsvg", stdin=texts["dot"]), (0, texts["svg"], ""))
        picture = read_svg(texts["svg"])
        self.assertEqual(read_mermaid(texts["mermaid"]), picture)
        return picture

    def draw_text(self, text: str, *arguments: str, program: Path = PROBE, **variables: str) -> Picture:
        self.write("app.boot", text)
        return self.draw("app.boot", *arguments, program=program, **variables)


class Wiring(GraphTest):
    def test_every_way_to_need_an_object(self) -> None:
        picture = self.draw_text("""
            configure Leaf a construct bomb end
            let other reference a
            let size reference other.name
            let b configure Leaf::twice construct x end
            let both [reference other, reference b, reference a]
            configure Show show with leaves reference both with ints [1, 2] call pair reference size 1 end
            configure Factory made with extra { key: reference a } with size 3 end
            configure Pick pick construct port: 1 construct reference made.name end
            configure Leaf last with owned configure Twig end finally set_peer reference made end
        """)
        self.assertEqual(picture.boxes, [
            ["a", "Leaf", "name = bomb"], ["b", "Leaf::twice", "construct = x"], ["show", "Show", "ints = [1, 2]"],
            ["made", "Factory", "makes probe::Leaf", "size = 3"], ["pick", "Pick", "port = 1"], ["Twig"], ["last", "Leaf"]])
        self.assertEqual(picture.arrows, [
            ("last", "finally set_peer", "made"), ("last", "owned", "Twig"), ("made", "extra[key]", "a"),
            ("pick", "host (.name)", "made"), ("show", "call pair 1 (.name)", "a"), ("show", "leaves", "a"),
            ("show", "leaves", "b")])

    def test_defines_extends_makers_and_autowiring(self) -> None:
        self.write("parts.boot", "define Hinge configure Twig end end define Door takes size configure Hinge hinge end\n"
                                 "configure Leaf with peer reference hinge with size reference size end end")
        picture = self.draw_text("""
            import parts.boot
            configure Door front construct 2 end
            autowire
            configure Consumer user construct 3 end
            configure reference front.spawn child construct x end
            extend front with child reference child with size 5 end
            configure Holder h with limits.label a end
            extend h.limits with max_size 1 end
        """)
        self.assertEqual(picture.files, ["app.boot", "Door", "Hinge"])
        self.assertEqual(picture.boxes, [
            ["hinge", "Twig"], ["front", "Leaf", "size = 2", "extend size = 5"], ["user", "Consumer", "size = 3"],
            ["child", "probe::Leaf", "construct = x"], ["h", "Holder", "limits.label = a", "extend limits.max_size = 1"]])
        self.assertEqual(picture.arrows, [
            ("child", "made by (.spawn)", "front"), ("front", "extend child", "child"), ("front", "peer", "hinge"),
            ("user", "leaf (autowired)", "front")])
        nested = r'(?s)"Door"\]\n +n1\(.*?\n +subgraph f2 \["Hinge"\]\n +n0\(.*?\n +end\n +end\n +end'
        self.assertRegex(self.succeed(PROBE, "graph", "app.boot", "--format", "mermaid"), nested)

    def test_a_name_from_the_environment_is_not_drawn(self) -> None:
        picture = self.draw_text('for n in env NAMES configure Leaf text "@|n|_a" construct reference n end end', NAMES="[hunter2]")
        self.assertEqual(picture.boxes, [["<env NAMES>", "Leaf", "name = <env NAMES>"]])

    def test_the_fields_of_an_aggregate(self) -> None:
        picture = self.draw_text('configure Limits l construct label: "" construct 3 end')
        self.assertEqual(picture.boxes, [["l", "Limits", 'label = ""', "max_size = 3"]])

    def test_a_hidden_name_is_another_object(self) -> None:
        self.write("app.boot", "configure Leaf a end configure Twig a with peer reference a end")
        result = self.call(PROBE, "graph", "app.boot", "--format", "mermaid")
        self.assertIn('n1 -->|"peer"| n0', result.out)
        self.assertIn("[redefinition]", result.err)

    def test_an_empty_file(self) -> None:
        self.assertEqual(self.draw_text(""), ([], [], []))

    def test_only_and_set(self) -> None:
        text = "let n 1 configure Leaf a end configure Leaf b with size reference n with peer configure Twig end end"
        self.assertEqual(self.draw_text(text, "--only", "a").boxes, [["a", "Leaf"]])
        picture = self.draw_text(text, "--only", "b", "--set", "n=2", "--set", "b.peer=null", "--set", "b.note=hi")
        self.assertEqual(picture[1:], ([["b", "Leaf", "size = 2", "peer = null", "note = hi"]], []))

    def test_every_format_is_grouped_by_file(self) -> None:
        self.write("first.boot", "configure Leaf a end")
        self.write("plain.xml", self.convert("configure Leaf b with peer reference a end"))
        self.write("ui.blp", "using Gtk 4.0;\nLeaf c { peer: $b; }")
        self.write("more.xml", beans('<bean id="parent" class="Leaf" abstract="true"/><bean id="d" class="Leaf"/>'))
        self.write("beans.xml", beans('<import resource="more.xml"/><bean id="e" parent="parent" depends-on="d">'
                                      '<property name="peer" ref="c"/></bean>'))
        self.write("app.boot", "import plain.xml import ui.blp import beans.xml")
        picture = self.draw("first.boot", "app.boot")
        self.assertEqual(picture.files, ["first.boot", "plain.xml", "ui.blp", "more.xml", "beans.xml"])
        self.assertEqual(picture.arrows, [("b", "peer", "a"), ("c", "peer", "b"), ("e", "depends-on", "d"), ("e", "peer", "c")])

    def convert(self, text: str) -> str:
        return self.call(PROBE, "convert", "-", "--to", "xml", stdin=text).out

    def test_profiles_and_springs_order_of_arguments(self) -> None:
        self.write("beans.xml", beans("""<bean id="a" class="Leaf"/><beans profile="live"><bean id="p" class="Pick">
            <constructor-arg><bean class="Leaf"/></constructor-arg></bean>
            <bean id="q" class="Pick"><constructor-arg value="80" type="int"/><constructor-arg value="h"/></bean></beans>"""))
        self.assertEqual(self.draw("beans.xml").boxes, [["a", "Leaf"]])
        picture = self.draw("beans.xml", "--profile", "live")
        self.assertEqual(picture.boxes[-1], ["q", "Pick", "host = h", "port = 80"])
        self.assertEqual(picture.arrows, [("p", "construct", "Leaf")])

    def test_a_faulty_file_gives_the_report(self) -> None:
        self.write("app.boot", "configure Leaf a with szie 1 with note env GRAPH_UNSET end")
        result = self.call(PROBE, "graph", "app.boot")
        self.assert_fails(result, 1, "app.boot:1:23: error:", "did you mean 'size'?")
        self.assertNotIn("GRAPH_UNSET' is not set", result.err)
        self.assert_fails(self.call(PROBE, "graph", "missing.boot"), 1, "missing.boot")

    def test_shared_lists_and_long_text_stay_small(self) -> None:
        text = "configure Leaf a end let o0 [reference a, 1] let c0 [1, 2]\n"
        for name in "oc":
            text += "".join(f"let {name}{i + 1} [reference {name}{i}, reference {name}{i}]\n" for i in range(60))
        text += f"configure Factory {'n' * 20000} with o reference o60 with c reference c60 {'with v 1 ' * 30} end"
        picture = self.draw_text(text)
        self.assertEqual(picture.arrows, [("n" * 120 + "...", "o", "a")])
        self.assertEqual(picture.boxes[1][3:], ["c = " + "[" * 48 + "...", *["v = 1"] * 10, "..."])


class Environment(GraphTest):
    TEXT = """let word env GRAPH_WORD
        configure Show s with text reference word with texts [a, reference word] with table { k: env GRAPH_WORD }
          with tag text "x@word" end"""

    def test_its_text_is_never_shown(self) -> None:
        self.assertEqual(self.draw_text(self.TEXT, GRAPH_WORD="hunter2").boxes[0][2:], [
            "text = <env GRAPH_WORD>", "texts = [a, <env GRAPH_WORD>]", "table = {k: <env GRAPH_WORD>}",
            "tag = <env GRAPH_WORD>"])

    def test_nor_in_names_and_paths(self) -> None:
        self.write("hunter2.boot", "configure Leaf a end")
        self.assertEqual(self.draw_text("import env GRAPH_FILE", GRAPH_FILE="hunter2.boot").files, ["<env GRAPH_FILE>"])
        self.write("hunter3.xml", beans('<bean id="b" class="${graph.class}"><property name="note" value="x${graph.file}"/></bean>'))
        self.write("beans.xml", beans('<import resource="${graph.file}.xml"/>'))
        picture = self.draw("beans.xml", GRAPH_FILE="hunter3", GRAPH_CLASS="Twig")
        self.assertEqual(picture[:2], (["<env GRAPH_FILE>.xml"], [["b", "<env GRAPH_CLASS>", "note = <env GRAPH_FILE>"]]))

    def test_a_variable_need_not_be_set(self) -> None:
        self.assertEqual(self.draw_text(self.TEXT).boxes[0][2:], [
            "text = <env GRAPH_WORD>", "texts = [a, <env GRAPH_WORD>]", "table = {k: <env GRAPH_WORD>}", "tag = <env>"])
        self.write("beans.xml", beans('<bean id="b" class="Leaf"><property name="size" value="${graph.size}"/></bean>'))
        self.assertEqual(self.draw("beans.xml").boxes, [["b", "Leaf", "size = <env GRAPH_SIZE>"]])

    def test_unless_it_hides_a_part_of_the_picture(self) -> None:
        self.write("app.boot", "import env GRAPH_FILE configure Leaf a with peer reference b end")
        self.write("class.xml", beans('<bean id="b" class="${graph.class}"/>'))
        self.write("ref.xml", beans('<bean id="b" class="Leaf"><property name="peer" ref="${graph.peer}"/></bean>'))
        for name in ("app.boot", "class.xml", "ref.xml"):
            with self.subTest(name):
                self.assert_fails(self.call(PROBE, "graph", name), 1, "[unset-variable]")


class Text(GraphTest):
    def test_names_values_and_labels_stay_text(self) -> None:
        for text, shown in HARD_TEXTS.items():
            with self.subTest(text):
                shown = shown or text
                name = quoted(text)
                picture = self.draw_text(f"configure Leaf {name} with note {name} end\n"
                                         f"configure Factory f with extra {{ {name}: reference {name} }} end")
                self.assertEqual(picture.boxes[0], [shown, "Leaf", f"note = {shown}"])
                self.assertEqual(picture.arrows, [("f", f"extra[{shown}]", shown)])

    def test_so_do_classes_methods_and_files(self) -> None:
        file = 'a "b" <c> & \\N\n].boot'
        self.write(file, r'configure "a \"spaced\" <name>" s call "a <b> & \"c\"" | configure Serial end end')
        self.assertEqual(self.draw(file, program=ODD), (
            [file.replace("\n", "\\n")], [["Serial"], ["s", 'a "spaced" <name>']], [("s", 'call a <b> & "c" |', "Serial")]))

    def test_what_mermaid_acts_on_even_in_quotes(self) -> None:
        for text in ("direction TB", "fa:fa-car", "www.a.org", "http://a", "1. a", "_a_", "ﬂ°"):
            self.write("app.boot", f"configure Leaf {quoted(text)} end")
            self.assertNotIn(text, self.succeed(PROBE, "graph", "app.boot", "--format", "mermaid"))
        self.write("app.boot", 'configure probe::Leaf style with note "#" end')
        self.assertNotIn(":", self.succeed(PROBE, "graph", "app.boot", "--format", "mermaid"))


class MermaidLimits(FolderTest):
    def draw(self, text: str, form: str = "mermaid") -> Result:
        self.write("app.boot", text)
        result = self.call(PROBE, "graph", "app.boot", "--format", form)
        self.assertEqual(result.status, 0, result.err)
        return result

    def test_edges(self) -> None:
        def star(edges: int) -> str:
            return "configure Leaf a end\n" + "configure Leaf with peer reference a end\n" * edges

        self.assertEqual(self.draw(star(500)).err, "")
        self.assertEqual(self.draw(star(501), "dot").err, "")
        result = self.draw(star(501))
        self.assertEqual(result.out.count("-->"), 501)
        self.assertRegex(result.err, r"^warning: the graph has 501 edges, and Mermaid draws at most 500 \[limit\]\n.*--only.*maxEdges")

    def test_text_is_measured_as_javascript_does(self) -> None:
        def units(result: Result) -> int:
            return len(result.out.encode("utf-16-le")) // 2

        def padded(size: int) -> Result:
            return self.draw(boxes + f"configure Leaf {'x' * size} end")

        boxes = "".join(f'configure Leaf "{"é😀" * 10}{i}" end\n' for i in range(600))
        while (missing := 50_000 - units(padded(1))) > 100:
            boxes += "configure Leaf end\n" * max(1, missing // 20)
        self.assertEqual((units(at_limit := padded(1 + missing)), at_limit.err), (50_000, ""))
        self.assertRegex(padded(2 + missing).err, r"50001 characters.*\n.*maxTextSize")


class Graphviz(FolderTest):
    def draw_with(self, script: str | None) -> Result:
        """The graph is far larger than any buffer between two processes."""
        self.write("app.boot", "".join(f"configure Leaf leaf{i} end\n" for i in range(10_000)))
        if script is not None:
            self.write("bin/dot", f"#!{sys.executable}\nimport os, shutil, sys\n{script}\n")
            (self.folder / "bin/dot").chmod(0o755)
        return self.call(PROBE, "graph", "app.boot", "--format", "svg", PATH=str(self.folder / "bin"))

    def test_it_is_missing(self) -> None:
        self.assert_fails(self.draw_with(None), 1, "'dot' is not on PATH", "install Graphviz", "--format mermaid")

    def test_it_fails_without_reading(self) -> None:
        self.assert_fails(self.draw_with("sys.exit('no layout')"), 1, "no layout", "failed with status 1")

    def test_it_is_killed(self) -> None:
        self.assert_fails(self.draw_with("os.kill(os.getpid(), 9)"), 1, "ended by signal 9")

    def test_it_gives_half_a_picture(self) -> None:
        self.assert_fails(self.draw_with("print('<svg>')"), 1, "no whole picture")

    def test_it_writes_while_it_reads(self) -> None:
        result = self.draw_with("shutil.copyfileobj(sys.stdin, sys.stdout); print('</svg>')")
        self.assertEqual(result.status, 0, result.err)
        self.assertTrue(result.out == self.succeed(PROBE, "graph", "app.boot") + "</svg>\n")


if __name__ == "__main__":
    unittest.main()
