"""The cpp-httplib pack, through the stock program."""

import unittest

from server_support import ServerTest
from support import PROGRAM, ROOT, Result

SAMPLE = ROOT / "samples/folder/folder.boot"


class Folder(ServerTest):
    def test_ten_lines_serve_a_folder_until_sigterm(self) -> None:
        self.assertLessEqual(len(SAMPLE.read_text().splitlines()), 10)
        self.start(PROGRAM, "run", SAMPLE, cwd=SAMPLE.parent, PORT="0", FOLDER="public")
        self.assertEqual(self.request("GET", "/"), (200, (SAMPLE.parent / "public/index.html").read_text()))
        self.assertEqual(self.request("GET", "/missing.html"), (404, ""))
        self.assertEqual(self.stop(), "")

    def test_no_file_outside_the_folder_is_served(self) -> None:
        for name in ("site/sub/page.txt", "secret.txt", "site-private/index.html"):
            self.write(name, name)
        for name, target in (
            ("inside.txt", "sub/page.txt"),
            ("outside.txt", "../secret.txt"),
            ("up", ".."),
            ("private", "../site-private"),
            ("sub/index.html", "../../secret.txt"),
        ):
            (self.folder / "site" / name).symlink_to(target)
        self.start(PROGRAM, "run", SAMPLE, PORT="0", FOLDER="site")
        for path in ("/sub/page.txt", "/inside.txt", "/sub/../inside.txt"):
            self.assertEqual(self.request("GET", path), (200, "site/sub/page.txt"))
        for path in (
            *("/../secret.txt", "/sub/../../secret.txt", "/%2e%2e/secret.txt", "/..%2fsecret.txt"),
            *("/outside.txt", "/outside.txt%00/x", "/up/secret.txt", "/private/", "/sub/"),
            f"/{self.folder}/secret.txt".replace(" ", "%20"),
        ):
            for method in ("GET", "HEAD"):
                with self.subTest(path=path, method=method):
                    self.assertEqual(self.request(method, path), (404, ""))
        self.stop()

    def test_a_port_in_use_names_its_cause(self) -> None:
        port = self.hold_port()
        result = self.call(PROGRAM, "run", SAMPLE, "--set", f"server.port={port}", FOLDER=str(self.folder))
        self.assert_fails(result, 1, "folder.boot:4:", f"cannot listen on 127.0.0.1:{port}: Address already in use")

    def test_a_report_hides_the_environment(self) -> None:
        port = str(self.hold_port())
        for folder, message in ((str(self.folder), "127.0.0.1:<env PORT>"), ('./a "hidden"//name', "'<env FOLDER>'")):
            result = self.call(PROGRAM, "run", SAMPLE, PORT=port, FOLDER=folder)
            self.assert_fails(result, 1, message)
            self.assertNotRegex(result.err, f"{port}|hidden")


class Wiring(ServerTest):
    def load(self, server: str, client: str = "") -> Result:
        text = f"configure Server server {server} end\n"
        if client:
            text += f"configure Client client construct reference server.port {client} end"
        return self.call(PROGRAM, "run", "-", stdin=text)

    def test_each_method_has_its_route(self) -> None:
        methods = ("GET", "POST", "PUT", "PATCH", "DELETE")
        routes = "".join(f"call route {name} /a/\\d+ configure Text construct {name.lower()} end " for name in methods)
        requests = "".join(f"call send {name} /a/12 " for name in methods)
        self.assertEqual(
            self.load(f"{routes} call start", f"{requests} call send GET /a"),
            (0, "".join(f"{name} /a/12 -> 200\n{name.lower()}\n" for name in methods) + "GET /a -> 404\n", ""),
        )

    def test_a_long_body_is_refused(self) -> None:
        server = "with max_body 3 call route PUT / configure Text construct made with status 201 end call start"
        result = self.load(server, "call send PUT / abc call send PUT / abcd")
        self.assertEqual(result, (0, "PUT / -> 201\nmade\nPUT / -> 413\n", ""))

    def test_a_prefix_is_a_whole_part_of_the_path(self) -> None:
        self.write("a.txt", "A")
        result = self.load("call mount /files . call start", "call send GET /files/a.txt call send GET /filesa.txt")
        self.assertEqual(result, (0, "GET /files/a.txt -> 200\nA\nGET /filesa.txt -> 404\n", ""))

    def test_no_route_tells_which_files_lie_outside_a_folder(self) -> None:
        for name in ("site/a.txt", "there/a.txt"):
            self.write(name, "")
        paths = [f"{up}/{name}/a.txt" for up in ("/..", "//..") for name in ("there", "gone", "gone/../site")]
        server = "call mount / site call route GET .* configure Text construct fallback end call start"
        result = self.load(server, "".join(f'call send GET "{path}" ' for path in (*paths, "/a/../b")))
        expected = "".join(f"GET {path} -> 404\n" for path in paths) + "GET /a/../b -> 200\nfallback\n"
        self.assertEqual(result, (0, expected, ""))

    def test_bad_settings_are_located_errors(self) -> None:
        self.write("file", "")
        for items, message in (
            ("call mount / gone", "cannot serve the folder 'gone': No such file or directory"),
            ("call mount / file", "cannot serve the folder 'file': it is a file"),
            ("call mount files .", "'files' does not start with '/'"),
            ("call route GET ( configure Text construct a end", "'(' is not a regular expression"),
            ("call route GET / configure Text construct a with status 7 end", "200 to 599"),
            ("with port 65536", "65535"),
            ('with host ""', "the host is empty"),
            ("with keep_alive 0", "at least a second"),
            ("with timeout 0ms", "longer than 0"),
            ("with max_connections 0", "at least 1"),
            (f"call route GET {'a' * 4097} configure Text construct a end", "at most 4096 bytes"),
            ('call route GET / configure Text construct a with content_type @"a\nb"@ end', "is one line"),
            ("call start call start", "running already"),
            ("call start call mount / .", "running already"),
        ):
            with self.subTest(items):
                self.assert_fails(self.load(items), 1, "<stdin>:1:", message)

    def test_a_client_without_an_answer_fails(self) -> None:
        self.assert_fails(self.load("", "call send GET /"), 1, "<stdin>:2:", "only once it is started")
        port = self.hold_port()
        result = self.load(f"with port {port}", "with timeout 200ms call send GET /")
        self.assert_fails(result, 1, "<stdin>:2:", f"no answer from 127.0.0.1:{port}", "timed out")


if __name__ == "__main__":
    unittest.main()
