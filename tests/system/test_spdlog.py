"""The spdlog pack, through the stock program."""

import os
import unittest

from support import PROGRAM, FolderTest, Result

OUT = 'configure StdoutSink out with pattern "%l %v" end\n'
EVERY_LEVEL = "call trace t call debug d call info i call warn w call error e call critical c"


class Spdlog(FolderTest):
    def load(self, text: str) -> Result:
        return self.call(PROGRAM, "run", "-", stdin=text)

    def log(self, items: str, before: str = OUT) -> Result:
        return self.load(f"{before}configure Logger log construct app {items} end")

    def test_each_level_has_a_method(self) -> None:
        self.assertEqual(
            self.log(f"with sink reference out with level trace {EVERY_LEVEL} call log warning l"),
            (0, "trace t\ndebug d\ninfo i\nwarning w\nerror e\ncritical c\nwarning l\n", ""),
        )

    def test_the_level_of_a_logger_filters(self) -> None:
        shown = dict(debug="diwec", info="iwec", warn="wec", error="ec", err="ec", critical="c", off="")
        for level, letters in shown.items():
            with self.subTest(level):
                result = self.log(f"with sink reference out with pattern %v with level {level} {EVERY_LEVEL}")
                self.assertEqual(result, (0, "".join(f"{letter}\n" for letter in letters), ""))

    def test_a_message_at_level_off_is_not_written(self) -> None:
        self.assertEqual(self.log("with sink reference out with level off call log off a"), (0, "", ""))

    def test_each_sink_has_its_own_level_and_pattern(self) -> None:
        errors = 'configure StderrSink with level error with pattern "%n: %v" end'
        self.assertEqual(
            self.log(f"with sink reference out with sink {errors} call info a call error b"),
            (0, "info a\nerror b\n", "app: b\n"),
        )

    def test_the_pattern_of_a_logger_goes_to_all_its_sinks(self) -> None:
        result = self.log("construct sinks: [reference out, configure StderrSink end] with pattern <%v> call info a")
        self.assertEqual(result, (0, "<a>\n", "<a>\n"))

    def test_a_message_is_not_a_format_string(self) -> None:
        self.assertEqual(self.log('construct sink: reference out call info "{} {0} %v"'), (0, "info {} {0} %v\n", ""))

    def test_colour_is_for_terminals_unless_forced(self) -> None:
        forced = "a\n" if "BOOTSTRAP_ON_WINDOWS" in os.environ else "\x1b[32ma\x1b[m\n"
        for color, line in (("", "a\n"), ("with color never", "a\n"), ("with color always", forced)):
            with self.subTest(color):
                sinks = f"construct [configure ColorStdoutSink {color} end, configure ColorStderrSink {color} end]"
                self.assertEqual(self.log(f"{sinks} with pattern %^%v%$ call info a"), (0, line, line))

    def test_a_file_sink_appends_unless_it_truncates(self) -> None:
        for message, extra, content in (("a", "", "a\n"), ("b", "", "a\nb\n"), ("c", "construct truncate: yes", "c\n")):
            sink = f"configure FileSink construct path: new/app.log {extra} end"
            self.assertEqual(self.log(f"with sink {sink} with pattern %v call info {message}"), (0, "", ""))
            self.assertEqual(self.read("new/app.log"), content)

    def test_a_rotating_sink_keeps_the_newest_files(self) -> None:
        def rotate(extra: str, calls: str) -> dict[str, str]:
            limits = "construct max_size: 8 construct max_files: 2"
            sink = f"configure RotatingFileSink construct r.log {limits} {extra} end"
            self.assertEqual(self.log(f"with sink {sink} with pattern %v {calls}"), (0, "", ""))
            return {path.name: path.read_text() for path in self.folder.iterdir()}

        self.assertEqual(
            rotate("", "call info first call info second call info third call info last"),
            {"r.log": "last\n", "r.1.log": "third\n", "r.2.log": "second\n"},
        )
        self.assertEqual(
            rotate("construct rotate_on_open: yes", "call info x"),
            {"r.log": "x\n", "r.1.log": "last\n", "r.2.log": "third\n"},
        )

    def test_flushing_writes_at_once(self) -> None:
        # Two loggers buffer for one file, and the newer closes first. So the older leads only if it flushes.
        def logger(name: str, items: str) -> str:
            sink = "configure FileSink construct both.log with pattern %v end"
            return f"configure Logger {name} construct {name} construct {sink} {items} end\n"

        for items, content in (
            ("call info old", "new\nold\n"),
            ("with flush_level info call info old", "old\nnew\n"),
            ("call info old call flush", "old\nnew\n"),
        ):
            with self.subTest(items):
                self.write("both.log", "")
                self.assertEqual(self.load(logger("a", items) + logger("b", "call info new")), (0, "", ""))
                self.assertEqual(self.read("both.log"), content)

    def test_the_default_logger_outlives_its_load_and_loses_nothing(self) -> None:
        sink = "configure FileSink construct app.log with pattern %v end"
        self.assertEqual(self.log(f"with sink {sink} call make_default call info kept"), (0, "", ""))
        self.assertEqual(self.read("app.log"), "kept\n")

    def test_a_misspelt_level_gets_a_suggestion(self) -> None:
        self.assert_fails(self.log("with level debgu"), 1, "<stdin>:2:47: error:", "did you mean 'debug'?")

    def test_a_null_sink_is_refused(self) -> None:
        for items in ("with sink null", "construct null", "construct [reference out, null]"):
            with self.subTest(items):
                self.assert_fails(self.log(f"{items} call info a"), 1, "<stdin>:2:", "a sink cannot be null")

    def test_a_pattern_that_would_be_lost_is_refused(self) -> None:
        self.assert_fails(self.log("with pattern %v with sink reference out"), 1, "put its pattern after its sinks")

    def test_what_spdlog_throws_is_a_located_error(self) -> None:
        self.write("taken", "")
        result = self.load("configure FileSink file construct taken/app.log end")
        self.assert_fails(result, 1, "<stdin>:1:11: error:", "Failed opening file taken/app.log")


if __name__ == "__main__":
    unittest.main()
