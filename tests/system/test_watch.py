"""run --watch as files are really saved, run --jobs, and diff."""

import os
import queue
import re
import shutil
import signal
import subprocess
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

from server_support import ServerTest
from support import BUILD, PROGRAM, ROOT, FolderTest


def logger(name: str, items: str = "") -> str:
    return f"configure Logger {name} construct {name} {items} end\n"


class Watch(FolderTest):
    def watch(self, *arguments: str) -> None:
        self.write("ready.boot", "configure Logger construct ready construct configure StderrSink with pattern %v end call info ready end")
        command = [PROGRAM, "run", "--watch", *arguments, "ready.boot"]
        self.process = self.enterContext(subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE, encoding="utf-8"))
        self.addCleanup(self.process.kill)
        self.lines: queue.Queue[str] = queue.Queue()
        threading.Thread(target=lambda: [self.lines.put(line.rstrip("\n")) for line in self.process.stderr], daemon=True).start()
        self.expect("ready")

    def expect(self, *lines: str) -> None:
        self.assertEqual([self.lines.get(timeout=60) for _ in lines], list(lines))

    def expect_failure(self, part: str, last: str = "not reloaded; the application runs as before") -> str:
        report = ""
        while not (line := self.lines.get(timeout=60)).startswith("not reloaded"):
            report += line + "\n"
        self.assertIn(part, report)
        self.assertEqual(line, last)
        return report

    def test_a_rename_a_burst_and_a_half_written_file(self) -> None:
        self.write("app.boot", logger("a", "with level info") + logger("b"))
        self.watch("app.boot")
        self.write("new", logger("a", "with level off") + logger("b"))
        (self.folder / "new").rename(self.folder / "app.boot")
        self.expect("reloaded", "  update 'a': 'with level' differs")

        # The first half is valid alone, and would remove b.
        with open(self.folder / "app.boot", "w", encoding="utf-8") as file:
            file.write(logger("a", "with level off"))
            file.flush()
            time.sleep(0.6)
            file.write(logger("b") + logger("c"))
        self.expect("reloaded", "  add 'c': it is new")

        self.write("app.boot", "")
        time.sleep(0.6)
        self.process.send_signal(signal.SIGSTOP)
        for name in "defg":
            self.write("app.boot", logger("a", "with level off") + logger("b") + logger(name))
        self.process.send_signal(signal.SIGCONT)
        self.expect("reloaded", "  remove 'c': it is gone", "  add 'g': it is new")

    def test_a_folder_of_secrets_and_a_placeholder_file(self) -> None:
        self.write("app.xml", '<beans><context:property-placeholder location="app.properties"/>'
                              '<bean id="a" class="Logger" c:_0="a" p:level="${level}"/></beans>')
        self.write("app.properties", "level=info")
        (self.folder / "secrets").mkdir()
        self.watch("app.xml", "--set-file", "secrets")
        for name, text in (("app.properties", "level=off"), ("secrets/level", "info"), ("secrets/level", "off")):
            self.write(name, text)
            self.expect("reloaded", "  update 'a': 'with level' differs")

    def test_a_swapped_link_imports_and_a_settings_file(self) -> None:
        self.write("config/one/app.boot", logger("a"))
        self.write("config/two/app.boot", logger("a") + f'import "{self.folder}/part.boot"')
        (self.folder / "config/..data").symlink_to("one")
        (self.folder / "config/app.boot").symlink_to("..data/app.boot")
        self.write("settings.env", "a.level=info")
        self.watch("config/app.boot", "--set-file", "settings.env")
        (self.folder / "config/next").symlink_to("two")
        (self.folder / "config/next").rename(self.folder / "config/..data")
        self.expect_failure("cannot read")
        self.write("part.boot", logger("b"))
        self.expect("reloaded", "  add 'b': it is new")
        self.write("settings.env", "a.level=off")
        self.expect("reloaded", "  update 'a': 'with level' differs")
        self.write("config/two/app.boot", logger("a"))
        self.expect("reloaded", "  remove 'b': it is gone")
        self.write("part.boot", "no longer read")
        time.sleep(0.6)
        self.process.send_signal(signal.SIGHUP)
        self.expect("reloaded", "  nothing changes")
        self.process.terminate()
        self.assertEqual(self.process.wait(timeout=60), 0)
        self.assertTrue(self.lines.empty())

    def test_a_broken_edit_is_reported_once(self) -> None:
        self.write("app.boot", logger("a"))
        self.watch("app.boot")
        self.write("app.boot", logger("a", "with levle off"))
        self.expect_failure("did you mean 'level'?")
        self.write("app.boot", logger("a", "with levle off"))
        time.sleep(0.6)
        self.write("app.boot", logger("a", "with pattern x"))
        self.expect_failure("the reload is rolled back", "not reloaded")
        self.write("app.boot", logger("b"))
        self.expect("reloaded", "  remove 'a': it is gone", "  add 'b': it is new")

    def test_a_signal_waits_for_the_reload(self) -> None:
        self.write("app.boot", "")
        self.watch("app.boot")
        os.mkfifo(self.folder / "slow.sql")
        self.write("app.boot", "configure Database db construct :memory: call execute_file slow.sql end")
        with open(self.folder / "slow.sql", "w", encoding="utf-8") as pipe:
            self.process.terminate()
            pipe.write("SELECT 1;")
        self.expect("reloaded", "  add 'db': it is new")
        self.assertEqual(self.process.wait(timeout=60), 0)

    def test_standard_input_cannot_be_watched(self) -> None:
        self.assert_fails(self.call(PROGRAM, "run", "--watch", "-"), 2, "standard input")


class Service(ServerTest):
    def test_a_new_level_disturbs_no_request(self) -> None:
        for name in ("notes.boot", "schema.sql"):
            shutil.copy(ROOT / "samples/service" / name, self.folder)
        self.start(BUILD / "samples/service/notes", "run", "--watch", "--jobs", "4", "notes.boot", NOTES_HOST="127.0.0.1", NOTES_PORT="0",
                   NOTES_DATABASE=":memory:", NOTES_PRODUCTION="on")
        is_over = threading.Event()

        def send() -> list[int]:
            statuses = [self.request("POST", "/notes", "a note")[0]]
            while not is_over.wait(0.005):
                statuses.append(self.request("POST", "/notes", "a note")[0])
            return statuses

        with ThreadPoolExecutor(1) as pool:
            sent = pool.submit(send)
            try:
                for before, after in (("info", "off"), ("off", "warn")):
                    self.write("notes.boot", self.read("notes.boot").replace(f"level {before}", f"level {after}"))
                    self.assertEqual([self.server.stderr.readline() for _ in range(2)], ["reloaded\n", "  update 'log': 'with level' differs\n"])
            finally:
                is_over.set()
        # A port that the system chose, and a database in memory, would both be others after a restart.
        self.assertEqual(set(sent.result()), {201})
        self.assertEqual(len(self.request("GET", "/notes")[1].splitlines()), len(sent.result()))
        self.assertNotIn("[notes] stopped", self.stop())


class Commands(FolderTest):
    def test_diff_says_what_and_why(self) -> None:
        sink = "configure StdoutSink out with pattern {} end\n"
        user = logger("user", "with sink reference out")
        old = [sink.format("a"), user, logger("gone"), logger("live", "with level info"), "configure Logger construct x end"]
        secret = 'let name env NAME configure Logger text "@name" construct x end'
        self.write("old.boot", "".join(old))
        self.write("new.boot", sink.format("env PATTERN") + user + logger("live", "with level off") + secret)
        self.assertEqual(
            self.call(PROGRAM, "diff", "old.boot", "new.boot", PATTERN="hunter2", NAME="secret_name"),
            (0, "remove 'gone': it is gone\nremove spdlog::Logger at old.boot:5:11: it is gone\nrebuild 'out': 'with pattern' differs\n"
                "rebuild 'user': it needs 'out'\nupdate 'live': 'with level' differs\nadd '<env NAME>': it is new\n", ""),
        )
        self.assertEqual(self.succeed(PROGRAM, "diff", "old.boot", "old.boot"), "nothing changes\n")
        self.assert_fails(self.call(PROGRAM, "diff", "old.boot", "missing.boot"), 1, "missing.boot")
        self.assertEqual(self.call(PROGRAM, "diff", "old.boot").status, 2)

    def test_a_trace_with_jobs_follows_the_file_and_names_the_longest_chain(self) -> None:
        self.write("app.boot", "configure StdoutSink out end\n" + logger("a", "with sink reference out") + "barrier\n" + logger("b"))
        trace = self.call(PROGRAM, "run", "--jobs", "3", "--trace", "app.boot").err
        self.assertEqual(re.findall(r"app.boot:(\d)", trace), ["1", "2", "2", "4"])
        self.assertRegex(trace, r"\d ms  the longest chain: 'out', then 'a', then 'b'\n$")
        self.assertEqual(self.call(PROGRAM, "run", "--jobs", "0", "app.boot").status, 2)

    def test_depends_on_becomes_a_barrier(self) -> None:
        self.write("beans.xml", '<beans><bean id="b" class="StdoutSink" depends-on="a"/><bean id="a" class="StdoutSink"/></beans>')
        for command in ("convert", "expand"):
            self.assertEqual(self.succeed(PROGRAM, command, "beans.xml").split(), "configure StdoutSink a end barrier configure StdoutSink b end".split())


if __name__ == "__main__":
    unittest.main()
