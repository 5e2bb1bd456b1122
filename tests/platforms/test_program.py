"""What the command line needs of the system. The tests run on Linux, and the program perhaps under Wine or qemu."""

import contextlib
import os
import pty
import resource
import signal
import subprocess
import tempfile
import termios
import time
import unittest
from pathlib import Path

ECHO = os.environ["BOOTSTRAP_ECHO"]
IS_EMULATED = os.environ["BOOTSTRAP_EMULATED"] == "TRUE"
NAME = "größe 世界 😀"
HANGS = "configure Echo call say up finally say down finally sleep 1h end"


class Program(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, text: str) -> str:
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(text.encode())
        return name

    def call(self, *arguments: str, stdin: bytes = b"", **variables: str) -> tuple[int, str, str]:
        done = subprocess.run([ECHO, *arguments], cwd=self.folder, env=os.environ | variables, input=stdin,
                              capture_output=True, timeout=120)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    def start(self, text: str, *options: str, before: tuple[str, ...] = ()) -> subprocess.Popen[str]:
        command = [*before, ECHO, "run", *options, self.write("a.boot", text)]
        process = self.enterContext(subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, encoding="utf-8"))
        self.addCleanup(process.kill)
        self.expect(process, "up")
        return process

    def expect(self, process: subprocess.Popen[str], line: str) -> None:
        assert process.stdout
        self.assertEqual(process.stdout.readline(), line + "\n")

    def test_any_character_in_paths_arguments_and_variables(self) -> None:
        self.write(f"{NAME}/part {NAME}.boot", "let a 1 configure Echo call say reference a call say env WORD end")
        file = self.write(f"{NAME}/{NAME}.boot", f'import "part {NAME}.boot" import "../{NAME}/part {NAME}.boot"')
        self.assertEqual(self.call("run", file, "--set", f"a={NAME}", WORD=NAME), (0, f"{NAME}\n{NAME}\n", ""))
        self.assertIn(f"{NAME}/part {NAME}.boot:1:", self.call("run", file)[2])
        self.assertIn("it is a folder", self.call("run", NAME)[2])

    def test_pipes_carry_bytes_as_they_are(self) -> None:
        text = "configure Echo call say größe end\r\n".encode("utf-16")
        self.assertEqual(self.call("run", "-", stdin=text), (0, "größe\n", ""))

    def test_a_terminal_gets_colour_and_any_character(self) -> None:
        file = self.write("a.boot", "configure Größe end")
        child, terminal = pty.fork()
        if child == 0:
            os.chdir(self.folder)
            termios.tcsetwinsize(0, (50, 200))
            os.execve(ECHO, [ECHO, "check", file], os.environ | {"TERM": "xterm", "NO_COLOR": ""})
        self.addCleanup(os.close, terminal)
        shown = b""
        with contextlib.suppress(OSError):  # that is how a terminal ends
            while part := os.read(terminal, 4096):
                shown += part
        self.assertEqual(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), 1)
        self.assertIn("'Größe'".encode(), shown)
        self.assertIn(b"\x1b[", shown)

    def test_a_file_is_replaced_in_one_step(self) -> None:
        path = self.folder / self.write(f"{NAME}.boot", "let   a   1")
        with path.open("rb") as earlier:
            self.assertEqual(self.call("fmt", "--write", path.name), (0, "", ""))
            self.assertEqual(earlier.read(), b"let   a   1")
        self.assertEqual((path.read_bytes(), os.listdir(self.folder)), (b"let a 1\n", [path.name]))
        path.write_text("let   a   2")
        path.chmod(0o444)
        self.assertIn("it is read-only", self.call("fmt", "--write", path.name)[2])

    def test_a_file_past_4_gib_is_past_the_limit(self) -> None:
        with (self.folder / "huge.boot").open("wb") as file:
            file.truncate((1 << 32) + 1)
        self.assertIn("[limit]", self.call("check", "huge.boot")[2])

    def test_ctrl_c_stops_in_order_and_a_later_one_at_once(self) -> None:
        process = self.start("configure Echo call say up finally say down end", "--wait")
        process.send_signal(signal.SIGINT)
        self.assertEqual((process.communicate(timeout=60)[0], process.returncode), ("down\n", 0))
        process = self.start(HANGS, "--wait")
        process.send_signal(signal.SIGINT)
        self.expect(process, "down")
        time.sleep(1.1)
        process.send_signal(signal.SIGINT)
        process.wait(60)

    def test_a_saved_file_is_reloaded(self) -> None:
        process = self.start("configure Echo call say up end", "--watch")
        self.write("a.boot", "configure Echo call say again end")
        self.expect(process, "again")

    @unittest.skipIf(IS_EMULATED, "the emulator would be process 1")
    def test_a_later_signal_ends_process_1_too(self) -> None:
        container = ("unshare", "--user", "--map-root-user", "--pid", "--fork", "--kill-child")
        if subprocess.run([*container, "true"], capture_output=True).returncode != 0:
            self.skipTest("this system gives no PID namespace")
        process = self.start(HANGS, "--wait", before=container)
        first = int(subprocess.check_output(["pgrep", "-P", str(process.pid)]))
        os.kill(first, signal.SIGTERM)
        self.expect(process, "down")
        time.sleep(1.1)
        os.kill(first, signal.SIGTERM)
        self.assertEqual(process.wait(60), 128 + signal.SIGTERM)

    @unittest.skipIf(IS_EMULATED, "the emulator chooses the stack")
    def test_each_command_fits_a_stack_of_128_kib(self) -> None:
        file = self.write("a.boot", "let a " + "[ " * 256 + "1" + " ]" * 256 + " if on" * 256 + " end" * 256)
        for command in ("run", "check", "fmt", "convert", "commands", "expand", "graph"):
            done = subprocess.run([ECHO, command, file], cwd=self.folder, capture_output=True,
                                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (128 << 10, 128 << 10)))
            self.assertEqual((done.returncode, done.stderr), (0, b""), command)


if __name__ == "__main__":
    unittest.main()
