"""Converting keeps the meaning of generated files. ROUND_TRIP_SEED picks other files."""

import os
import re
import unittest

from generate import BootText, XmlText
from probe import call, convert

SEED = int(os.environ.get("ROUND_TRIP_SEED", "1"))


def meaning(text: str) -> list[str]:
    """The command list without places, and the XML, which also tells the word `[]` from an empty list."""
    done = call("commands", text)
    assert done.returncode == 0, done.stderr
    # Quotes around the name of a variable mean nothing. The XML shows all others.
    listing = re.sub(r'["\\]', "", done.stdout)
    return [line.split(maxsplit=1)[1] for line in listing.split("\n") if line] + convert(text, "xml").split("\n")


class RoundTrips(unittest.TestCase):
    def assert_same(self, first: str, second: str) -> None:
        for before, after in zip(meaning(first), meaning(second), strict=True):
            self.assertEqual(before, after)

    def test_every_valid_boot_file_survives(self) -> None:
        generator = BootText(SEED)
        candidates = (generator.statement() + "\n" for _ in range(1500))
        statements = [each for each in candidates if call("commands", each).returncode == 0]
        self.assertGreater(len(statements), 500)
        # A last word such as `import` is a value only before `configure`, `let`, `import` or the end.
        original = "let gap 0\n".join(statements)
        rewritten = convert(original, "boot")
        self.assert_same(original, rewritten)
        self.assertTrue(convert(rewritten, "boot") == rewritten, "the layout is not stable")
        self.assertTrue(convert(convert(original, "xml"), "boot") == rewritten, "the way through XML differs")

    def test_xml_is_refused_at_its_place_or_keeps_its_meaning(self) -> None:
        generator = XmlText(SEED)
        written = 0
        # Few enough at a time that every error is shown.
        for _ in range(30):
            lines = ["<bootstrap>", *(generator.statement() for _ in range(100)), "</bootstrap>"]
            errors = re.findall(r"(?m)^<stdin>:(\d+):\d+: error: .*\[(.+)\]$", call("convert", "\n".join(lines)).stderr)
            self.assertLessEqual({code for _, code in errors}, {"unsupported"})
            refused = {int(line) for line, _ in errors}
            kept = [line for number, line in enumerate(lines, 1) if number not in refused]
            original = "\n".join(kept)
            self.assert_same(original, convert(original, "boot"))
            written += len(kept) - 2
        self.assertGreater(written, 1500)


if __name__ == "__main__":
    unittest.main()
