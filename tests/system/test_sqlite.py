"""The SQLite pack, through the stock program."""

import sqlite3
import unittest
from contextlib import closing

from support import PROGRAM, FolderTest, Result


class Sqlite(FolderTest):
    def load(self, items: str, path: str = "app.db", **variables: str) -> Result:
        return self.call(PROGRAM, "run", "-", stdin=f"configure Database db construct {path}\n{items} end", **variables)

    def test_statements_and_files_run_in_order(self) -> None:
        self.write("a.sql", "\ufeffCREATE TABLE t (a);\nSELECT 1; INSERT INTO t VALUES ('x;y'); -- the end")
        self.write("empty.sql", "")
        items = 'call execute_file a.sql call execute_file empty.sql finally execute "INSERT INTO t VALUES (2)"'
        self.assertEqual(self.load(items), (0, "", ""))
        with closing(sqlite3.connect(self.folder / "app.db")) as database:
            self.assertEqual(database.execute("SELECT a FROM t").fetchall(), [("x;y",), (2,)])

    def test_a_failed_batch_ends_the_transaction_that_it_began(self) -> None:
        # A `finally` that fails is a warning, and the next still runs. They run last first.
        for number, (before, batch, after, rows) in enumerate((
            ("", "BEGIN; INSERT INTO t VALUES (1); INSERT INTO t VALUES (1); COMMIT", "", [2]),
            ("", "SAVEPOINT s; INSERT INTO t VALUES (1); oops; RELEASE s", "", [2]),
            ("BEGIN", "INSERT INTO t VALUES (0); COMMIT; BEGIN; INSERT INTO t VALUES (1); oops", "", [0, 2]),
            ("BEGIN", "INSERT INTO t VALUES (1); oops", "COMMIT", [1, 2]),
        )):
            self.write("batch.sql", batch)
            for way, step in enumerate((f'execute "{batch}"', "execute_file batch.sql")):
                with self.subTest(batch=batch, step=step):
                    name = f"{number}-{way}.db"
                    first = f'call execute "PRAGMA synchronous = OFF; CREATE TABLE t (a UNIQUE); {before}"'
                    result = self.load(f'{first} finally execute "INSERT INTO t VALUES (2); {after}" finally {step}', name)
                    self.assertEqual(result.err.count("[finally-failed]"), 1, result.err)
                    with closing(sqlite3.connect(self.folder / name)) as database:
                        self.assertEqual([a for (a,) in database.execute("SELECT a FROM t ORDER BY a")], rows)

    def test_bad_statements_are_located_errors(self) -> None:
        self.write("bad.sql", "CREATE TABLE t (a UNIQUE);\n-- why\n/* two\nlines */\nINSERT INTO t VALUES (1), (1);")
        self.write("wide.sql", "SELECT 1;".encode("utf-16"))
        self.write("marked.sql", "\ufeff-- why\noops")
        for items, message in (
            ('call execute "SELEC 1"', 'near "SELEC": syntax error'),
            ("call execute_file marked.sql", "marked.sql:2: near"),
            ("call execute_file bad.sql", "bad.sql:5: UNIQUE constraint failed: t.a"),
            ("call execute_file wide.sql", "wide.sql:1: SQL cannot hold a NUL"),
            ("call execute_file gone.sql", "cannot read 'gone.sql': No such file or directory"),
            ("call execute_file .", "cannot read '.': Is a directory"),
        ):
            with self.subTest(items):
                self.assert_fails(self.load(items, ":memory:"), 1, "<stdin>:2:", message)

    def test_a_database_that_cannot_be_opened_is_named(self) -> None:
        self.write("notes.txt", "only text " * 20)
        for path, message in (
            ("gone/app.db", "cannot open 'gone/app.db'"),
            ("gone.db construct read_only: yes", "cannot open 'gone.db'"),
            ("notes.txt", "cannot open 'notes.txt': file is not a database"),
            ('""', "the path of the database is empty"),
        ):
            with self.subTest(path):
                self.assert_fails(self.load("", path), 1, "<stdin>:1:", message)

    def test_a_write_fails_if_read_only_or_locked(self) -> None:
        write = 'with busy_timeout 1ms call execute "CREATE TABLE t (a)"'
        with closing(sqlite3.connect(self.folder / "app.db")) as other:
            self.assert_fails(self.load(write, "app.db construct read_only: yes"), 1, "readonly database")
            other.execute("BEGIN IMMEDIATE")
            self.assert_fails(self.load(write), 1, "database is locked")

    def test_no_word_from_the_environment_is_shown(self) -> None:
        for items, path, value in (
            ("call execute env VALUE", "app.db", "SELECT * FROM hunter2"),
            ("call execute env VALUE", "app.db", "hunter2"),
            ("call execute_file env VALUE", "app.db", "./hunter2//a.sql"),
            ("", "env VALUE", "./hunter2//a.db"),
        ):
            with self.subTest(value):
                result = self.load(items, path, VALUE=value)
                self.assert_fails(result, 1, "error:")
                self.assertNotIn("hunter2", result.err)


if __name__ == "__main__":
    unittest.main()
