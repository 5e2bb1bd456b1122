"""What `fmt` does to files."""

import os
import resource
import signal
import stat
import subprocess
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path

from probe import PROBE

UNTIDY = 'let  a "\u00e9\n\U0001f600\u0a0d"  # \u0d0a\n\n\nlet b 2'
TIDY = 'let a "\u00e9\n\U0001f600\u0a0d" # \u0d0a\n\nlet b 2\n'


class Command(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def file(self, name: str, content: str | bytes = UNTIDY) -> Path:
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def fmt(self, *arguments: str, given: str = "", before: Callable[[], None] | None = None) -> tuple[int, str, str]:
        done = subprocess.run([PROBE, "fmt", *arguments], cwd=self.folder, input=given.encode(), capture_output=True,
                              timeout=60, check=False, preexec_fn=before)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    def assert_holds(self, path: Path, text: str) -> None:
        self.assertEqual(path.read_bytes().decode(), text)

    def test_it_prints_each_file_and_changes_none(self) -> None:
        path = self.file("a.boot")
        self.assertEqual(self.fmt("a.boot", "-", given="let  c 3\r\n"), (0, TIDY + "let c 3\r\n", ""))
        self.assert_holds(path, UNTIDY)

    def test_check_names_the_files_that_would_change(self) -> None:
        path = self.file("a.boot")
        self.file("b.boot", TIDY)
        self.assertEqual(self.fmt("--check", "a.boot", "b.boot", "-", given=UNTIDY), (1, "a.boot\n<stdin>\n", ""))
        self.assertEqual(self.fmt("--check", "b.boot"), (0, "", ""))
        self.assert_holds(path, UNTIDY)

    def test_write_keeps_encoding_and_line_ends(self) -> None:
        for mark, encoding in (("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be")):
            for line_end in ("\n", "\r\n", "\r"):
                untidy, tidy = ((mark + text.replace("\n", line_end)).encode(encoding) for text in (UNTIDY, TIDY))
                path = self.file("a.boot", untidy)
                self.assertEqual(self.fmt("--write", "a.boot"), (0, "", ""))
                self.assertEqual(path.read_bytes(), tidy)
                self.assertEqual(self.fmt("--check", "a.boot"), (0, "", ""))

    def test_mixed_line_ends_become_the_commonest(self) -> None:
        self.assertEqual(self.fmt("-", given="#a\n#b\r\n#c\r\n")[1], "#a\r\n#b\r\n#c\r\n")

    def test_write_replaces_in_one_step_and_keeps_the_mode(self) -> None:
        path = self.file("n" * 250 + ".boot")
        path.chmod(0o751)
        with path.open("rb") as reader:
            self.assertEqual(self.fmt("--write", path.name), (0, "", ""))
            self.assertEqual(reader.read().decode(), UNTIDY)
        self.assert_holds(path, TIDY)
        self.assertEqual(stat.S_IMODE(path.stat().st_mode), 0o751)
        self.assertEqual(list(self.folder.iterdir()), [path])

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_write_keeps_the_owner(self) -> None:
        path = self.file("a.boot")
        os.chown(path, 1234, 5678)
        self.assertEqual(self.fmt("--write", "a.boot"), (0, "", ""))
        self.assertEqual((path.stat().st_uid, path.stat().st_gid), (1234, 5678))

    def test_write_keeps_extended_attributes(self) -> None:
        path = self.file("a.boot")
        try:
            os.setxattr(path, "user.origin", b"here")
        except OSError:
            self.skipTest("the file system has no extended attributes")
        self.assertEqual(self.fmt("--write", "a.boot"), (0, "", ""))
        self.assertEqual(os.getxattr(path, "user.origin"), b"here")

    def test_write_follows_links(self) -> None:
        (self.folder / "real").mkdir()
        path = self.file("real/a.boot")
        (self.folder / "real/b.boot").symlink_to("a.boot")
        (self.folder / "c.boot").symlink_to("real/b.boot")
        self.assertEqual(self.fmt("--write", "c.boot"), (0, "", ""))
        self.assert_holds(path, TIDY)
        self.assertEqual(os.readlink(self.folder / "c.boot"), "real/b.boot")

    def test_a_file_that_is_right_is_not_touched(self) -> None:
        path = self.file("a.boot", TIDY)
        path.chmod(0o444)
        os.utime(path, (1, 1))
        self.assertEqual(self.fmt("--write", "a.boot"), (0, "", ""))
        self.assertEqual(path.stat().st_mtime, 1)

    def test_a_faulty_file_is_left_and_the_others_are_done(self) -> None:
        faulty = self.file("a.boot", "configure  A")
        latin1 = self.file("b.boot", b"let  a \xe9")
        other = self.file("c.boot")
        status, printed, report = self.fmt("--write", "a.boot", "b.boot", "absent.boot", ".", "c.boot")
        self.assertEqual((status, printed), (1, ""))
        self.assertRegex(report, r"(?s)a.boot:1:1: .*\[missing-end\].*b.boot:1:8: .*\[encoding\].*absent.boot: .*it is a folder")
        self.assertEqual((faulty.read_bytes(), latin1.read_bytes()), (b"configure  A", b"let  a \xe9"))
        self.assert_holds(other, TIDY)

    def test_what_cannot_be_replaced_is_refused(self) -> None:
        path = self.file("a.boot")
        path.chmod(0o444)
        os.mkfifo(self.folder / "pipe.boot")
        self.assertEqual(self.fmt("--write", "a.boot", "pipe.boot"), (1, "", (
            "a.boot: error: cannot write this file: it is read-only [unwritable-file]\n"
            "pipe.boot: error: cannot write this file: it is not a regular file [unwritable-file]\n")))
        self.assert_holds(path, UNTIDY)
        self.assertEqual(self.fmt("--write", "-")[0], 2)

    def test_a_failed_write_leaves_nothing_behind(self) -> None:
        def limit_file_size() -> None:
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (8, 8))

        path = self.file("a.boot")
        self.assertEqual(self.fmt("--write", "a.boot", before=limit_file_size),
                         (1, "", "a.boot: error: cannot write this file: file too large [unwritable-file]\n"))
        self.assert_holds(path, UNTIDY)
        self.assertEqual(list(self.folder.iterdir()), [path])

    def test_other_formats_are_refused(self) -> None:
        for name, text in (("a.XML", "<beans/>"), ("a.blp", ""), ("a.syd", ""), ("no-extension", "<bootstrap/>")):
            path = self.file(name, text)
            status, _, report = self.fmt("--write", name)
            self.assertEqual(status, 1)
            self.assertIn(f"{name}: error: only a .boot file can be formatted", report)
            self.assert_holds(path, text)

    def test_warnings_classes_and_imports_do_not_matter(self) -> None:
        text = "import absent.boot\n\nconfigure Unknown\n  call f\n  with a 'b'\nend\n"
        self.assertEqual(self.fmt("-", given=text), (0, text, ""))


if __name__ == "__main__":
    unittest.main()
