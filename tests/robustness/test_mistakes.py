"""What a word processor or an old editor does to a file is named as the cause."""

import unittest

from samples import FILES, SETTINGS, SETTINGS_TARGET
from support import ProbeTest, Result, plain, spring

# `_` stands for a blank that the grammar needs, and «» for the quotes around a value.
TEMPLATES = {
    "app.boot": "configure Show with_text_«hello» end\n",
    "list.boot": "configure Show with texts [a,_«hello»]_end\n",
    "call.boot": "configure Show call_pair «hello»_1 end\n",
    "eval.boot": 'configure Show with text eval @"concat(«hello»,_1_)"@ end\n',
    "plain.xml": plain('<configure_class="Show"><with name="text"_value=«hello»/></configure>'),
    "spring.xml": spring('<bean_class="Show"><property name="text"_value=«hello»/></bean>'),
    "app.blp": "Show_{ text:_«hello»; }\n",
    "app.syd": "String_s =_«hello»; println(s);\n",
    "live.env": "greeting_=_«hello»\n",
    "live.properties": "greeting_=_«hello»\n",
}
WITHOUT_SINGLE_QUOTES = {"app.boot", "list.boot", "call.boot"}


def filled(template: str, quotes: str = '""', blanks: str = "  ") -> str:
    for blank in blanks:
        template = template.replace("_", blank, 1)
    return template.replace("«", quotes[0]).replace("»", quotes[1])


class Mistakes(ProbeTest):
    def load(self, name: str, content: str | bytes, *command: str) -> Result:
        self.write(name, content)
        if name in SETTINGS:
            return self.probe(*command, self.write("target.boot", SETTINGS_TARGET), "--set-file", name)
        return self.probe(*command, name)

    def test_the_templates_are_sound(self) -> None:
        for name, template in TEMPLATES.items():
            with self.subTest(name=name):
                self.assert_accepted(self.load(name, filled(template), "check", "--strict"))

    def test_a_windows_code_page(self) -> None:
        for name, text in (FILES | SETTINGS).items():
            if name.endswith(".properties"):  # it is read as Latin-1
                continue
            with self.subTest(name=name):
                content = text.encode("cp1252", errors="ignore")
                self.assert_refused(self.load(name, content, "check"), f"{name}:", "Windows code page", "[encoding]")
                if name in FILES:
                    importer = self.write("main.boot", f"import {name}")
                    self.assert_refused(self.probe("check", importer), f"{name}:", "Windows code page")

    def test_utf_16_without_a_mark(self) -> None:
        for name, text in (FILES | SETTINGS).items():
            for encoding in ("utf-16-le", "utf-16-be"):
                with self.subTest(name=name, encoding=encoding):
                    self.assert_refused(self.load(name, text.encode(encoding), "check"), "UTF-16 without a byte-order")

    def test_a_no_break_space(self) -> None:
        for name, template in TEMPLATES.items():
            for blanks in ("\xa0 ", " \xa0"):
                with self.subTest(name=name, blanks=blanks):
                    result = self.load(name, filled(template, blanks=blanks), "check", "--strict")
                    self.assert_refused(result, "no-break", "[odd-character]")

    def test_a_no_break_space_as_indentation(self) -> None:
        for name, text in (FILES | SETTINGS).items():
            with self.subTest(name=name):
                lines = text.split("\n")
                lines[2] = "\xa0\xa0" + lines[2].lstrip()
                self.assert_refused(self.load(name, "\n".join(lines), "check", "--strict"), "no-break", "[odd-character]")

    def test_curly_quotes(self) -> None:
        for name, template in TEMPLATES.items():
            for quotes in ("“”", "‘’", "„“"):
                for value in ("hello", "hello big world"):
                    with self.subTest(name=name, quotes=quotes, value=value):
                        result = self.load(name, filled(template.replace("hello", value), quotes), "check", "--strict")
                        self.assert_refused(result, "curly quotes")

    def test_single_quotes_do_not_quote_in_a_boot_file(self) -> None:
        for name in WITHOUT_SINGLE_QUOTES:
            for value in ("hello", "hello big world"):
                with self.subTest(name=name, value=value):
                    content = filled(TEMPLATES[name].replace("hello", value), "''")
                    self.assert_refused(self.load(name, content, "check", "--strict"), "single quotes")

    def test_single_quotes_quote_elsewhere(self) -> None:
        for name in TEMPLATES.keys() - WITHOUT_SINGLE_QUOTES:
            with self.subTest(name=name):
                expected = self.load(name, filled(TEMPLATES[name]), "run").out
                self.assertIn("hello", expected)
                self.assert_accepted(self.load(name, filled(TEMPLATES[name], "''"), "run"), expected)


if __name__ == "__main__":
    unittest.main()
