"""The samples print what their output.txt says."""

import os
import re
import shutil
import unittest

from support import BUILD, PROGRAM, ROOT, FolderTest


class Samples(FolderTest):
    def run_sample(self, name: str) -> None:
        source = ROOT / "samples" / name
        shutil.copy(source / f"{name}.boot", self.folder)
        self.assertEqual(self.call(BUILD / "samples" / name / name), (0, (source / "output.txt").read_text(), ""))

    def test_hello(self) -> None:
        self.run_sample("hello")
        self.assertEqual(self.succeed(BUILD / "samples/hello/hello_by_hand"), self.succeed(BUILD / "samples/hello/hello"))

    def test_reload(self) -> None:
        self.run_sample("reload")

    def test_callbacks(self) -> None:
        self.run_sample("callbacks")

    def test_composition_also_as_xml_and_expanded(self) -> None:
        source = ROOT / "samples/composition/composition.boot"
        program = BUILD / "samples/composition/composition"
        wanted = (0, source.with_name("output.txt").read_text(), "")
        os.environ.pop("STAGE", None)
        self.assertEqual(self.call(program, "run", source), wanted)
        for command in (("convert", "--to", "xml"), ("expand",)):
            self.assertEqual(self.call(program, "run", "-", stdin=self.succeed(program, *command, source)), wanted)

    def test_library(self) -> None:
        self.run_sample("library")

    def test_logging_writes_a_file_with_more_than_the_console_shows(self) -> None:
        self.run_sample("logging")
        self.assertEqual(
            re.sub(r"(?m)^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d ", "TIME ", self.read("logs/shop.log")),
            "TIME shop info: logging is set up\n"
            "TIME shop debug: read 3 orders\n"
            "TIME shop warning: order 1042 has no address\n"
            "TIME shop info: done; see logs/shop.log\n",
        )

    def test_every_format_gives_the_same_wiring(self) -> None:
        source = ROOT / "samples" / "formats"
        program = BUILD / "samples" / "formats" / "formats"
        wanted = (0, (source / "output.txt").read_text(), "")
        os.environ.pop("DB_URL", None)
        for name in ("app.boot", "app.xml", "beans.xml", "app.blp", "template.blp"):
            with self.subTest(name):
                self.assertEqual(self.call(program, "run", source / name), wanted)
                for target in ("boot", "xml"):
                    converted = self.succeed(program, "convert", source / name, "--to", target)
                    self.assertEqual(self.call(program, "run", "-", stdin=converted), wanted)

    def test_the_boot_and_xml_samples_convert_to_each_other(self) -> None:
        boot, xml = (ROOT / "samples" / "formats" / name for name in ("app.boot", "app.xml"))
        self.assertEqual(self.succeed(PROGRAM, "convert", boot, "--to", "xml"), xml.read_text())
        self.assertEqual(self.succeed(PROGRAM, "convert", xml), boot.read_text())

    def test_a_sample_reports_a_faulty_file(self) -> None:
        for name in ("hello", "logging"):
            with self.subTest(name):
                self.write(f"{name}.boot", "configure Nothing x end")
                self.assert_fails(self.call(BUILD / "samples" / name / name), 1, f"{name}.boot:1:11: error:")


if __name__ == "__main__":
    unittest.main()
