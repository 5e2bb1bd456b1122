"""samples/service as its users run it, and what a server and a database leave behind."""

import http.client
import itertools
import re
import sqlite3
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

from server_support import ServerTest
from support import BUILD, ROOT, Result

SAMPLE = ROOT / "samples/service"
NOTES = BUILD / "samples/service/notes"


class Service(ServerTest):
    def start_notes(self, production: str = "on") -> None:
        database = str(self.folder / "notes.db")
        self.start(NOTES, "run", "notes.boot", cwd=SAMPLE, NOTES_HOST="127.0.0.1", NOTES_PORT="0", NOTES_DATABASE=database,
                   NOTES_PRODUCTION=production)

    def test_the_demo(self) -> None:
        output = re.sub(r"(?<=127\.0\.0\.1:)\d+", "PORT", self.succeed(SAMPLE / "demo", NOTES))
        self.assertEqual(output, (SAMPLE / "output.txt").read_text())

    def test_production_keeps_its_notes(self) -> None:
        self.start_notes()
        self.assertEqual(self.request("POST", "/notes", "it's kept"), (201, "1\n"))
        self.assertEqual(self.stop(), "[notes] added note 1\n[server] stopping\n[notes] stopped\n")
        self.start_notes()
        self.assertEqual(self.request("GET", "/notes"), (200, "1: it's kept\n"))
        self.stop()

    def test_notes_sent_at_once_get_their_own_numbers(self) -> None:
        for production in ("off", "on"):
            with self.subTest(production), ThreadPoolExecutor(8) as pool:
                self.start_notes(production)
                numbers = pool.map(lambda n: int(self.request("POST", "/notes", f"note {n}")[1]), range(64))
                lines = [f"{number}: note {n}" for number, n in sorted(zip(numbers, range(64)))]
                self.assertEqual(self.request("GET", "/notes")[1].splitlines(), lines)
                self.stop()

    def test_a_stop_under_load_loses_no_note_that_got_201(self) -> None:
        self.start_notes()
        created: set[tuple[int, str]] = set()
        progress = threading.Semaphore(0)

        def add_notes(client: int) -> None:
            with suppress(OSError, http.client.HTTPException):
                for text in (f"note {client} {n}" for n in itertools.count()):
                    created.add((int(self.request("POST", "/notes", text)[1]), text))
                    progress.release()

        with ThreadPoolExecutor(8) as pool:
            clients = pool.map(add_notes, range(8))
            is_loaded = all(progress.acquire(timeout=60) for _ in range(40))
            self.stop()
            self.assertEqual((is_loaded, list(clients)), (True, [None] * 8))
        with closing(sqlite3.connect(self.folder / "notes.db")) as database:
            self.assertEqual(set(database.execute("SELECT id, text FROM notes")), created)


class Leftovers(ServerTest):
    NOTHING = "after: 0 threads, 0 descriptors\n"

    def load(self, text: str) -> Result:
        self.write("app.boot", text)
        return self.call(BUILD / "tests/system/leftovers", "app.boot")

    def test_a_failed_start_leaves_nothing(self) -> None:
        running = (
            'configure Database db construct app.db call execute "CREATE TABLE IF NOT EXISTS t (a)" end\n'
            "configure Server first call start finally stop end\n"
            "configure Probe probe call print end\n"
        )
        for failing, cause in (
            (f"Server second with port {self.hold_port()} call start", "Address already in use"),
            ("Server second with port reference first.port call start", "Address already in use"),
            ("Server second call start call start finally stop", "running already"),
            ('Database other construct app.db call execute "BEGIN; INSERT INTO t VALUES (1); oops"', "syntax error"),
        ):
            with self.subTest(failing):
                result = self.load(f"{running}configure {failing} end")
                self.assertRegex(result.out, rf"^during: [1-9]\d* threads, 4 descriptors\n{self.NOTHING}$")
                self.assertRegex(result.err, rf"app.boot:4:.*{cause}")
                self.assertEqual(result.status, 1)

    def test_a_stop_right_after_the_start_is_never_lost(self) -> None:
        items = "call stop " + "call start call stop " * 100 + "call start"
        self.assertEqual(self.load(f"configure Server server {items} end"), (0, self.NOTHING, ""))


if __name__ == "__main__":
    unittest.main()
