"""What formatting promises, on generated files with comments in every place. FMT_SEED picks other files."""

import itertools
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from generate import BootText
from probe import PROBE, call, convert
from test_round_trips import meaning

SEED = int(os.environ.get("FMT_SEED", "1"))
COMMENTS = ["# {} end ]\n", "// {}\n", "#{}\n", "/*{}*/", "/* {} */", "/* {} */", '/* {} " , */', "/* a\n\n\t  with {} */"]
BLANKS = [" ", " ", "  ", "\t", "\n", "\n   "]
COMMENT = re.compile("|".join(re.escape(each.rstrip("\n")).replace(r"\{\}", r"c\d+c") for each in COMMENTS))


class Commented(BootText):
    """A comment that lands in a string, or where none can start, becomes a value or a fault. Faulty files are dropped."""

    numbers = itertools.count()

    def comments(self) -> str:
        around = [*BLANKS, "", "\n\n", "\n \n\n"]
        comment = self.random.choice(COMMENTS).format(f"c{next(self.numbers)}c") + self.random.choice(around)
        return self.random.choice(around) + comment + (self.comments() if self.random.random() < 0.25 else "")

    def file(self) -> str:
        share = self.random.choice([0, 0.05, 0.15, 0.4])

        def gap(found: re.Match[str]) -> str:
            if self.random.random() < share:
                return self.comments()
            return self.random.choice([*BLANKS, "\n\n"]) if found[0] and self.random.random() < 0.3 else found[0]

        text = " ".join(self.statement() for _ in range(self.random.choice([1, 1, 2])))
        return re.sub(r"^| |(?<=[\[{,])|(?=[\]},])|$", gap, text)


class Collections(Commented):
    """Few faults, so that long, deep and much commented lists and maps get through."""

    def value(self, depth: int) -> str:
        pick = self.random.choice
        kind = pick(["leaf", "leaf", "list", "list", "map", "object"] if depth else ["leaf"])
        if kind == "list":
            return f"[ {pick([', ', ' , ']).join(self.value(depth - 1) for _ in self.several(4))} ]"
        if kind == "map":
            entries = (f"{pick(['k', 'end', self.value(depth - 1)])} :{self.value(depth - 1)}" for _ in self.several(3))
            return f"{{ {', '.join(entries)} }}"
        if kind == "object":
            return f"configure A call f {self.value(depth - 1)} end"
        return pick(["a", "a", "end", "x" * 30, '"s"', "reference a.b", "env A", "@[1 2]"])

    def statement(self, depth: int = 2) -> str:
        return self.random.choice(["let a\u2423{}", "configure A with p\u2423{} end"]).format(self.value(3))

    def file(self) -> str:
        return super().file().replace("\u2423", " ")


class BlankFree(BootText):
    def quoted(self) -> str:
        return self.random.choice(['"a"', '"]"', r'"\""'])

    def string(self) -> str:
        return self.random.choice([self.quoted(), '@"a"@', r'escaped "\t"'])


def format_each(texts: list[str]) -> list[str | None]:
    """None for a text with a fault of syntax. No other may be refused."""
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{number}.boot" for number in range(len(texts))]
        results: list[str | None] = []
        # Printed and not written, which would wait for the disk each time.
        Path(folder, "gap.boot").write_text("#<gap>\n")
        for name, text in zip(names, texts):
            Path(folder, name).write_bytes(text.encode())
        done = subprocess.run([PROBE, "fmt", *(each for name in names for each in (name, "gap.boot"))], cwd=folder,
                              capture_output=True, encoding="utf-8", timeout=300, check=False)
        assert done.returncode in (0, 1), done.stderr[-2000:]
        errors = re.findall(r"(?m)^(\d+)\.boot[:\d]*: error: .*\[(.+)\]$", done.stderr)
        refused = [texts[int(number)] for number, code in errors if code == "unsupported"]
        assert not refused, f"{len(refused)} refused, such as {min(refused, key=len)!r}"
        faulty = {int(number) for number, _ in errors}
        for number, text in enumerate(done.stdout.split("#<gap>\n")[:-1]):
            results.append(None if number in faulty else text)
        assert len(results) == len(texts)
        return results


class Properties(unittest.TestCase):
    pairs: list[tuple[str, str]]
    commented: list[tuple[str, str]]  # those in which all that looks like a comment is one

    @classmethod
    def setUpClass(cls) -> None:
        texts = [generator.file() for generator in (Commented(SEED), Collections(SEED)) for _ in range(4000)]
        cls.pairs = [(text, result) for text, result in zip(texts, format_each(texts)) if result is not None]
        cls.pairs.sort(key=lambda pair: len(pair[0]))
        in_values = set(re.findall(r"c\d+c", call("commands", "\nlet gap 0\n".join(text for text, _ in cls.pairs)).stdout))
        cls.commented = [pair for pair in cls.pairs if in_values.isdisjoint(re.findall(r"c\d+c", pair[0]))]

    def test_enough_files_are_valid(self) -> None:
        self.assertGreater(len(self.pairs), 2000)
        self.assertGreater(sum(len(COMMENT.findall(text)) for text, _ in self.commented), 2000)

    def test_it_is_idempotent(self) -> None:
        for (text, once), twice in zip(self.pairs, format_each([result for _, result in self.pairs])):
            self.assertEqual(once, twice, repr(text))

    def test_the_commands_stay(self) -> None:
        before, after = ("\nlet gap 0\n".join(texts) for texts in zip(*self.pairs))
        for old, new in zip(meaning(before), meaning(after), strict=True):
            self.assertEqual(old, new)

    def test_every_comment_stays_in_order(self) -> None:
        for text, result in self.commented:
            self.assertEqual(COMMENT.findall(text), COMMENT.findall(result), repr(text))

    def test_a_comment_that_starts_its_line_still_does(self) -> None:
        for text, result in self.commented:
            own_line = re.compile(r"(?m)^[ \t]*(?:#|//|/\*) ?(c\d+c)")
            self.assertLessEqual(set(own_line.findall(text)), set(own_line.findall(result)), repr(text))

    def test_only_blanks_commas_and_comments_move(self) -> None:
        for text, result in self.commented:
            before, after = (re.sub(r"[\s,]", "", COMMENT.sub("", each)) for each in (text, result))
            self.assertEqual(before, after, repr(text))

    def test_what_convert_prints_is_formatted(self) -> None:
        converted = convert("\nlet gap 0\n".join(text for text, _ in self.pairs), "boot")
        result = format_each([converted])[0] or ""
        for old, new in zip(converted.split("\n"), result.split("\n"), strict=True):
            self.assertEqual(old, new)

    def test_blanks_and_line_breaks_do_not_count(self) -> None:
        generator = BlankFree(SEED)
        statements = (generator.statement() for _ in range(2000))
        # Without those in which a blank may be part of a comment or a literal.
        texts = [each for each in statements if not re.search(r'[#/]|@x?\[|\["[ ,]', each)]
        spread = [re.sub(" +", lambda _: generator.random.choice(BLANKS), each) for each in texts]
        results = format_each(texts)
        self.assertGreater(sum(result is not None for result in results), 500)
        for text, first, second in zip(spread, results, format_each(spread)):
            self.assertEqual(first, second, repr(text))


if __name__ == "__main__":
    unittest.main()
