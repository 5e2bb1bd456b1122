"""Files at and past the limit of size, one huge line, and streams without an end."""

import subprocess
import unittest

from support import MIB, ProbeTest, Result, plain, spring

LIMIT = 256 * MIB
TOO_LARGE = ("over the limit of 256 MiB", "[limit]")

# `%` stands for the inside of a comment.
PADDED = {
    "app.boot": "/*%*/ configure Show with int 7 end",
    "plain.xml": plain('<!--%--><configure class="Show"><with name="int" value="7"/></configure>'),
    "spring.xml": spring('<!--%--><bean class="Show"><property name="int" value="${n:7}"/></bean>'),
    "app.blp": "/*%*/ Show { int: 7; }",
    "app.syd": "//%\nprintln('int 7');",
    "live.env": "#%\nn=7",
}

# `%` stands for a million letters, and for 50 million in one file of each format.
LONG_LINES = {
    "class.boot": "configure % end",
    "value.boot": "configure Show with int % end",
    "property.boot": "configure Show with % 1 end",
    "reference.boot": "configure Show with left reference % end",
    "import.boot": "import %",
    "variable.boot": "let a env %",
    "unclosed.boot": 'let a "%',
    "template.boot": 'let a text "@%"',
    "value.xml": plain('<configure class="Show"><with name="int" value="%"/></configure>'),
    "element.xml": plain("<%/>"),
    "class_beans.xml": spring('<bean class="%"/>'),
    "element_beans.xml": spring("<%/>"),
    "import_beans.xml": spring('<import resource="%"/>'),
    "placeholder_beans.xml": spring('<bean class="Show"><property name="int" value="${%}"/></bean>'),
    "class.blp": "% {}",
    "value.blp": 'Show { int: "%"; }',
    "name.syd": "println(%);",
    "import.syd": "import '%';",
    "name.env": "%=1",
    "value.env": "n=%",
}
LONGEST = {"value.boot", "value.xml", "class_beans.xml", "value.blp", "name.syd", "value.env"}


class Size(ProbeTest):
    def load(self, name: str, content: bytes) -> Result:
        self.write(name, content)
        target = self.write("target.boot", "let n 0 configure Show with int reference n end")
        result = self.probe("run", target, "--set-file", name) if name.endswith(".env") else self.probe("run", name)
        (self.folder / name).unlink()
        return result

    def test_a_file_at_the_limit(self) -> None:
        for name, template in PADDED.items():
            with self.subTest(name=name):
                content = template.encode().replace(b"%", b" " * (LIMIT - len(template) + 1))
                self.assert_accepted(self.load(name, content), "int 7\n")

    def test_standard_input_at_and_past_the_limit(self) -> None:
        content = PADDED["app.boot"].encode().replace(b"%", b" " * (LIMIT - len(PADDED["app.boot"]) + 1))
        self.assert_accepted(self.probe("run", "-", stdin=content), "int 7\n")
        self.assert_refused(self.probe("run", "-", stdin=content + b" "), *TOO_LARGE)

    def test_a_file_past_the_limit(self) -> None:
        empty = self.write("empty.boot", "")
        for name in PADDED:
            with self.subTest(name=name):
                with (self.folder / name).open("wb") as file:
                    file.truncate(LIMIT + 1)
                self.assert_refused(self.probe("check", name), *TOO_LARGE)
                self.assert_refused(self.probe("check", self.write("main.boot", f"import {name}")), *TOO_LARGE)
                self.assert_refused(self.probe("check", empty, "--set-file", name), *TOO_LARGE)

    def test_a_report_quotes_a_short_piece_of_a_long_line(self) -> None:
        for name, template in LONG_LINES.items():
            with self.subTest(name=name):
                letters = b"x" * (50_000_000 if name in LONGEST else 1_000_000)
                result = self.load(name, template.encode().replace(b"%", letters))
                self.assertLess(len(result.err), 1500, result.err[:300])
                self.assertIn("xxx...", result.err)
                self.assertEqual(result.status, 0 if "[unused-setting]" in result.err else 1)

    def test_an_endless_file(self) -> None:
        calls = [[command, "/dev/zero"] for command in ("check", "commands", "convert", "fmt")]
        calls.append(["check", self.write("empty.boot", ""), "--set-file", "/dev/zero"])
        importers = {"app.boot": "import /dev/zero", "plain.xml": plain('<import file="/dev/zero"/>'),
                     "spring.xml": spring('<import resource="file:/dev/zero"/>'), "app.syd": "import '/dev/zero';"}
        calls += [["check", self.write(name, text)] for name, text in importers.items()]
        for call in calls:
            with self.subTest(call=call):
                self.assert_refused(self.probe(*call), *TOO_LARGE)

    def test_endless_standard_input(self) -> None:
        for call in (["check", "-"], ["check", self.write("empty.boot", ""), "--set-file", "-"]):
            with self.subTest(call=call), subprocess.Popen(["yes", "# more"], stdout=subprocess.PIPE) as writer:
                assert writer.stdout is not None
                self.assert_refused(self.probe(*call, stdin=writer.stdout), "<stdin>", *TOO_LARGE)


if __name__ == "__main__":
    unittest.main()
