"""What `convert` prints, and what it refuses."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from probe import PROBE, call, convert

LAYOUT = f"""\
import common.boot
let port env PORT or 80

configure Empty end

configure com.acme.Pool::create "my pool"
  construct "max size": 4
  with one [ a ]
  with none [ ]
  with word []
  with short [a, "b c", {{ k: [] }}]
  with long [
    {"x" * 50},
    [{"y" * 50}]
  ]
  with objects {{
    reference "a.b": reference a.b,
    configure Gtk-Key end : configure Value
      with "end" end
    end
  }}
  with path @"C:\\temp"@
  with lines escaped "a\\{{13}}\\n\\0"
  call route / configure Page end last
  finally stop
end

let last 1
"""


def plain(content: str) -> str:
    return f"<bootstrap>{content}</bootstrap>"


class Convert(unittest.TestCase):
    def assert_refused(self, done: subprocess.CompletedProcess[str], *parts: str) -> None:
        self.assertEqual((done.returncode, done.stdout), (1, ""), done.stderr)
        for part in parts:
            self.assertIn(part, done.stderr)

    def test_layout(self) -> None:
        on_one_line = "# gone\n" + " ".join(LAYOUT.split())
        self.assertEqual(convert(on_one_line, "boot"), LAYOUT)
        self.assertEqual(convert(convert(on_one_line, "xml"), "boot"), LAYOUT)

    def test_an_empty_file(self) -> None:
        self.assertEqual(convert(convert("", "xml"), "boot"), "")

    def test_items_move_up_unless_nested_objects_would_change_their_order(self) -> None:
        self.assertEqual(convert("configure A finally f with a configure B end construct 1 construct configure C end end", "boot"),
                         "configure A\n  construct 1\n  with a configure B end\n  construct configure C end\n  finally f\nend\n")

    def test_lists_that_could_be_taken_for_a_word(self) -> None:
        for written in ('[ "a end b" ]', "[ a, end ]", "[end , end ]", "[end ]"):
            with self.subTest(written):
                text = f"configure A\n  with a {written}\nend\n"
                self.assertEqual(convert(convert(text, "xml"), "boot"), text)

    def test_what_xml_cannot_hold_is_escaped(self) -> None:
        self.assertIn(r'<let name="a" string="\0\{13}\{65534}\\&#9;" escaped="true"/>',
                      convert(r'let a escaped "\0\{13}\{65534}\\\t"', "xml"))

    def test_each_word_without_a_spelling_is_refused_at_its_place(self) -> None:
        text = plain('\n<let name="a"><list><value>a,b</value></list></let>'
                     '\n<configure class="A"><call name="m" value="end"/></configure>'
                     '\n<let name="\\0" value="1" escaped="true"/>')
        done = call("convert", text)
        self.assert_refused(done, ":2:28: error: 'a,b'", ":3:44: error: 'end'", ":4:12: error: the name")
        self.assertEqual(done.stderr.count("[unsupported]"), 3)
        self.assertIn("<value>a,b</value>", convert(text, "xml"))

    def test_a_faulty_file_prints_nothing(self) -> None:
        self.assert_refused(call("convert", "let a 1 configure A"), "[missing-end]")

    def test_a_warning_stops_nothing(self) -> None:
        done = call("convert", "configure A call m with a 1 end")
        self.assertEqual((done.returncode, done.stdout), (0, "configure A\n  with a 1\n  call m\nend\n"))
        self.assertIn("[item-order]", done.stderr)

    def test_a_script_is_refused(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            script = Path(folder, "a.syd")
            script.write_text("")
            done = subprocess.run([PROBE, "convert", script], capture_output=True, encoding="utf-8", check=False)
        self.assert_refused(done, "script cannot be converted [unsupported]")

    def test_wrong_options(self) -> None:
        self.assertEqual(call("convert", "", "--to", "json").returncode, 2)
        for command in ("convert", "commands", "check", "run"):
            with self.subTest(command):
                self.assert_refused(call(command, "", "--profile", "dev"), "'dev'", "[bad-option]")

    def test_both_formats_nest_to_the_same_limit(self) -> None:
        for opening, closing in (("<list>", "</list>"), ('<env name="A"><or>', "</or></env>"),
                                 ('<configure class="A"><construct>', "</construct></configure>")):
            with self.subTest(opening):
                deepest, *too_deep = (plain(f'<let name="a">{opening * depth}<value>1</value>{closing * depth}</let>')
                                      for depth in (256, 257, 100_000))
                self.assertEqual(convert(convert(deepest, "boot"), "xml"), convert(deepest, "xml"))
                for text in too_deep:
                    self.assert_refused(call("convert", text), "limit of 256 levels [limit]")


if __name__ == "__main__":
    unittest.main()
