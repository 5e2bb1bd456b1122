"""However an editor saves a file, and wherever it lies, it gives what the clean file gives."""

import unittest
from collections.abc import Iterator

from samples import FILES, OUTPUT, SELF_EVIDENT, SETTINGS, SETTINGS_TARGET
from support import ProbeTest, plain, spring

FOLDERS = ("My Files", "Настройки 設定/إعدادات (2)")
FAULTY = {
    "app.boot": "# é\nconfigure Show\n  with text é with rael 1\nend\n",
    "plain.xml": plain('\n<configure class="Show">\n<!-- é --><with name="rael" value="1"/></configure>\n'),
    "spring.xml": spring('\n<bean class="Show">\n<!-- é --><property name="rael" value="1"/></bean>\n'),
    "app.blp": '// é\nShow {\n  text: "é"; rael: 1;\n}\n',
    "app.syd": "// é\nInteger real = 1;\nprintln('é', rael);\n",
}


def saved_forms(text: str) -> Iterator[tuple[str, bytes]]:
    for mark, encoding in (("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be")):
        for line_end in ("\n", "\r\n", "\r"):
            yield ascii((mark, encoding, line_end)), (mark + text.replace("\n", line_end)).encode(encoding)
    yield "no last line end", text.rstrip("\n").encode()


def saved_names(name: str) -> list[str]:
    stem, extension = name.split(".")
    return [f"{stem}.{extension.upper()}", f"{stem}.{extension.title()}", *(f"{folder}/{name}" for folder in FOLDERS)]


def importers(name: str) -> dict[str, str]:
    found = {"main.boot": f'import "{name}"\n', "main.xml": plain(f'<import file-string="{name}"/>')}
    if name.lower().endswith(".syd"):
        return found | {"main.syd": f"import '{name}';\n"}
    return found | {"beans.xml": spring(f'<import resource="{name}"/>')}


class SavedFiles(ProbeTest):
    def assert_read_every_way(self, name: str) -> None:
        self.assert_accepted(self.probe("run", name), OUTPUT)
        for importer, text in importers(name).items():
            with self.subTest(importer=importer):
                self.assert_accepted(self.probe("run", self.write(importer, text)), OUTPUT)

    def test_encodings_and_line_ends(self) -> None:
        for name, text in FILES.items():
            for form, content in saved_forms(text):
                with self.subTest(name=name, form=form):
                    self.assert_read_every_way(self.write(name, content))
                    if name in SELF_EVIDENT:
                        self.assert_accepted(self.probe("run", "-", stdin=content), OUTPUT)

    def test_xml_that_declares_utf_16(self) -> None:
        for name in ("plain.xml", "spring.xml"):
            for form, content in saved_forms(FILES[name].replace("UTF-8", "UTF-16")):
                with self.subTest(name=name, form=form):
                    self.assert_accepted(self.probe("run", self.write(name, content)), OUTPUT)

    def test_extensions_and_folders(self) -> None:
        for name, text in FILES.items():
            for saved in saved_names(name):
                with self.subTest(name=saved):
                    self.assert_read_every_way(self.write(saved, text))

    def test_an_import_is_found_beside_a_file_in_such_a_folder(self) -> None:
        for folder in FOLDERS:
            for name, text in FILES.items():
                self.write(f"{folder}/{name}", text)
                for importer, content in importers(name).items():
                    with self.subTest(folder=folder, name=name, importer=importer):
                        self.assert_accepted(self.probe("run", self.write(f"{folder}/{importer}", content)), OUTPUT)

    def test_reports_have_the_same_places_and_excerpts(self) -> None:
        for name, text in FAULTY.items():
            clean = self.probe("check", self.write(name, text))
            self.assert_refused(clean, f"{name}:3:", "did you mean 'real'")
            for form, content in saved_forms(text):
                with self.subTest(name=name, form=form):
                    self.assertEqual(self.probe("check", self.write(name, content)), clean)

    def test_conversion_gives_the_same_text(self) -> None:
        for name in FILES.keys() - {"app.syd"}:
            clean = self.probe("convert", self.write(name, FILES[name]))
            self.assertIn("Grüße 世界 😀", clean.out)
            for form, content in saved_forms(FILES[name]):
                with self.subTest(name=name, form=form):
                    self.assertEqual(self.probe("convert", self.write(name, content)), clean)

    def test_settings_files(self) -> None:
        run = ("run", self.write("app.boot", SETTINGS_TARGET), "--set-file")
        for name, text in SETTINGS.items():
            for form, content in saved_forms(text):
                with self.subTest(name=name, form=form):
                    self.assert_accepted(self.probe(*run, self.write(name, content)), OUTPUT)
                    if name.endswith(".env"):
                        self.assert_accepted(self.probe(*run, "-", stdin=content), OUTPUT)
            for saved in saved_names(name):
                with self.subTest(name=saved):
                    self.assert_accepted(self.probe(*run, self.write(saved, text)), OUTPUT)


if __name__ == "__main__":
    unittest.main()
