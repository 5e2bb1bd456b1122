"""The options of `run` and `check`, as a user calls them. The argument is the echo program."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ECHO = os.path.abspath(sys.argv.pop(1))
SHOW_VALUE = "let value unset\nconfigure Echo with Text reference value end\n"


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str, encoding: str = "utf-8") -> str:
        (self.folder / name).write_bytes(text.encode(encoding))
        return name

    def call(self, *arguments: str, stdin: str = "", **variables: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([ECHO, *arguments], cwd=self.folder, env=os.environ | variables, capture_output=True,
                              input=stdin, encoding="utf-8", timeout=60)


class SettingsFiles(InFolder):
    def load(self, name: str, text: str, encoding: str = "utf-8") -> subprocess.CompletedProcess[str]:
        return self.call("run", self.write("a.boot", SHOW_VALUE), "--set-file", self.write(name, text, encoding))

    def assert_values(self, name: str, values: dict[str, str]) -> None:
        for text, value in values.items():
            with self.subTest(text):
                done = self.load(name, text)
                self.assertEqual((done.stderr, done.stdout), ("", f"<{value}>\n"))

    def test_dotenv(self) -> None:
        self.assert_values(".env", {
            "# a comment\n\n  value=a b \n": "a b",
            "export value = x # why": "x",
            "value=#fff": "#fff",
            "value = #fff": "#fff",
            "value= # nothing": "",
            "value=": "",
            "value=http://h:1/?a=b#c": "http://h:1/?a=b#c",
            'value=" a # \\"b\\"\\n" # why': ' a # "b"\n',
            "value='a \\n $b'": "a \\n $b",
            'value="two\nlines"': "two\nlines",
            "value=a\\tb": "a\\tb",
            'value="C:\\temp\\"': "C:\\temp\\",
            "value=1\nvalue=2": "2",
        })

    def test_properties(self) -> None:
        self.assert_values("a.PROPERTIES", {
            "! a comment\nvalue: a # b": "a # b",
            "value = one \\\n    two": "one two",
            "value=gr\\u00f6\\u00dfe \\ud83d\\ude00": "größe \U0001f600",
            "value=C\\:\\\\temp": "C:\\temp",
            "value=C:\\temp": "C:\\temp",
            'value="quoted"': "quoted",
            "value='a \\n' \t": "a \\n",
            "value   a b  ": "a b",
            "value\t:\f= a": "= a",
            "value": "",
            "va\\\n  l\\u0075e=\\ a\\q\\f\\ ": " aq\f ",
            "# goes on \\\nvalue=1": "1",
            "value='tis\nvalue='tis the dogs' bone": "'tis the dogs' bone",
            'value="{0}" was not found': '"{0}" was not found',
            "export value=a\\": "a",
            "value=\\${a} \\u0024{b}": "${a} ${b}",
        })
        self.assertEqual(self.load("a.properties", "value=größe", "latin-1").stdout, "<größe>\n")

    def test_an_escaped_key(self) -> None:
        file = self.write("a.boot", 'let "a b=c" 1 configure Echo with Text reference "a b=c" end')
        self.assertEqual(self.call("run", file, "--set-file", self.write("a.properties", "a\\ b\\=c 2")).stdout, "<2>\n")

    def test_doubts_about_a_value_that_is_used_are_warnings(self) -> None:
        for name, text, encoding, value, words in (
            ("a.env", "value=${A}/x", "utf-8", "${A}/x", "a.env:1:7: warning: '${A}' stays as it is"),
            ("a.env", 'value="${A:-b}"', "utf-8", "${A:-b}", "[not-expanded]"),
            ("a.properties", "value=x${a}", "utf-8", "x${a}", "[not-expanded]"),
            ("a.properties", "value=“a”", "utf-8", "“a”", "warning: curly quotes"),
            ("a.properties", "value=5 €", "cp1252", "5 \x80", "Windows-1252"),
        ):
            with self.subTest(text):
                done = self.load(name, text, encoding)
                self.assertEqual((done.returncode, done.stdout, done.stderr.count("warning:")), (0, f"<{value}>\n", 1))
                self.assertIn(words, done.stderr)
        self.assertEqual(self.load("a.env", "value=${A}\nvalue='${B}'").stderr, "")

    def test_unused_keys_are_one_warning(self) -> None:
        file = self.write("a.boot", "let value 1 configure Echo echo end")
        others = self.write("a.env", "".join(f"OTHER_{at}=${{x}}\n" for at in range(30)))
        typos = self.write("b.properties", "echo.numbre=1\nvaule=2\necho.ssl.key=3\necho.text=t")
        done = self.call("run", file, "--set-file", others, "--set-file", typos)
        self.assertEqual((done.returncode, done.stdout, done.stderr.count("warning:")), (0, "<t>\n", 1), done.stderr)
        for words in ("b.properties:1:1: warning: 'echo.numbre' and 32 more keys", "'echo.number'", "did you mean 'value'", "'OTHER_9', ..."):
            self.assertIn(words, done.stderr)
        self.assertEqual(self.call("check", "--strict", file, "--set-file", others).returncode, 1)

    def test_a_folder_as_kubernetes_mounts_it(self) -> None:
        data = self.folder / "secrets/..2030_01_01"
        data.mkdir(parents=True)
        (data.parent / "..data").symlink_to(data.name)
        for name, content in {"value": b" two\nlines \r\n", "store.jks": b"\xfe\xed\0\n"}.items():
            (data / name).write_bytes(content)
            (data.parent / name).symlink_to(f"..data/{name}")
        done = self.call("run", self.write("a.boot", SHOW_VALUE), "--set-file", "secrets/")
        self.assertEqual((done.returncode, done.stdout), (0, "< two\nlines >\n"))
        self.assertRegex(done.stderr, r"^secrets/store.jks: warning: 'store.jks' matches no .*\n$")

    def test_a_secret_is_in_no_report(self) -> None:
        (self.folder / "secrets").mkdir()
        for key, name, text in (
            ("a", "a.boot", "let a 1 configure Echo with Number reference a end"),
            ("a", "a.boot", 'let a 1 configure Echo call fail text "<@a>" end'),
            ("a", "a.boot", "let a 1 import reference a"),
            ("e.number", "a.boot", "configure Echo e end"),
            ("e.why", "a.boot", "define Bad takes why or x configure Echo call fail reference why end end configure Bad e end"),
            ("a", "a.xml", '<beans><bean class="Echo" p:number="${a}"/></beans>'),
            ("a", "a.xml", '<beans><bean class="${a}"/></beans>'),
        ):
            secret = self.folder / self.write(f"secrets/{key}", "hunter2")
            for command in (["graph"], ["expand"], ["check", "--json"], ["run", "--trace"]):
                with self.subTest(text=text, command=command):
                    done = self.call(*command, self.write(name, text), "--set-file", "secrets")
                    self.assertNotIn("hunter2", done.stdout + done.stderr)
            self.assertIn(f"file secrets/{key}", done.stderr)
            secret.unlink()

    def test_encodings_and_line_ends(self) -> None:
        for encoding in ("utf-8-sig", "utf-16"):
            for end in ("\r\n", "\r"):
                self.assertEqual(self.load("a.env", f"# c{end}value=größe{end}", encoding).stdout, "<größe>\n")

    def test_faults_name_their_place_and_cause(self) -> None:
        for text, words in {
            "\nvalue": "a.env:2:1: error: expected NAME=VALUE",
            'value="open': "a.env:1:7: error: this value has no closing quote",
            'value="a" b': "a.env:1:11: error: expected the end of the line",
            'value="a\\qb"': "a.env:1:9: error: '\\q' is not an escape",
            "value=\u201ca\u201d": "curly quotes",
            "value\u00a0= a": "no-break",
        }.items():
            with self.subTest(text):
                done = self.load("a.env", text)
                self.assertEqual((done.returncode, done.stdout), (1, ""))
                self.assertIn(words, done.stderr)
        self.assertIn("code page", self.load("a.env", "value=größe", "cp1252").stderr)

    def test_set_wins_over_a_file(self) -> None:
        done = self.call("run", "--set", "value=a=b", "--set-file", self.write("a.env", "value=c"),
                         self.write("a.boot", SHOW_VALUE))
        self.assertEqual(done.stdout, "<a=b>\n")

    def test_a_bad_value_names_its_origin(self) -> None:
        file = self.write("a.boot", "configure Echo echo end")
        self.assertIn("--set echo.number", self.call("run", file, "--set", "echo.number=x").stderr)
        self.assertIn("a.env:2:1", self.call("run", file, "--set-file", self.write("a.env", "\necho.number=x")).stderr)
        self.assertEqual(self.call("run", file, "--set", "echo.number").returncode, 2)


class Commands(InFolder):
    def test_several_files_load_as_if_imported(self) -> None:
        first = self.write("first.boot", "let value 1 configure Echo call say first finally say last end")
        second = self.write("second.boot", "import first.boot configure Echo with Number reference value end")
        self.assertEqual(self.call("run", first, second, first).stdout, "first\n1\nlast\n")

    def test_strict_fails_on_warnings(self) -> None:
        file = self.write("a.boot", "let a 1 let a 2")
        self.assertEqual([self.call("check", file, *flag).returncode for flag in ([], ["--strict"])], [0, 1])

    def test_json(self) -> None:
        done = self.call("check", "--json", self.write("a.boot", "configure Echo\n with Txet a end"))
        self.assertEqual((done.returncode, done.stderr), (1, ""))
        self.assertEqual(json.loads(done.stdout), [{
            "severity": "error", "code": "unknown-property", "message": "Echo has no property 'Txet'",
            "file": "a.boot", "line": 2, "column": 7, "suggestion": "text", "notes": []}])
        self.assertEqual(json.loads(self.call("check", "--json", self.write("b.boot", "")).stdout), [])
        self.assertEqual(json.loads(self.call("check", "--json", "b.boot", "--plugin", "no.so").stdout)[0]["code"], "plugin")

    def test_trace_shows_each_command_and_its_time(self) -> None:
        done = self.call("run", "--trace", self.write("a.boot", "configure Echo e\n with Number 1\n finally say bye end"))
        self.assertEqual(done.stdout, "1\nbye\n")
        self.assertRegex(done.stderr, r"^ *[\d.]+ ms  a.boot:1:11: construct Echo\(\) of 'e'\n"
                                      r" *[\d.]+ ms  a.boot:2:7: with set_number\(int\) of 'e'\n"
                                      r" *[\d.]+ ms  a.boot:3:10: finally say\(const std::string&\) of 'e'\n$")

    def test_the_environment_is_in_no_report_or_trace(self) -> None:
        for text in ("configure Echo with Number env SECRET end", "configure Echo call fail env SECRET end",
                     "let a env SECRET configure Echo finally fail reference a end", "import env SECRET"):
            for command in (["run", "--trace"], ["check", "--json"], ["commands"]):
                done = self.call(*command, self.write("a.boot", text), SECRET="hunter2")
                self.assertNotIn("hunter2", done.stdout + done.stderr)
                if command[0] == "run":
                    self.assertIn("SECRET", done.stderr)

    def test_a_number_from_the_environment_is_hidden_in_decimal_too(self) -> None:
        done = self.call("run", self.write("a.boot", "configure Echo call fail_with env SECRET end"), SECRET="0x1F90")
        self.assertIn("cannot use <env SECRET>", done.stderr)


class Scripts(InFolder):
    def test_print_shows_under_run_alone(self) -> None:
        script = self.write("a.SYD", 'println("hello");')
        self.assertEqual([(done.returncode, done.stdout) for done in (self.call("run", script), self.call("check", script))],
                         [(0, "hello\n"), (0, "")])

    def test_exit_gives_the_status(self) -> None:
        for given, status in ((0, 0), (3, 3), (256, 1)):
            done = self.call("run", self.write("a.syd", f'print("a"); exit({given}); print("b");'))
            self.assertEqual((done.returncode, done.stdout), (status, "a"))
            self.assertEqual("[script-exit]" in done.stderr, given != 0)

    def test_input_gives_lines_and_then_null(self) -> None:
        script = self.write("a.syd", "println([input(), input(), input(), input()]);")
        self.assertEqual(self.call("run", script, "--allow-files", stdin="a\r\n\nb").stdout, "[a, , b, null]\n")

    def test_only_run_touches_files(self) -> None:
        script = self.write("a.syd", "openFile('made', fileModeWrite);")
        for command in ("run", "check", "graph", "expand"):
            self.assertIn("[unsupported]", self.call(command, script).stderr)
        self.assertEqual(self.call("check", script, "--allow-files").returncode, 2)
        self.assertFalse((self.folder / "made").exists())
        self.assertEqual(self.call("run", script, "--allow-files").returncode, 0)
        self.assertTrue((self.folder / "made").exists())

    def test_inheritance_goes_only_so_deep(self) -> None:
        def chain(levels: int) -> subprocess.CompletedProcess[str]:
            classes = "".join(f"class C{n + 1} extends C{n} {{ Integer f() {{ return super.f() + 1; }} }}\n"
                              for n in range(1, levels))
            text = f"class C1 {{ Integer f() {{ return 1; }} }}\n{classes}println(C{levels}().f());"
            return self.call("run", self.write("a.syd", text))

        self.assertEqual(chain(256).stdout, "256\n")
        self.assertRegex(chain(257).stderr, r"^a.syd:257:\d+: error: inheritance .* 256 levels \[limit\]")


class StandardInput(InFolder):
    def test_a_script_is_run_and_imports_from_the_current_folder(self) -> None:
        self.write("six.syd", "Integer six = 6;")
        done = self.call("run", "-", "--stdin-format", "syd", stdin="import 'six.syd'; println(six * 7, FILE);")
        self.assertEqual((done.stderr, done.stdout), ("", "42 <stdin>\n"))

    def test_blueprint_is_read_as_from_a_file(self) -> None:
        text = 'using Gtk 4.0;\nEcho echo { text: "a"; }\n'
        for command in ("run", "check", "graph", "expand", "convert", "commands"):
            with self.subTest(command):
                wanted = self.call(command, self.write("a.blp", text))
                done = self.call(command, "--stdin-format", "blp", "-", stdin=text)
                self.assertEqual((done.returncode, done.stderr), (0, ""))
                name = "&#60;stdin&#62;" if command == "graph" else "<stdin>"
                self.assertEqual(done.stdout, wanted.stdout.replace("a.blp", name))
        self.assertEqual(self.call("diff", "a.blp", "-", "--stdin-format", "blp", stdin=text).stdout, "nothing changes\n")
        self.assertIn("only a .boot file", self.call("fmt", "-", "--stdin-format", "blp", stdin=text).stderr)

    def test_the_format_wins_over_the_text_and_leaves_files_alone(self) -> None:
        self.assertEqual(self.call("check", "-", stdin="<bootstrap/>").returncode, 0)
        self.assertRegex(self.call("check", "-", "--stdin-format", "boot", stdin="<bootstrap/>").stderr, "^<stdin>:1:1: ")
        self.assertEqual(self.call("check", self.write("a.boot", SHOW_VALUE), "--stdin-format", "syd").returncode, 0)
        self.assertEqual(self.call("check", "-", "--stdin-format", "yaml").returncode, 2)


class Waiting(InFolder):
    def start(self, text: str) -> subprocess.Popen[str]:
        process = subprocess.Popen([ECHO, "run", "--wait", self.write("a.boot", text)], cwd=self.folder,
                                   stdout=subprocess.PIPE, encoding="utf-8")
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        assert process.stdout
        self.assertEqual(process.stdout.readline(), "up\n")
        return process

    def test_a_signal_stops_in_order(self) -> None:
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start("configure Echo finally say second end configure Echo call say up finally say first end")
            with self.assertRaises(subprocess.TimeoutExpired):
                process.wait(0.2)
            process.send_signal(number)
            self.assertEqual((process.communicate(timeout=60)[0], process.returncode), ("first\nsecond\n", 0))

    def test_a_signal_during_the_start_is_kept(self) -> None:
        process = self.start("configure Echo call say up call sleep 300ms finally say down end")
        process.terminate()
        self.assertEqual((process.communicate(timeout=60)[0], process.returncode), ("down\n", 0))

    def test_a_later_signal_ends_a_shutdown_that_hangs(self) -> None:
        process = self.start("configure Echo call say up finally say down finally sleep 1h end")
        process.terminate()
        assert process.stdout
        self.assertEqual(process.stdout.readline(), "down\n")
        time.sleep(1.1)
        process.terminate()
        self.assertEqual(process.wait(60), -signal.SIGTERM)


if __name__ == "__main__":
    unittest.main()
