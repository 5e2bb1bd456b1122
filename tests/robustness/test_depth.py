"""Nesting in each grammar, and chains of imports: at the limit, just past it, and far past it."""

import unittest
from collections.abc import Callable

from support import ProbeTest, plain, spring

NESTING = 256
IMPORTS = 64


def nest(opening: str, inside: str, closing: str, count: int) -> str:
    return opening * count + inside + closing * count


def bean(value: str, name: str = "text") -> str:
    return spring(f'<bean class="Show"><property name="{name}">{value}</property></bean>')


def chain(link: str, last: str, count: int) -> str:
    return spring("".join(link.format(n, n + 1) for n in range(count)) + last.format(count))


# Each makes a file with that many levels. An object counts as one.
NESTED: dict[str, Callable[[int], str]] = {
    "objects.boot": lambda n: nest("configure Leaf with peer ", "null", " end", n),
    "lists.boot": lambda n: "let a " + nest("[ ", "1", "]", n),
    "maps.boot": lambda n: "let a " + nest("{k: ", "1", "}", n),
    "defaults.boot": lambda n: "let a " + "env BOOTSTRAP_UNSET or " * n + "1",
    "lets.boot": lambda n: "let a0 1\n" + "".join(f"let a{i + 1} [reference a{i}]\n" for i in range(n)),
    "paxter.boot": lambda n: 'let a text "' + nest("@if[true]{", "x", "}", n) + '"',
    "eval.boot": lambda n: 'let a eval "' + nest("(", "1", ")", n) + '"',
    "branches.boot": lambda n: nest("if on ", "", "end ", n),
    "loops.boot": lambda n: nest('for a in "[1]" ', "", "end ", n),
    "defines.boot": lambda n: nest("define A ", "", "end ", n),
    "branches.xml": lambda n: plain(nest('<if test="on">', "", "</if>", n)),
    "objects.xml": lambda n: plain(nest('<configure class="Leaf"><with name="peer">', "<value>null</value>",
                                        "</with></configure>", n)),
    "lists.xml": lambda n: plain('<let name="a">' + nest("<list>", "", "</list>", n) + "</let>"),
    "beans.xml": lambda n: spring(nest('<bean class="Leaf"><property name="peer">', "<null/>",
                                       "</property></bean>", n)),
    "groups.xml": lambda n: nest("<beans>", "", "</beans>", n),
    "placeholders.xml": lambda n: bean("<value>" + nest("${bootstrap.unset:", "x", "}", n) + "</value>"),
    "profiles.xml": lambda n: spring('<beans profile="' + nest("(", "a", ")", n) + '"/>'),
    "objects.blp": lambda n: nest("Leaf { child: ", "Leaf {}", "; }", n - 1),
    "children.blp": lambda n: nest("Leaf { ", "", "}", n),
    "menus.blp": lambda n: "menu { " + nest("section { ", "", "}", n - 1) + "}",
    "brackets.syd": lambda n: "Integer a = " + nest("(", "1", ")", n) + ";",
    "blocks.syd": lambda n: nest("if (true) {", "", "}", n),
}

# No class takes these, so at the limit they are refused for their type.
NESTED_VALUES: dict[str, Callable[[int], str]] = {
    "lists_beans.xml": lambda n: bean(nest("<list>", "", "</list>", n - 1), "grid"),
    "lists.blp": lambda n: "Show { grid: " + nest("[", "", "]", n - 1) + "; }",
    "spelled.boot": lambda n: 'configure Show with grid "' + nest("[", "1", "]", n) + '" end',
}

# These may be of any length or be refused, but must not use up the stack.
LONG: dict[str, Callable[[int], str]] = {
    "members.boot": lambda n: "configure Leaf a end let b reference a" + ".name" * n,
    "paths.boot": lambda n: "configure Leaf with " + "inner." * n + "size 1 end",
    "uses.boot": lambda n: "define D configure Limits end end " + "define D configure D end end " * n + "configure D end",
    "branches.boot": lambda n: "if off " + "elif off " * n + "end",
    "extends.boot": lambda n: "".join(f"configure Leaf b{i} end " for i in range(n + 1))
                              + "".join(f"extend b{i} with child reference b{i + 1} end " for i in range(n)),
    "negations.xml": lambda n: spring('<beans profile="' + "!" * n + 'a"/>'),
    "parents.xml": lambda n: chain('<bean id="b{}" parent="b{}"/>', '<bean id="b{}" class="Limits"/>', n),
    "aliases.xml": lambda n: chain('<alias alias="b{}" name="b{}"/>', '<bean id="b{}" class="Limits"/>', n),
    "references.xml": lambda n: chain('<bean id="b{}" class="Limits" depends-on="b{}"/>',
                                      '<bean id="b{}" class="Limits"/>', n),
    "references.blp": lambda n: "".join(f"Leaf b{i} {{ peer: b{i + 1}; }}" for i in range(n)) + f"Leaf b{n} {{}}",
    "ring.blp": lambda n: "".join(f"Leaf b{i} {{ child: b{(i + 1) % n}; }}" for i in range(n)),
    "handlers.blp": lambda n: "template $A : Widget { construct: a; "
                              + "Widget { construct: b; clicked => $open(); }" * (n // 10) + "} $A {}",
    "unknown.xml": lambda n: plain(nest("<a>", "", "</a>", n)),
    "signs.syd": lambda n: "Boolean a = " + "!" * n + "true;",
    "sums.syd": lambda n: "Integer a = 1" + " + 1" * n + ";",
    "powers.syd": lambda n: "Integer a = 1" + " ** 1" * n + ";",
    "branches.syd": lambda n: "if (false) {} else " * n + "{}",
    "types.syd": lambda n: "Integer" + "List" * n + " a;",
}

IMPORT_LINKS = {
    "boot": ("import {}.boot", ""),
    "plain.xml": (plain('<import file="{}.plain.xml"/>'), plain("")),
    "spring.xml": (spring('<import resource="{}.spring.xml"/>'), spring("")),
    "syd": ("import '{}.syd';", ""),
}


class Depth(ProbeTest):
    def test_nesting_at_the_limit(self) -> None:
        for name, make in NESTED.items():
            with self.subTest(name=name):
                self.assert_accepted(self.probe("run", self.write(name, make(NESTING))))
        for name, make in NESTED_VALUES.items():
            with self.subTest(name=name):
                self.assert_refused(self.probe("run", self.write(name, make(NESTING))), "[type-mismatch]")

    def test_nesting_past_the_limit(self) -> None:
        for name, make in (NESTED | NESTED_VALUES).items():
            for levels in (NESTING + 1, 100_000):
                with self.subTest(name=name, levels=levels):
                    result = self.probe("check", self.write(name, make(levels)))
                    self.assert_refused(result, "limit of 256 levels", "[limit]")
                    self.assertEqual(result.err.count("[limit]"), 1, result.err[:2000])

    def test_long_chains(self) -> None:
        for name, make in LONG.items():
            with self.subTest(name=name):
                result = self.probe("check", self.write(name, make(50_000)))
                if result.status != 0:
                    self.assert_refused(result, f"{name}:1:")

    def test_imports(self) -> None:
        for extension, (link, last) in IMPORT_LINKS.items():
            with self.subTest(extension=extension):
                for level in range(IMPORTS + 1):
                    self.write(f"{level}.{extension}", link.format(level + 1))
                self.write(f"{IMPORTS + 1}.{extension}", last)
                self.assert_accepted(self.probe("run", f"1.{extension}"))
                self.assert_refused(self.probe("run", f"0.{extension}"), "limit of 64 levels", "[limit]")

    def test_calls(self) -> None:
        script = "Integer down(Integer n) { if (n == 1) { return 1; } return down(n - 1); } println(down(%d));"
        self.assert_accepted(self.probe("run", self.write("app.syd", script % 1000)), "1\n")
        self.assert_refused(self.probe("run", self.write("app.syd", script % 1001)), "1000 nested calls", "[limit]")


if __name__ == "__main__":
    unittest.main()
