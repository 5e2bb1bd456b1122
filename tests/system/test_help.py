"""--help, --version, and colour."""

import os
import pty
import re
import shlex
import subprocess
import unittest

from support import PROGRAM, ROOT, FolderTest

MANUAL = (ROOT / "docs/command-line.md").read_text("utf-8")


def options_in(heading: str) -> list[tuple[str, str]]:
    """The options in the tables of one section of the manual, each with the second cell of its row."""
    section = MANUAL.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return re.findall(r"(?m)^\| `(--[\w-]+).*? \| (.+?) \|", section)


class Help(FolderTest):
    def commands(self) -> list[str]:
        listed = self.succeed(PROGRAM, "--help").split("Commands:\n")[1].split("\n\n")[0]
        names = re.findall(r"(?m)^  (\w+) ", listed)
        self.assertEqual(names, ["run", "check", "diff", "describe", "graph", "expand", "fmt", "convert", "commands", "lsp"])
        return names

    def test_the_parser_accepts_every_example(self) -> None:
        for command in [[], *([name] for name in self.commands())]:
            examples = re.findall(r"(?m)^  bootstrap (.+?)(?: > \S+)?  ", self.succeed(PROGRAM, *command, "--help"))
            self.assertTrue(examples, command)
            for example in examples:
                with self.subTest(example):
                    # No file exists, so a call that is accepted ends at once.
                    result = self.call(PROGRAM, *shlex.split(example))
                    self.assertIn(result.status, (0, 1), result.err)

    def test_the_manual_has_every_option_of_every_command(self) -> None:
        for command in self.commands():
            self.assertRegex(MANUAL, rf"(?m)^\| \[`{command}\b")
            common = {option for option, users in options_in("Common options") if f"`{command}`" in users}
            own = {option for option, _ in options_in(command)}
            options = set(re.findall(r"(?m)^ +(--[\w-]+)", self.succeed(PROGRAM, command, "--help")))
            self.assertEqual(options, common | own, command)

    def test_the_version_is_the_projects(self) -> None:
        (version,) = re.findall(r"project\(bootstrap\s+VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))
        self.assertEqual(self.call(PROGRAM, "--version"), (0, f"BootStrap {version}\n", ""))


class Colour(FolderTest):
    def report_on_a_terminal(self, **variables: str) -> bytes:
        self.write("bad.boot", "configure Loger log end")
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
        environment |= {"TERM": "xterm", **variables}
        subprocess.run([PROGRAM, "check", "bad.boot"], cwd=self.folder, env=environment, stderr=terminal, check=False)
        os.close(terminal)
        report = b""
        while b"did you mean" not in report:
            report += os.read(reader, 4096)
        return report

    def test_a_terminal_gets_colour(self) -> None:
        self.assertIn(b"\x1b[", self.report_on_a_terminal())
        self.assertIn(b"\x1b[", self.report_on_a_terminal(NO_COLOR=""))

    def test_unless_it_asks_for_none(self) -> None:
        self.assertNotIn(b"\x1b", self.report_on_a_terminal(NO_COLOR="1"))
        self.assertNotIn(b"\x1b", self.report_on_a_terminal(TERM="dumb"))

    def test_a_pipe_gets_none(self) -> None:
        self.assertNotIn("\x1b", self.call(PROGRAM, "check", "-", stdin="configure Loger log end", TERM="xterm").err)


if __name__ == "__main__":
    unittest.main()
