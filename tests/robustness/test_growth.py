"""Small files that ask for very much, and files with very many faults."""

import unittest

from support import ProbeTest, plain, spring

STEPS = 60
MANY = 100_000


def repeated(template: str, count: int) -> str:
    """`#` stands for each number from 1, and `^` for the one before it."""
    return "".join(template.replace("#", str(n + 1)).replace("^", str(n)) + "\n" for n in range(count))


# A branch that is not taken counts toward the limit on steps too. This uses up nine tenths of it at no cost in time.
HEAD_START = 'for skipped in eval "range(1000)" if off ' + "let a 1 " * 900 + "end end\n"

DOUBLING = {
    "text.boot": "let a0 xx\n" + repeated('let a# text "@a^@a^"', STEPS),
    "eval.boot": "let a0 xx\n" + repeated('let a# eval "concat(a^, a^)"', STEPS),
    "lists.boot": "let a0 [1]\n" + repeated("let a# [reference a^, reference a^]", STEPS)
                  + f'let b eval "len(a{STEPS})"',
    "rows.boot": f"let row [{'1 ' * 5000}] configure Show with grid [{'reference row ' * 5000}] end",
    "loops.boot": 'let l [1, 2] let a text "' + "@for[i in @l]{" * STEPS + "x" * 1000 + "}" * STEPS + '"',
    "text.xml": plain('<let name="a0" value="xx"/>' + repeated('<let name="a#"><text>@a^@a^</text></let>', STEPS)),
    "prototypes.xml": spring(
        '<bean id="b0" class="Leaf" scope="prototype"/>'
        + repeated('<bean id="b#" class="Leaf" scope="prototype"><property name="peer" ref="b^"/>'
                   '<property name="child" ref="b^"/></bean>', STEPS)
        + f'<bean class="Leaf"><property name="peer" ref="b{STEPS}"/></bean>'),
    "parents.xml": spring(
        '<bean id="b0" class="Leaf" abstract="true"/>'
        + repeated('<bean id="b#" class="Leaf" abstract="true"><property name="peer"><bean parent="b^"/></property>'
                   '<property name="child"><bean parent="b^"/></property></bean>', STEPS)
        + f'<bean parent="b{STEPS}"/>'),
    "defines.boot": HEAD_START + "define D0 configure Show end end\n"
                    + repeated("define D# configure D^ end configure D^ end end", STEPS) + f"configure D{STEPS} end",
    "rounds.boot": HEAD_START + "for a in [1, 2] " * STEPS + "end " * STEPS,
    "range.boot": 'for a in eval "range(10000000000)" end',
    "arguments.boot": 'define D0 takes a let b eval "len(a)" configure Show end end\n'
                      + repeated("define D# takes a configure D^ construct [reference a, reference a] end end", STEPS)
                      + f"configure D{STEPS} construct 1 end",
    "hidden.boot": HEAD_START + 'let a 1 define A configure Show with int reference a end end\n'
                   + 'for b in eval "range(1000)" for c in eval "range(1000)" configure Leaf text "a" end configure A end end end',
    "all.boot": 'for a in eval "range(100000)" configure Leaf end configure Show with leaves reference all<Leaf> end end',
    "text.syd": "String s = 'xx'; while (true) { s = concat(s, s); }",
    "lists.syd": "IntegerList l = [1]; while (true) { append(l, 1); }",
    "steps.syd": "while (true) {}",
}

# Each faulty reference is one letter away from a name that exists.
FAULTY = {
    "references.boot": ("configure Leaf leaf# with peer reference leef^ end", "[unknown-reference]"),
    "classes.boot": ("configure Leef# end", "[unknown-class]"),
    "properties.boot": ("configure Leaf with peer# 1 end", "[unknown-property]"),
    "syntax.boot": ("configure Leaf With size # end", "[syntax]"),
    "computed.boot": ('let leaf# eval "leef^"', "[unknown-reference]"),
    "templates.boot": ('let leaf# text "@leef^"', "[unknown-reference]"),
    "wired.boot": ("autowire configure Leaf a# end configure Leaf b# end configure Consumer construct 1 end", "[autowire]"),
    "references.xml": ('<configure class="Leaf" name="leaf#"><with name="peer" reference="leef^"/></configure>',
                       "[unknown-reference]"),
    "classes.xml": ('<configure class="Leef#"/>', "[unknown-class]"),
    "properties.xml": ('<configure class="Leaf"><with name="peer#" value="1"/></configure>', "[unknown-property]"),
    "references_beans.xml": ('<bean class="Leaf" id="leaf#"><property name="peer" ref="leef^"/></bean>',
                             "[unknown-reference]"),
    "parents_beans.xml": ('<bean id="leaf#" parent="leef^"/>', "parent"),
    "classes_beans.xml": ('<bean class="Leef#"/>', "[unknown-class]"),
    "properties_beans.xml": ('<bean class="Leaf"><property name="peer#" value="1"/></bean>', "[unknown-property]"),
    "references.blp": ("Leaf leaf# { peer: $leef^; }", "[unknown-reference]"),
    "classes.blp": ("Leef# {}", "[unknown-class]"),
    "properties.blp": ("Leaf { peer#: 1; }", "[unknown-property]"),
    "references.syd": ("Integer leaf# = leef^;", "[unknown-reference]"),
}


class Growth(ProbeTest):
    def test_doubling_is_refused(self) -> None:
        for name, text in DOUBLING.items():
            with self.subTest(name=name):
                self.assert_refused(self.probe("check", self.write(name, text)), "[limit]")

    def test_a_file_that_is_imported_twice_at_each_step_is_read_once(self) -> None:
        for level in range(STEPS):
            self.write(f"{level}.boot", f"import {level + 1}.boot import ./{level + 1}.boot")
        self.write(f"{STEPS}.boot", "configure Show call hello end")
        self.assert_accepted(self.probe("run", "0.boot"), "hello\n")

    def test_many_faults(self) -> None:
        for name, (line, code) in FAULTY.items():
            with self.subTest(name=name):
                text = repeated(line, MANY)
                text = spring(text) if name.endswith("beans.xml") else plain(text) if name.endswith(".xml") else text
                result = self.probe("check", self.write(name, text))
                self.assert_refused(result, code, "not shown: the limit is 100")
                self.assertEqual(result.err.count(": error: "), 100)

    def test_many_faulty_settings(self) -> None:
        file = self.write("app.boot", repeated("let leaf# 1", MANY))
        result = self.probe("check", file, "--set-file", self.write("live.env", repeated("leef#=2", MANY)))
        self.assertEqual((result.status, result.err.count("[unused-setting]")), (0, 1))
        self.assertLess(len(result.err), 2000)

    def test_the_number_of_errors_shown(self) -> None:
        for count, ending in ((100, ""), (101, "1 more error not shown: the limit is 100\n")):
            result = self.probe("check", self.write("app.boot", repeated("configure Nothing# end", count)))
            self.assertEqual(result.err.count("[unknown-class]"), 100)
            self.assertEqual("not shown" in result.err, bool(ending))
            self.assertTrue(result.err.endswith(ending))


if __name__ == "__main__":
    unittest.main()
