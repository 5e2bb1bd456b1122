"""Loads the notes service on loopback with wrk, stops it under load, and prints a table. Fails if a note is lost."""

import argparse
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

SAMPLE = Path(__file__).resolve().parent.parent / "samples/service"
CONNECTIONS = 64
SECONDS = 5
STOPS = 10

# wrk calls these. The body of a 201 is the number of the note.
SCRIPT = """
wrk.method, wrk.body = "POST", "a note"
local created
function init() created = io.open("created.txt", "w") end
function response(status, headers, body)
  if status == 201 then created:write(body) end
end
"""


@contextmanager
def service(program: Path, folder: Path) -> Iterator[tuple[subprocess.Popen[bytes], str]]:
    """The running service and its address. It logs to a file, and keeps its notes in notes.db."""
    settings = ("host=127.0.0.1", "port=0", "production=on", "db.path=notes.db")
    command = [str(program), "run", str(SAMPLE / "notes.boot"), "--wait", *(f"--set={one}" for one in settings)]
    log = folder / "log.txt"
    with log.open("w") as output, subprocess.Popen(command, cwd=folder, stdout=output) as process:
        try:
            while not (address := re.search(r"http://\S+(?=\n)", log.read_text())):
                if process.poll() is not None:
                    sys.exit("the service did not start")
                time.sleep(0.01)
            yield process, address[0]
        finally:
            process.terminate()


def start_wrk(url: str, seconds: int, folder: Path) -> subprocess.Popen[str]:
    (folder / "post.lua").write_text(SCRIPT)
    script = ["-s", "post.lua"] if url.endswith("/notes") else []
    command = ["wrk", "-t1", f"-c{CONNECTIONS}", f"-d{seconds}s", "--latency", *script, url]
    return subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True)


def steady_row(program: Path, method: str, path: str) -> str:
    with tempfile.TemporaryDirectory() as name, service(program, Path(name)) as (_, address):
        report = start_wrk(address + path, SECONDS, Path(name)).communicate()[0]
    rate, median, tail = (re.findall(rf"(?m)^\s*{key}\s+(\S+)", report)[0] for key in ("Requests/sec:", "50%", "99%"))
    failures = "".join(re.findall(r"(?:Socket errors|3xx responses):(.*)", report))
    errors = sum(int(count) for count in re.findall(r"\d+", failures))
    median, tail = (re.sub(r"(?<=\d)(?=[a-z])", " ", latency) for latency in (median, tail))
    return f"| `{method} {path}` | {float(rate):,.0f} | {median} | {tail} | {errors} |"


def stop_under_load(program: Path, delay: float) -> tuple[set[int], set[int], float]:
    """The notes that got 201, those in the database, and the seconds from SIGTERM to the exit."""
    with tempfile.TemporaryDirectory() as name, service(program, Path(name)) as (process, address):
        folder = Path(name)
        wrk = start_wrk(address + "/notes", 2, folder)
        time.sleep(delay)
        start = time.monotonic()
        process.terminate()
        if process.wait() != 0:
            sys.exit("the service failed")
        seconds = time.monotonic() - start
        wrk.communicate()
        with closing(sqlite3.connect(folder / "notes.db")) as database:
            stored = {number for (number,) in database.execute("SELECT id FROM notes WHERE text = 'a note'")}
        return {int(line) for line in (folder / "created.txt").read_text().split()}, stored, seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the notes program of a build")
    program = parser.parse_args().program.resolve()
    if not shutil.which("wrk"):
        sys.exit("wrk is missing. On Debian: apt-get install wrk")
    print("| Request | Answers a second | Median | 99th percentile | Errors |\n|---|--:|--:|--:|--:|")
    print(steady_row(program, "GET", "/health"), steady_row(program, "POST", "/notes"), sep="\n")
    stops = [stop_under_load(program, 0.5 + 0.05 * turn) for turn in range(STOPS)]
    lost = sum(len(created - stored) for created, stored, _ in stops)
    print("\n| Stops under load | Notes that got 201 | Of those, not in the database | Stored without a 201 | Slowest stop |")
    print("|--:|--:|--:|--:|--:|")
    print(f"| {STOPS} | {sum(len(created) for created, _, _ in stops):,} | {lost} "
          f"| {sum(len(stored - created) for created, stored, _ in stops)} | {max(stop[2] for stop in stops):.2f} s |")
    if lost or not all(created for created, _, _ in stops):
        sys.exit("a note was lost, or none was added")


if __name__ == "__main__":
    main()
