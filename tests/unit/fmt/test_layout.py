"""The canonical layout, rule by rule."""

import unittest
from pathlib import Path

from probe import call, convert

SAMPLES = Path(__file__).resolve().parents[3] / "samples"


class Layout(unittest.TestCase):
    def assert_becomes(self, text: str, expected: str) -> None:
        for given in (text, expected):
            done = call("fmt", given)
            self.assertEqual((done.returncode, done.stderr, done.stdout), (0, "", expected))

    def assert_stays(self, text: str) -> None:
        self.assert_becomes(text, text)

    def assert_item(self, item: str, expected: str) -> None:
        self.assert_becomes(f"configure A {item} end", f"configure A\n  {expected}\nend\n")

    def test_nothing_stays_nothing(self) -> None:
        self.assert_becomes(" \n\n\t", "")

    def test_items_get_a_line_each_and_keep_their_order(self) -> None:
        self.assert_becomes(
            "let a\n1 import b.boot configure A\na call f p:\n1 2 with b configure B construct 1 end end configure C\nend",
            "let a 1\nimport b.boot\n\nconfigure A a\n  call f p: 1 2\n  with b configure B\n    construct 1\n  end\nend\n\n"
            "configure C end\n")

    def test_blank_lines_group(self) -> None:
        self.assert_becomes("\n\nlet a 1\n\n\n \nlet b\n\n2\nconfigure A\n\n with a 1\n\n\n with b [\n\n1\n\n2\n3\n\n]\n\nend\n\n",
                            "let a 1\n\nlet b 2\n\nconfigure A\n  with a 1\n\n  with b [\n    1,\n\n    2,\n    3\n  ]\nend\n")

    def test_comments_keep_their_lines(self) -> None:
        self.assert_becomes(
            "  # top  \n\n// above\nconfigure A    # header\n# own\nwith a 1 /* after */ with b 2\t// why\n\n# last\nend # done",
            "# top\n\n// above\nconfigure A # header\n  # own\n  with a 1 /* after */\n  with b 2 // why\n\n  # last\nend # done\n")

    def test_the_blank_line_before_an_object_goes_above_its_comment(self) -> None:
        self.assert_becomes("let a 1 # a\n# b\nconfigure B end", "let a 1 # a\n\n# b\nconfigure B end\n")
        self.assert_stays("configure A end\n# closes a region\n\nconfigure B end\n")

    def test_a_block_comment_is_untouched_inside(self) -> None:
        self.assert_item("\n\t\t/* a  \n\n\n\t b */\n call f", "/* a  \n\n\n\t b */\n  call f")

    def test_a_comment_inside_an_item_breaks_it(self) -> None:
        self.assert_item("call f 1 # one\n2 /* two */ 3", "call f 1 # one\n      2 /* two */ 3")

    def test_comments_in_lists_and_maps(self) -> None:
        self.assert_becomes("let a [ 1 # one\n, 2, # two\n# more\n]", "let a [\n  1, # one\n  2 # two\n  # more\n]\n")
        self.assert_becomes("let a {k /* key */ :v/x /* value */ l:w}", "let a { k /* key */ : v/x /* value */, l: w }\n")
        long = "x" * 90
        self.assert_becomes(f"let a [ /* a */ 1, /* b */ {long}]", f"let a [\n  /* a */ 1,\n  /* b */ {long}\n]\n")

    def test_values_that_look_like_comments(self) -> None:
        self.assert_item("with a\n#fff construct\n//host with b {k:\n#f l: env A or\n/*x}",
                         "with a #fff\n  construct //host\n  with b { k: #f, l: env A or /*x }")

    def test_literals_stay_as_typed(self) -> None:
        for literal in ['"a  \n\n\n  b"', '@@"a\\"@ b"@@', r'escaped "\{65}"', "@x[ 4a   # first\n\t2b ]", "0x0_A", "[a,b]",
                        'reference "a".b', 'env "A"', '"e\u0301"']:
            self.assert_item(f"with   p   {literal}", f"with p {literal}")

    def test_commas_are_added_and_a_last_one_goes(self) -> None:
        self.assert_becomes("let a [ 1 2 ,[3,],{ } ,]", "let a [1, 2, [3], {}]\n")

    def test_a_list_never_becomes_a_word(self) -> None:
        self.assert_becomes('let a [a ] let b [\n] let c {\n} let d [a]', 'let a [ a ]\nlet b [ ]\nlet c { }\nlet d [a]\n')
        self.assert_item('with p [ "a end b" ]', 'with p [ "a end b" ]')
        self.assert_item("with p [ end, b ]", "with p [end, b]")
        self.assert_item("with p [end ]", "with p [end ]")
        self.assert_item("with p [/* c */ end ]", "with p [end /* c */ ]")
        self.assert_item("with p {end /* c */ : 1}", "with p {end /* c */ : 1 }")

    def test_a_word_before_an_item_keyword_stays_a_word(self) -> None:
        self.assert_item("with a env with b [ with c end", "with a env\n  with b [\n  with c end")

    def test_a_line_holds_100_characters(self) -> None:
        word = "\u00e9" * 89
        self.assert_stays(f"let a [{word}, b] # does not count\n")
        self.assert_becomes(f"let a [{word}, bc]", f"let a [\n  {word},\n  bc\n]\n")

    def test_a_string_of_several_lines_breaks_its_list_as_in_convert(self) -> None:
        expected = 'let a [\n  eval "1\n+ 2",\n  b\n]\n'
        self.assert_becomes('let a [eval "1\n+ 2", b]', expected)
        self.assertEqual(convert(expected, "boot"), expected)

    def test_the_deepest_nesting(self) -> None:
        for text in ("let a " + "[ " * 256 + "]" * 256, "configure A with p " * 256 + "1" + " end" * 256):
            self.assert_becomes(text, convert(text, "boot"))

    def test_the_samples_are_formatted(self) -> None:
        # The folder sample shows what ten lines can do, and has none to spare for a blank one.
        paths = [path for path in SAMPLES.rglob("*.boot") if path.name not in ("folder.boot", "untidy.boot")]
        self.assertGreater(len(paths), 10)
        done = call("fmt", "", "--check", *map(str, paths))
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", ""))


if __name__ == "__main__":
    unittest.main()
