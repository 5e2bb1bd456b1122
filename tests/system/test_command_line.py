"""The exit statuses of the stock program, and which stream gets what."""

import unittest

from support import PROGRAM, FolderTest

COMMANDS = ("run", "check", "commands", "convert")
GOOD = 'configure Logger log construct app construct configure StdoutSink with pattern %v end call info "it ran" end\n'


class CommandLine(FolderTest):
    def test_run_prints_nothing_of_its_own(self) -> None:
        self.write("good.boot", GOOD)
        self.assertEqual(self.call(PROGRAM, "run", "good.boot"), (0, "it ran\n", ""))

    def test_check_builds_nothing(self) -> None:
        self.write("good.boot", GOOD + "configure FileSink file construct made.log end")
        self.assertEqual(self.call(PROGRAM, "check", "good.boot"), (0, "", ""))
        self.assertFalse((self.folder / "made.log").exists())

    def test_commands_needs_no_classes(self) -> None:
        self.write("app.boot", "configure Unregistered thing with size 3 end")
        self.assertRegex(self.succeed(PROGRAM, "commands", "app.boot"), r"(?s)Unregistered.*size")

    def test_several_files_load_in_order(self) -> None:
        self.write("first.boot", "configure StdoutSink out with pattern %v end")
        self.write("second.boot", "configure Logger log construct app construct reference out call info both end")
        self.assertEqual(self.call(PROGRAM, "run", "first.boot", "second.boot"), (0, "both\n", ""))

    def test_a_dash_is_standard_input(self) -> None:
        self.assertEqual(self.call(PROGRAM, "run", "-", stdin=GOOD), (0, "it ran\n", ""))
        self.assertEqual(self.call(PROGRAM, "run", "-"), (0, "", ""))
        self.assert_fails(self.call(PROGRAM, "check", "-", stdin="configure Loger x end"), 1, "<stdin>:1:11: error:")

    def test_a_warning_does_not_fail(self) -> None:
        result = self.call(PROGRAM, "check", "-", stdin=GOOD + GOOD)
        self.assertEqual((result.status, result.out), (0, ""))
        self.assertIn("<stdin>:2:18: warning:", result.err)

    def test_a_fault_anywhere_keeps_everything_from_running(self) -> None:
        self.write("bad.boot", GOOD + "configure StdoutSink a with levl info end\nconfigure Nothing b end\n")
        for command in ("run", "check"):
            with self.subTest(command):
                result = self.call(PROGRAM, command, "bad.boot")
                self.assert_fails(result, 1, "bad.boot:2:29: error:", "did you mean 'level'?", "bad.boot:3:11: error:")

    def test_bad_input_is_status_1_and_names_the_file(self) -> None:
        (self.folder / "folder.boot").mkdir()
        self.write("binary.boot", bytes(range(256)) * 4)
        self.write("unfinished.boot", "configure Logger log with")
        for name in ("missing.boot", "folder.boot", "binary.boot", "unfinished.boot"):
            for command in COMMANDS:
                with self.subTest(name=name, command=command):
                    self.assert_fails(self.call(PROGRAM, command, name), 1, f"{name}:", "error:")

    def test_a_wrong_call_is_status_2(self) -> None:
        calls = [[], ["rnu"], ["--nonsense"], ["run", "--nonsense", "-"], ["commands", "a.boot", "b.boot"]]
        for arguments in calls + [[command] for command in COMMANDS]:
            with self.subTest(arguments):
                self.assert_fails(self.call(PROGRAM, *arguments), 2, "Try 'bootstrap --help'.")

    def test_an_unknown_command_gets_a_suggestion(self) -> None:
        self.assert_fails(self.call(PROGRAM, "chek"), 2, "did you mean 'check'?")
        self.assert_fails(self.call(PROGRAM, "app.boot"), 2, "did you mean 'run app.boot'?")

    def test_help_lists_the_commands(self) -> None:
        text = self.succeed(PROGRAM, "--help")
        for command in COMMANDS:
            self.assertRegex(text, rf"(?m)^ +{command} ")


if __name__ == "__main__":
    unittest.main()
