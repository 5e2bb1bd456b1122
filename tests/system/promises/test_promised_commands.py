"""A user's scripts, with each command, option and JSON key. They must work with every later release."""

import json
import os
import re
import shlex
import signal
import subprocess
import unittest
from typing import Any

from support import FolderTest, Result

PROBE = os.environ["BOOTSTRAP_PROBE"]

FILES = {
    "app.boot": "let name leaf\nconfigure Leaf a construct reference name end\nconfigure Leaf b construct other end\n",
    "app.env": "a.size=3\n",
    "args.syd": "println(args[1], fileExists('app.env'));\n",
    "untidy.boot": "let   a 1\n",
    "beans.xml": '<beans><import resource="classpath:more.xml"/><beans profile="live"><bean id="bean" class="Leaf"/></beans></beans>',
    "shared/more.xml": "<beans/>",
}
INPUT = '<bootstrap><configure class="Leaf" name="piped"/></bootstrap>'

PLUGIN = "--plugin " + shlex.quote(os.environ["BOOTSTRAP_PLUGIN"])
SPRING = "beans.xml --profile live --classpath shared"
PIPED = "- --stdin-format xml"
LOAD = f"--set name=given --set-file app.env --only a --arg unused {PLUGIN}"

# Each with its exit status, and a part of its standard output.
CALLS = (
    (f"run app.boot {PIPED} {LOAD} --jobs 2 --trace", 0, "+given\ngiven.size 3\n-given\n"),
    (f"run {SPRING}", 0, "+leaf"),
    ("run args.syd --arg first --allow-files", 0, "first true"),
    (f"check app.boot {PIPED} {SPRING} {LOAD} --strict --json", 0, "[]"),
    ("check missing.boot", 1, ""),
    ("check", 2, ""),
    (f"diff app.boot app.boot {LOAD}", 0, ""),
    (f"diff beans.xml {SPRING}", 0, ""),
    (f"diff {PIPED} app.boot", 0, "piped"),
    (f"describe Leaf --json {PLUGIN}", 0, "probe::Leaf"),
    (f"graph app.boot {PIPED} {SPRING} {LOAD} --format dot", 0, "digraph"),
    ("graph app.boot --format mermaid", 0, "flowchart"),
    ("graph app.boot --format svg", 0, "<svg"),
    (f"expand app.boot {PIPED} {SPRING} {LOAD}", 0, "construct given"),
    ("fmt untidy.boot", 0, "let a 1\n"),
    ("fmt untidy.boot --check", 1, ""),
    ("fmt untidy.boot --write", 0, ""),
    ("fmt untidy.boot --check", 0, ""),
    ("fmt - --stdin-format boot", 1, ""),
    ("check - --stdin-format blp", 1, ""),
    ("check - --stdin-format syd", 1, ""),
    (f"convert {PIPED} --to boot", 0, "configure Leaf piped"),
    (f"convert {SPRING} --to xml", 0, 'name="bean"'),
    (f"commands {PIPED}", 0, "piped"),
    (f"commands {SPRING}", 0, "bean"),
    ("--version", 0, "BootStrap"),
)
STAYING = ("run app.boot --wait", "run app.boot --watch")
SERVING = f"lsp --stdio --clientProcessId 1 {PLUGIN}"

PARAMETER = {"name", "type", "takes_list"}
OVERLOAD = {"signature", "parameters", "appends", "inherited_from", "doc"}
# By the key of the list that holds the objects. test_promised_build.py has `left_out`, which only generated classes fill.
KEYS = {
    "faults": {"severity", "code", "message", "file", "line", "column", "suggestion", "notes"},
    "manual": {"classes", "types"},
    "classes": {"name", "other_names", "doc", "bases", "classes_that_fit", "makes", "constructors", "fields", "factories",
                "properties", "methods", "members", "left_out", "example"},
    "constructors": OVERLOAD,
    "overloads": OVERLOAD,
    "fields": PARAMETER,
    "parameters": PARAMETER,
    "factories": {"name", "overloads"},
    "properties": {"name", "overloads"},
    "methods": {"name", "overloads"},
    "members": {"name", "type", "inherited_from", "doc"},
    "types": {"name", "kind", "values"},
}


def gather_keys(name: str, value: Any, found: dict[str, set[str]]) -> None:
    if isinstance(value, list):
        for item in value:
            gather_keys(name, item, found)
    elif isinstance(value, dict):
        found.setdefault(name, set()).update(value)
        for key, item in value.items():
            gather_keys(key, item, found)


class Commands(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        for name, text in FILES.items():
            self.write(name, text)

    def probe(self, line: str, stdin: str = INPUT) -> Result:
        return self.call(PROBE, *shlex.split(line), stdin=stdin)

    def test_each_call(self) -> None:
        for line, status, part in CALLS:
            with self.subTest(line):
                result = self.probe(line)
                self.assertEqual(result.status, status, result.err)
                self.assertIn(part, result.out)

    def test_a_signal_ends_a_run_that_stays(self) -> None:
        for line in STAYING:
            with self.subTest(line), subprocess.Popen(
                [PROBE, *line.split()], cwd=self.folder, stdout=subprocess.PIPE, encoding="utf-8"
            ) as process:
                assert process.stdout is not None
                self.assertEqual(process.stdout.readline() + process.stdout.readline(), "+leaf\n+other\n")
                process.send_signal(signal.SIGTERM)
                self.assertEqual((process.stdout.read(), process.wait()), ("-other\n-leaf\n", 0))

    def test_an_editor_is_served(self) -> None:
        messages = ({"id": 1, "method": "initialize", "params": {"capabilities": {}}}, {"id": 2, "method": "shutdown"},
                    {"method": "exit"})
        bodies = (json.dumps({"jsonrpc": "2.0", **message}) for message in messages)
        result = self.probe(SERVING, "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies))
        self.assertEqual(result.status, 0, result.err)
        self.assertIn('"capabilities"', result.out)

    def test_the_json_has_just_these_keys(self) -> None:
        manual = json.loads(self.probe("describe --json").out)
        found: dict[str, set[str]] = {}
        gather_keys("manual", manual, found)
        gather_keys("faults", json.loads(self.probe("check missing.boot --json").out), found)
        self.assertEqual(found, KEYS)
        types = manual["types"] + json.loads(self.probe("describe Consumer --json").out)["types"]
        self.assertEqual({entry["kind"] for entry in types}, {"enum", "flags", "converted", "object"})

    def test_every_command_and_option_is_used(self) -> None:
        calls = [line.split() for line in (*(call[0] for call in CALLS), *STAYING, SERVING)]
        commands = re.findall(r"^  (\w+)", self.probe("--help").out.split("Commands:")[1].split("\n\n")[0], re.M)
        self.assertEqual(set(commands), {words[0] for words in calls} - {"--version"})
        for command in commands:
            options = re.findall(r"^ +(?:-h, *)?(--[\w-]+)", self.probe(f"{command} --help").out, re.M)
            used = {word for words in calls if words[0] == command for word in words}
            self.assertEqual(set(options) - used, {"--help"}, command)


if __name__ == "__main__":
    unittest.main()
