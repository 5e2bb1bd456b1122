"""A program that has adopted a German locale reads and writes what any other does."""

import re
import subprocess
import tempfile
import unittest

from samples import FILES, OUTPUT, SETTINGS, SETTINGS_TARGET
from support import ProbeTest, Result

# Lines and columns past 1000, where a locale would put a separator.
FAR = "\n" * 1200 + " " * 1200


class German(ProbeTest):
    german: dict[str, str]

    @classmethod
    def setUpClass(cls) -> None:
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", f"{folder.name}/de_DE.UTF-8"], check=True)
        cls.german = {"LOCPATH": folder.name, "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "de"}
        # glibc's newlocale never frees its copy of LOCPATH.
        cls.german["LSAN_OPTIONS"] = "detect_leaks=0"

    def same_in_german(self, *arguments: str) -> Result:
        result = self.probe(*arguments, env=self.german)
        self.assertEqual(result, self.probe(*arguments))
        return result

    def test_the_probe_adopts_the_locale(self) -> None:
        self.assertEqual(self.probe("--show-locale", env=self.german).out, "1234,5 1.234,5\n")
        self.assertEqual(self.probe("--show-locale").out, "1234.5 1234.5\n")

    def test_every_format_and_command(self) -> None:
        commands = [["commands"], ["graph"], ["graph", "--format", "mermaid"], ["convert"], ["convert", "--to", "xml"]]
        for name, text in FILES.items():
            self.write(name, text)
            with self.subTest(name=name):
                self.assert_accepted(self.same_in_german("run", name), OUTPUT)
            for command in commands if name != "app.syd" else []:
                with self.subTest(name=name, command=command):
                    result = self.same_in_german(*command, name)
                    self.assertEqual(result.status, 0)
                    self.assertIn("1.23", result.out)

    def test_settings(self) -> None:
        self.write("app.boot", SETTINGS_TARGET)
        for name, text in SETTINGS.items():
            self.assert_accepted(self.same_in_german("run", "app.boot", "--set-file", self.write(name, text)), OUTPUT)

    def test_a_decimal_comma_is_no_number(self) -> None:
        for item in ("real 1,23", "int 1.234", "time 1,5s"):
            file = self.write("app.boot", f"configure Show with {item} end")
            self.assert_refused(self.same_in_german("check", file), "[bad-value]")

    def test_computed_values_and_durations(self) -> None:
        file = self.write("app.boot", 'let n 1234567 configure Show with text text "@n" with int eval "n + 1"\n'
                                      "with time 1.5s with real 1e-3 end")
        self.assert_accepted(self.same_in_german("run", file), "text <1234567>\nint 1234568\ntime 1500\nreal 0.001\n")

    def test_numbers_in_reports(self) -> None:
        file = self.write("app.boot", FAR + "configure Show with int 9999999999 end")
        self.assert_refused(self.same_in_german("check", file), "app.boot:1201:1225:", "2147483647")
        self.assertIn('"line": 1201,', self.same_in_german("check", "--json", file).out)
        file = self.write("many.boot", "configure Nothing end\n" * 1200)
        self.assert_refused(self.same_in_german("check", file), "1100 more errors")

    def test_the_reason_for_an_unreadable_file(self) -> None:
        self.assert_refused(self.same_in_german("check", "absent.boot"), "no such file or directory")

    def test_the_trace(self) -> None:
        result = self.probe("run", "--trace", self.write("app.boot", FAR + "configure Show end"), env=self.german)
        self.assertRegex(result.err, re.compile(r"^ *\d+\.\d{3} ms  app\.boot:1201:12\d\d: "))

    def test_the_manual(self) -> None:
        self.assertIn("Limits", self.same_in_german("describe").out)
        self.assertIn("Limits", self.same_in_german("describe", "--json").out)


if __name__ == "__main__":
    unittest.main()
