"""The server and the client of the cpp-httplib pack at their limits, byte by byte."""

import contextlib
import gzip
import http.client
import signal
import socket
import threading
import time
import unittest
import zlib

from server_support import ServerTest
from support import BUILD, Result

HANDLERS = BUILD / "tests/system/http_handlers"
ROUTES = r"""
  call mount /files .
  call route GET @"/notes/((\w|-)+)"@ configure Echo echo end
  call route GET @"/slow/(a+)+b"@ reference echo
  call route GET @"/users/:(\d+)"@ reference echo
  call route POST @"/echo(\d)?"@ reference echo
  call route DELETE /echo reference echo
  call route PUT @"/(a+)-\1"@ reference echo
  call route GET /text configure Text construct 0123456789 end
  call route GET /gone configure Text construct 0123456789 with status 410 end
  call route GET /none configure Text construct 0123456789 with status 204 end
  call route GET /endless configure Endless end
  call route GET /long configure Long end
  call route POST /throw configure Throw with text env TOKEN end
"""
CHUNKED = "Transfer-Encoding: chunked"


def head(line: str, *fields: str) -> bytes:
    return "".join(f"{one}\r\n" for one in (f"{line} HTTP/1.1", *fields, "")).encode()


def post(body: bytes, *fields: str, line: str = "POST /echo") -> bytes:
    return head(line, f"Content-Length: {len(body)}", *fields) + body


def chunks(*pieces: bytes) -> bytes:
    return b"".join(b"%x\r\n%s\r\n" % (len(piece), piece) for piece in (*pieces, b""))


def upload(content: bytes, name: bytes = b"a.txt") -> bytes:
    return b'--b\r\nContent-Disposition: form-data; name="file"; filename="%s"\r\n\r\n%s\r\n--b--\r\n' % (name, content)


class Server(ServerTest):
    def serve(self, settings: str = "") -> None:
        log = "configure Logger construct log construct configure StdoutSink end call info reference server.url end"
        self.write("app.boot", f"configure Server server {settings} {ROUTES} call start end {log}")
        self.start(HANDLERS, "run", "app.boot", TOKEN="hunter2,sesame", OTHER="1")

    def connect(self, request: bytes = b"") -> socket.socket:
        connection = self.enterContext(socket.create_connection(("127.0.0.1", self.port), 60))
        connection.sendall(request)
        return connection

    def answer_on(self, connection: socket.socket) -> tuple[int, bytes]:
        with http.client.HTTPResponse(connection) as answer:
            answer.begin()
            self.fields = answer.headers
            return answer.status, answer.read()

    def ask(self, request: bytes) -> tuple[int, bytes]:
        with self.connect(request) as connection:
            return self.answer_on(connection)

    def all_answers(self, requests: bytes) -> bytes:
        with self.connect(requests) as connection, connection.makefile("rb") as stream:
            connection.shutdown(socket.SHUT_WR)
            return stream.read()

    def expect(self, *cases: tuple[bytes, int] | tuple[bytes, int, bytes]) -> None:
        for request, status, *body in cases:
            with self.subTest(request=request[:100], size=len(request)):
                self.assertEqual(self.ask(request), (status, b"".join(body)))
        self.assertEqual(self.ask(head("GET /text")), (200, b"0123456789"))
        self.stop()

    def test_any_path_is_matched_or_refused(self) -> None:
        self.serve()
        longest = "a" * (8192 - len("GET /notes/ HTTP/1.1\r\n"))
        self.expect(
            (head(f"GET /notes/{longest}"), 200, f"<{longest}><a>".encode()),
            (head(f"GET /notes/{longest}a"), 414),
            (b"G" * 100_000, 414),
            (head("GET /slow/" + "a" * 200), 404),
            (head("GET /users/:12"), 200, b"<12>"),
            (head("GET /users/12"), 404),
            (head("PUT /aa-aa"), 200, b"<aa>"),
            (head("PUT /" + "a" * 255), 404),
            (head("PUT /" + "a" * 256), 414),
        )

    def test_the_header_is_bounded(self) -> None:
        self.serve()
        self.expect(
            (head("POST /echo", "A: " + "a" * 8187), 200, b"<>"),
            (head("POST /echo", "A: " + "a" * 8188), 431),
            (head("POST /echo", *["A: a"] * 100), 200, b"<>"),
            (head("POST /echo", *["A: a"] * 101), 431),
            (head("POST /echo", *["A: " + "a" * 8000] * 9), 431),
        )

    def test_max_body_holds_however_a_body_comes(self) -> None:
        self.serve("with max_body 20000")
        parts = "Content-Type: multipart/form-data; boundary=b"
        form = "Content-Type: application/x-www-form-urlencoded"
        ways = (
            post,
            lambda body, *fields: head("POST /echo", CHUNKED, *fields) + chunks(body[:7], body[7:]),
            lambda body, *fields: post(gzip.compress(body), "Content-Encoding: gzip", *fields),
            lambda body, *fields: post(zlib.compress(body), "Content-Encoding: deflate", *fields),
        )
        most = b"a" * 20000
        content = most[len(upload(b"")) :]
        self.expect(
            *((way(most), 200, most + b"<>") for way in ways),
            *((way(most + b"a"), 413) for way in ways),
            *((way(upload(content), parts), 200, content + b"<>") for way in ways),
            *((way(upload(content + b"a"), parts), 413) for way in ways),
            (post(upload(b"x"), parts, line="POST /echo7"), 200, b"x<7>"),
            (post(upload(b"x"), parts, line="POST /"), 404),
            (post(upload(b"x"), parts, "Content-Encoding: identity"), 200, b"x<>"),
            (post(upload(b"x"), parts, "Content-Encoding: own"), 415),
            (post(upload(b"x", b"n" * 3000), parts), 413),
            (post(upload(b"x", b'a"; b="1"; c="2"; d="3'), parts), 200, b"x<>"),
            (post(upload(b"x", b'a"; b="1"; c="2"; d="3"; e="4'), parts), 400),
            (post(b"a" * 4_000_000), 413),
            (head("POST /echo", "Content-Length: 20001", "Expect: 100-continue"), 413),
            (head("POST /echo", "Content-Length: " + "9" * 30), 413),
            (head("POST /echo", CHUNKED) + (b"1;" + b"e" * 8000 + b"\r\na\r\n") * 9, 413),
            (head("DELETE /echo", CHUNKED) + chunks(b"abc"), 200, b"abc"),
            (post(b"a=" + most[2:], form), 200, b"a=%s a:19998<>" % most[2:]),
            (post(b"a&" * 10000, form), 413),
        )

    def test_a_damaged_request_reaches_no_handler(self) -> None:
        self.serve()
        text = bytes(range(256))
        two_lines = "Content-Type: multipart/form-data; boundary=b%0d%0ac"
        self.expect(
            (post(b"abc", CHUNKED), 400),
            (post(b"abc", "Content-Length: 2"), 400),
            (head("POST /echo", "Content-Length: -1"), 400),
            (head("POST /echo", "Content-Length : 1"), 400),
            (head("POST /echo", "A: a\nContent-Length: 1"), 400),
            (head("POST /echo", "Transfer-Encoding: gzip, chunked"), 501),
            (head("POST /echo", CHUNKED) + b"1\r\nabc\r\n0\r\n\r\n", 400),
            (head("POST /echo", CHUNKED) + b"1;a=b\r\na\r\n0\r\nSum: 1\r\n\r\n", 200, b"a<>"),
            (post(gzip.compress(text)[:-40], "Content-Encoding: gzip"), 400),
            (post(zlib.compress(text)[:-40], "Content-Encoding: deflate"), 400),
            (post(b"abc", "Content-Encoding: own"), 200, b"abc<>"),
            (post(upload(b"x").replace(b"--b", b"--b\r\nc"), two_lines), 400),
            (head("BREW /text"), 400),
            (b"\x16\x03\x01\r\n", 400),
        )

    def test_requests_on_one_connection_stay_apart(self) -> None:
        self.serve("with max_body 100")
        inner = head("GET /gone")
        self.write("a.txt", "a")
        gets = post(inner, line="GET /none") + post(inner, line="GET /files/a.txt")
        answers = self.all_answers(gets + post(b"x") + post(inner * 9) + inner)
        self.assertEqual([one[:3] for one in answers.split(b"HTTP/1.1 ")], [b"", b"204", b"200", b"200", b"413"])
        self.assertNotIn(b"0123", answers)
        self.assertIn(b" 400 ", self.all_answers(post(b"cut short")[:-1]))
        self.ask(head("POST /echo", "REMOTE_PORT: forged"))
        self.assertRegex(self.fields["Peer"], r"^127\.0\.0\.1\d*$")
        self.stop()

    def test_a_range_gets_its_bytes_or_all(self) -> None:
        self.write("text.txt", "0123456789")
        self.serve()
        for path in ("/text", "/files/text.txt"):
            for asked, status, body, told in (
                ("bytes=2-4", 206, b"234", "bytes 2-4/10"),
                ("bytes=8-99", 206, b"89", "bytes 8-9/10"),
                ("bytes=-3", 206, b"789", "bytes 7-9/10"),
                ("bytes=-99", 206, b"0123456789", "bytes 0-9/10"),
                ("bytes=1-1,50-", 206, b"1", "bytes 1-1/10"),
                ("bytes=10-", 416, b"", "bytes */10"),
                ("bytes=0-,0-,0-", 200, b"0123456789", None),
                ("bytes=" + "0-," * 2500 + "0-", 200, b"0123456789", None),
                ("lines=1-2", 200, b"0123456789", None),
                ("bytes=2-4\r\nIf-Range: old", 200, b"0123456789", None),
                ("bytes=2-4\r\nAccept-Encoding: gzip", 206, b"234", "bytes 2-4/10"),
            ):
                with self.subTest(path=path, asked=asked[:40]):
                    answer = self.ask(head(f"GET {path}", f"Range: {asked}"))
                    self.assertEqual((*answer, self.fields["Content-Range"]), (status, body, told))
        self.assertRegex(self.ask(head("GET /text", "Range: bytes=0-1,8-"))[1], rb"(?s)0-1/10\s+01\s.*8-9/10\s+89\s")
        self.assertEqual(gzip.decompress(self.ask(head("GET /text", "Accept-Encoding: br, gzip"))[1]), b"0123456789")
        self.expect(
            (head("GET /gone", "Range: bytes=2-4"), 410, b"0123456789"),
            (post(b"abc", "Range: bytes=1-1"), 200, b"abc<>"),
            (head("GET /text", "Accept-Encoding: gzip;q=0"), 200, b"0123456789"),
        )

    def test_a_client_that_stalls_is_timed_out(self) -> None:
        self.serve("with timeout 50ms")
        for request in (b"GET /te", post(b"abc")[:-1]):
            self.assertEqual(self.ask(request), (408, b""))
        self.stop()

    def test_idle_clients_hold_up_neither_others_nor_the_stop(self) -> None:
        self.serve("with max_connections 20 with keep_alive 1h")
        idle = [self.connect() for _ in range(19)]
        self.assertEqual(self.answer_on(self.connect(head("GET /text")))[0], 200)
        self.assertEqual(self.ask(b""), (503, b""))
        idle[0].sendall(head("GET /text"))
        self.assertEqual(self.answer_on(idle[0])[0], 200)
        self.stop()

    def test_a_stop_finishes_a_request_and_ends_a_stream(self) -> None:
        self.serve("with keep_alive 1h with timeout 1h")
        idle = self.connect()
        stream = self.connect(head("GET /endless"))
        unfinished = self.connect(head("POST /echo", "Content-Length: 2", "Expect: 100-continue"))
        self.assertEqual((stream.recv(12), unfinished.recv(100)), (b"HTTP/1.1 200", b"HTTP/1.1 100 Continue\r\n\r\n"))
        self.server.send_signal(signal.SIGTERM)
        self.assertEqual(idle.recv(1), b"")
        unfinished.sendall(b"ab")
        self.assertEqual((*self.answer_on(unfinished), self.fields["Connection"]), (200, b"ab<>", "close"))
        self.assertEqual(self.server.wait(timeout=60), 0)

    def test_a_stop_ends_a_stream_that_never_returns(self) -> None:
        self.serve("with timeout 1h")
        for way in ("loop", "wait"):
            self.assertEqual(self.connect(head(f"GET /endless?{way}=1")).recv(12), b"HTTP/1.1 200")
        self.stop()

    def test_no_answer_follows_one_that_a_stop_cut_short(self) -> None:
        self.serve()
        streams = [self.connect(head(f"GET {path}") + head("GET /text")) for path in ("/endless", "/long")]
        for stream in streams:
            self.assertEqual(stream.recv(12), b"HTTP/1.1 200")
        self.stop()
        for stream in streams:
            with stream.makefile("rb") as rest:
                self.assertNotIn(b"HTTP/1.1", rest.read())

    def test_a_status_without_a_body_drops_a_stream(self) -> None:
        self.serve()
        self.assertEqual(self.answer_on(connection := self.connect(head("GET /long?none=1"))), (204, b""))
        connection.sendall(head("GET /text"))
        self.assertEqual(connection.recv(12), b"HTTP/1.1 200")
        self.stop()

    def test_a_slow_reader_gets_all_of_a_large_answer(self) -> None:
        self.write("large.bin", bytes(16_000_000))
        self.serve("with timeout 1s")
        with http.client.HTTPResponse(self.connect(head("GET /files/large.bin"))) as answer:
            answer.begin()
            # Too slow for the system to call the server's full socket writable within the timeout.
            for _ in range(25):
                answer.read(50_000)
                time.sleep(0.1)
            self.assertEqual(len(answer.read()), 16_000_000 - 25 * 50_000)
        self.stop()

    def test_a_connection_that_has_closed_frees_its_place(self) -> None:
        self.serve("with max_connections 1")
        self.assertEqual({self.ask(head("GET /text"))[0] for _ in range(200)}, {200})
        self.stop()

    def test_a_failure_is_reported_without_secrets_and_control_characters(self) -> None:
        self.serve()
        for body, shown in (
            ("", ""),
            (" sesame 1", " <env TOKEN> 1"),
            ("\n\x1b[2J\u202eé", r"\x0a\x1b[2J\xe2\x80\xaeé"),
        ):
            self.assertEqual(self.ask(post(body.encode(), line="POST /throw")), (500, b""))
            self.assertEqual(self.server.stderr.readline(), f"error: an HTTP handler failed: cannot use <env TOKEN>{shown}\n")
        self.assertRaises(http.client.IncompleteRead, self.ask, head("GET /endless?throw=1"))
        self.assertEqual(self.server.stderr.readline(), "error: an HTTP handler failed: the source is gone\n")
        self.expect()


class Client(ServerTest):
    def send(self, answer: bytes, body: str = "a") -> Result:
        """To a server that answers at once, and closes with most of a long body unread."""
        listener = self.enterContext(socket.create_server(("127.0.0.1", 0)))

        def serve() -> None:
            with listener.accept()[0] as connection, contextlib.suppress(OSError):
                connection.recv(4096)
                connection.sendall(answer)
                connection.shutdown(socket.SHUT_WR)
                connection.recv(65536)

        threading.Thread(target=serve, daemon=True).start()
        text = f"configure Client construct {listener.getsockname()[1]} call send POST / {body} end"
        return self.call(HANDLERS, "run", "-", stdin=text)

    def test_an_early_refusal_is_an_answer(self) -> None:
        refusal = b"HTTP/1.1 413 Too Large\r\nContent-Length: 2\r\n\r\nno"
        self.assertEqual(self.send(refusal, "a" * 6_000_000), (0, "POST / -> 413\nno\n", ""))

    def test_an_answer_may_end_with_its_connection(self) -> None:
        self.assertEqual(self.send(b"HTTP/1.0 200 OK\r\n\r\nall"), (0, "POST / -> 200\nall\n", ""))

    def test_a_bad_answer_is_none(self) -> None:
        for answer, cause in (
            (b"", "the connection broke"),
            (b"HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nshort", "the connection broke"),
            (b"HTTP/1.1 200 " + b"a" * 100_000 + b"\r\n\r\n", "too long"),
            (b"HTTP/1.1 200 OK\r\n" + (b"A: " + b"a" * 8000 + b"\r\n") * 9 + b"\r\n", "too long"),
        ):
            with self.subTest(answer[:40]):
                self.assert_fails(self.send(answer), 1, "no answer from", cause)


if __name__ == "__main__":
    unittest.main()
