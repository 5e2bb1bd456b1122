"""No character that a terminal acts on passes from a file, its name or a setting to the terminal."""

import os
import pty
import subprocess
import unittest

from support import PROBE, TIMEOUT_SECONDS, ProbeTest, Result, plain, spring

# ESC, BEL, backspace, DEL, CSI, and marks that turn the direction of text.
CONTROLS = "\x1b\x07\x08\x7f\x9b\u200f\u202e\u2066"
# XML cannot hold the first three.
PAYLOADS = [f"a{control}z" for control in CONTROLS[:3]] + [f"a{CONTROLS[3:]}z"]

# `%` stands for the payload.
FILES = {
    "good.boot": 'let "l%" "%" # %\nconfigure Limits "n%" with label "%" with tags [%] end\n'
                 'configure Limits with label reference "n%".label end',
    "bad.boot": 'configure % end configure Show with "%" 1 with int % call % with left reference "%" end import "%"',
    "env.boot": 'let x env "%" configure Show with table {%: 1, %: 2} with endpoint % with level % end',
    "computed.boot": 'let a text "@%" let b eval "%" let c eval "parseInt(\'%\')"',
    "good.xml": plain('<!--%--><configure class="Limits" name="%"><with name="label" value="%"/></configure>'),
    "bad.xml": plain('<configure class="%" a%="1"><with name="%" reference="%"/></configure><a%/>'),
    "broken.xml": "<a%></b%>",
    "good_beans.xml": spring('<bean id="%" class="Limits"><property name="label" value="${%:%}"/></bean>'),
    "bad_beans.xml": spring('<bean class="%" parent="%"/><import resource="%"/><bean class="Show" scope="%" p="%"/>'),
    "good.blp": '/* % */ Limits { label: "%"; }',
    "bad.blp": 'Show { int: "%"; %: 1; } % {}',
    "bad.syd": "import '%'; Integer % = 1;",
    "failing.syd": "assert(false, '%');",
}
COMMANDS = [["check"], ["check", "--json"], ["run", "--trace"], ["commands"], ["graph"],
            ["graph", "--format", "mermaid"], ["convert", "--to", "xml"], ["fmt", "--check"]]


class ControlCharacters(ProbeTest):
    def assert_harmless(self, text: str) -> None:
        self.assertEqual([control for control in CONTROLS + "\udc9b" if control in text], [], ascii(text))

    def assert_all_harmless(self, result: Result) -> None:
        self.assertIn(result.status, (0, 1, 2), result.err)
        self.assert_harmless(result.out + result.err)

    def on_terminal(self, *arguments: str) -> str:
        """Standard output, as a terminal gets it. It must be little, as it is read after the end."""
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, terminal)
        subprocess.run([PROBE, *arguments], stdout=terminal, stderr=subprocess.DEVNULL, cwd=self.folder,
                       timeout=TIMEOUT_SECONDS, check=False)
        os.write(terminal, b"<end>")
        shown = b""
        while not shown.endswith(b"<end>"):
            shown += os.read(reader, 4096)
        return shown.decode()

    def test_from_a_file(self) -> None:
        for name, template in FILES.items():
            for payload in PAYLOADS:
                self.write(name, template.replace("%", payload))
                for command in COMMANDS:
                    with self.subTest(name=name, payload=ascii(payload), command=command):
                        self.assert_all_harmless(self.probe(*command, name))
                # A .boot file has no escapes in a name or a bare word.
                with self.subTest(name=name, payload=ascii(payload), command="convert"):
                    self.assert_harmless(self.on_terminal("convert", name))

    def test_they_are_spelled_out(self) -> None:
        result = self.probe("check", self.write("app.boot", 'configure Show with int "\x1b[2J\u202e" end'))
        self.assert_refused(result, "'<U+001B>[2J<U+202E>'", 'with int "<U+001B>[2J<U+202E>" end')

    def test_from_a_name_of_a_file(self) -> None:
        for name, template in FILES.items():
            file = self.write(f"{CONTROLS}\udc9b/{name}", template.replace("%", "x"))
            for command in COMMANDS:
                with self.subTest(name=name, command=command):
                    self.assert_all_harmless(self.probe(*command, file))

    def test_from_a_setting(self) -> None:
        file = self.write("app.boot", "let n 1 let s a\n"
                                      "configure Limits l with max_size reference n with label reference s end")
        for setting in (f"n={CONTROLS}", f"s={CONTROLS}", f"{CONTROLS}=1", f"l.{CONTROLS}=1", CONTROLS):
            options = [["--set", setting], ["--set-file", self.write(f"{CONTROLS}.env", setting)],
                       ["--set-file", self.write("a.properties", setting)], ["--only", setting], ["--profile", setting]]
            for option in options:
                for command in (["check", "--json"], ["run", "--trace"], ["graph"]):
                    with self.subTest(option=ascii(option), command=command):
                        self.assert_all_harmless(self.probe(*command, file, *option))

    def test_from_other_arguments(self) -> None:
        for arguments in ([], ["describe"], ["describe", "--plugin"], ["check"], ["graph", "a", "--format"]):
            with self.subTest(arguments=arguments):
                self.assert_all_harmless(self.probe(*arguments, CONTROLS))

    def test_a_formatted_file_is_exact_but_on_a_terminal(self) -> None:
        text = f'let a "{CONTROLS}" # {CONTROLS}\n'
        self.assertEqual(self.probe("fmt", self.write("app.boot", text)).out.count(CONTROLS), 2)
        shown = self.on_terminal("fmt", "app.boot")
        self.assertIn('let a "<U+001B>', shown)
        self.assert_harmless(shown)

    def test_what_a_script_prints_is_exact_but_on_a_terminal(self) -> None:
        file = self.write("app.syd", f"println('a\\tb{CONTROLS}');")
        self.assert_accepted(self.probe("run", file), f"a\tb{CONTROLS}\n")
        shown = self.on_terminal("run", file)
        self.assertIn("a\tb<U+001B>", shown)
        self.assert_harmless(shown)


if __name__ == "__main__":
    unittest.main()
