"""The life cycle, malformed messages, and keeping documents in step."""

import os
import random
import unittest

from client import EditorTest, cut, point_at

FAULTY = "configure Leaf a with sise 1 end\n"


class LifeCycle(EditorTest):
    def error(self, method: str, params: object = None) -> int:
        return self.client.exchange(method, params)["error"]["code"]

    def test_nothing_is_served_before_initialize(self) -> None:
        self.start(None)
        self.open(FAULTY)
        self.assertEqual([self.error("textDocument/hover"), self.error("shutdown")], [-32002, -32002])
        self.assertEqual(self.error("initialize", 5), -32602)
        self.assertEqual(self.client.request("initialize", {})["serverInfo"]["name"], "BootStrap")
        self.assertEqual(self.error("initialize", {}), -32600)
        self.assertEqual(self.client.diagnostics, {})

    def test_exit_after_shutdown(self) -> None:
        self.assertIsNone(self.client.request("shutdown"))
        self.assertEqual(self.error("textDocument/hover"), -32600)
        self.open(FAULTY)
        self.client.send(method="exit")
        self.assertEqual(self.client.process.wait(60), 0)
        self.assertEqual(self.client.finish()[1], b"")

    def test_exit_without_shutdown(self) -> None:
        self.client.send(method="exit")
        self.assertEqual(self.client.process.wait(60), 1)

    def test_end_of_input(self) -> None:
        for rest in (b"", b"Content-Le", b"Content-Length: 50\r\n\r\n{"):
            self.start({})
            self.client.write(rest)
            self.assertEqual(self.client.finish()[:2], (1, b""))

    def test_the_editor_may_pass_its_process_id(self) -> None:
        for arguments in ([f"--clientProcessId={os.getpid()}"], ["--clientProcessId", str(os.getpid())]):
            self.start({}, *arguments)
            self.open(FAULTY)
            self.assertEqual(self.codes(), ["unknown-property"])

    def test_unknown_methods(self) -> None:
        self.client.send(method="$/cancelRequest", params={"id": 1})
        self.client.send(id=7, result=None)
        self.client.send(id="seven", method="textDocument/rename")
        response = self.client.receive()
        self.assertEqual((response["id"], response["error"]["code"]), ("seven", -32601))

    def test_invalid_params(self) -> None:
        self.open(FAULTY)
        document = {"uri": self.uri()}
        for params in (None, [], {"textDocument": {"uri": 5}}, {"textDocument": document},
                       {"textDocument": document, "position": {"line": -1, "character": 0}},
                       {"textDocument": document, "position": {"line": 0, "character": "0"}}):
            self.assertEqual(self.error("textDocument/hover", params), -32602)
        self.assertIsNone(self.ask("hover", position={"line": 2**70, "character": 1e300}))
        self.assertIsNone(self.ask("hover", "closed.boot", position={"line": 0, "character": 0}))

    def test_only_protocol_reaches_standard_output(self) -> None:
        self.write("s.syd", 'println("script");\n')
        self.open("import s.syd\nconfigure Leaf end\nconfigure Gadget with noise loud end\n")
        self.assertEqual(self.diagnostics(), [])
        self.assertEqual(self.client.finish(), (1, b"", "loading\nconverting\n"))


class Malformed(EditorTest):
    def assert_refused(self, code: int) -> None:
        response = self.client.response()
        self.assertEqual((response["id"], response["error"]["code"]), (None, code))
        self.open(FAULTY)
        self.assertEqual(self.codes(), ["unknown-property"])

    def test_headers(self) -> None:
        for header in (b"Content-Length: -5", b"Content-Length: ten", b"Content-Length:", b"Hello: 1", b"\xff\0" * 99_999,
                       b"Content-Length: 99999999999", b"Content-Length: " + b"9" * 30):
            with self.subTest(header[:30]):
                self.client.write(header + b'\r\n\r\n{"lost": true}')
                self.assert_refused(-32700)

    def test_other_forms_of_a_header(self) -> None:
        body = b'{"id":0,"method":"shutdown"}'
        for byte in b"\r\ncontent-length:%d\nContent-Type: application/vscode-jsonrpc; charset=utf8\n\n" % len(body) + body:
            self.client.write(bytes([byte]))
        self.assertEqual(self.client.response(), {"jsonrpc": "2.0", "id": 0, "result": None})

    def test_bodies(self) -> None:
        deep = b"[" * 100_000 + b"]" * 100_000
        for body, code in ((b"", -32700), (b"{", -32700), (b"\xff\xfe", -32700), (b"[" * 100_000, -32700), (b'"\\u', -32700),
                           (deep, -32600), (b"5", -32600), (b"{}", -32600), (b'{"method":5}', -32600),
                           (b'{"method":"shutdown","id":%s}' % deep, -32600)):
            with self.subTest(body[:30]):
                self.client.send_body(body)
                self.assert_refused(code)
        self.client.send_body(b'{"id":1,"method":"textDocument/hover","params":{"textDocument":%s}}' % deep)
        self.assertEqual(self.client.response()["error"]["code"], -32602)

    def test_broken_characters_keep_their_width(self) -> None:
        self.client.send_body(b'{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","text":'
                              b'"let a \xe9\\ud800\\ud83d\\ude00 configure Laef end"}}}')
        self.assertEqual(self.diagnostics("untitled:1")[0]["range"]["start"], {"line": 0, "character": 21})

    def test_a_faulty_change_changes_nothing(self) -> None:
        self.open(FAULTY)
        self.change({"text": ""}, {"range": 5, "text": ""})
        self.change({"text": ""}, name="closed.boot")
        self.assertEqual(self.codes(), ["unknown-property"])

    def test_every_request_on_damaged_text(self) -> None:
        whole = ('import "b.boot" let n env N or 5 /* 😀 */\nconfigure Leaf::twice a construct name: @"x"@ finally close end\n'
                 'configure Show "b c"\n  with leaves [reference a, configure Twig t construct reference a.name end]\n'
                 '  with table { k: text "@n", "é": eval "n" } # note\n  with mode read|write call pair a 1\nend\n')
        dice = random.Random(7)
        for _ in range(200):
            begin = dice.randrange(len(whole))
            text = whole[:begin] + dice.choice(["", " ", '"', "[", "}", "\n", ".", "\0"]) + whole[begin + dice.choice([0, 3, 20, 999]):]
            self.open(text)
            for method in ("completion", "hover", "definition"):
                self.ask(method, position=point_at(text, begin + dice.randrange(3)))
            for method in ("documentSymbol", "semanticTokens/full", "formatting"):
                self.ask(method)
            actions = self.ask("codeAction", range={"start": point_at(text, 0), "end": point_at(text, 999)})
            self.assertEqual(actions is None, "\0" in text)


class Documents(EditorTest):
    def test_columns_and_line_ends(self) -> None:
        for mark in ("", "\ufeff"):
            for line_end in ("\n", "\r\n", "\r"):
                text = f"{mark}let a 😀é configure Laef end{line_end}{line_end}configure Leaf with note 😀 with sise 1 end"
                self.open(text)
                found = self.diagnostics()
                self.assertEqual([cut(text, diagnostic["range"]) for diagnostic in found], ["Laef", "sise"])
                self.change({"range": found[1]["range"], "text": "size"}, {"range": found[0]["range"], "text": "Leaf"})
                self.assertEqual(self.diagnostics(), [])

    def test_positions_past_the_end(self) -> None:
        self.open("configure Leaf\r\n")
        for line, text in ((0, " with size"), (99, "1 end")):
            point = {"line": line, "character": 99}
            self.change({"range": {"start": point, "end": point}, "text": text})
        self.assertEqual(self.diagnostics(), [])

    def test_a_change_is_answered_unasked_with_its_version(self) -> None:
        self.open("")
        self.assertEqual(self.client.receive()["params"], {"uri": self.uri(), "version": 1, "diagnostics": []})
        self.change({"text": "# still fine"})
        self.assertEqual(self.client.receive()["params"], {"uri": self.uri(), "version": 2, "diagnostics": []})

    @unittest.skipIf("BOOTSTRAP_ON_WINDOWS" in os.environ, "a name on Windows has no colon")
    def test_answers_use_the_clients_spelling(self) -> None:
        path = self.folder.as_uri().removeprefix("file://")
        for uri in (f"file://localhost{path}/b%3A%d0%b6%20c.boot", f"file:{self.folder}/b:ж c.boot"):
            self.open("let n 1", uri)
            self.assertEqual(self.ask_at("definition", 'import "b:ж c.boot" let m reference ‸n')["uri"], uri)
            self.notify("didClose", uri)
        self.write("b:ж c.boot", "let n 1")
        self.assertEqual(self.ask_at("definition", 'import ‸"b:ж c.boot"')["uri"], f"file://{path}/b%3A%D0%B6%20c.boot")

    def test_an_untitled_buffer_imports_from_the_root_folder(self) -> None:
        self.write("b.boot", "let n 1")
        self.open("import b.boot configure Leaf with size reference n with sise 1 end", "untitled:Untitled-1")
        self.assertEqual(self.codes("untitled:Untitled-1"), ["unknown-property"])

    def test_or_from_the_first_local_workspace_folder(self) -> None:
        self.write("one/b.boot", "let n 1")
        self.write("two/b.boot", "let n many")
        one, two = ({"uri": self.uri(name), "name": name} for name in ("one", "two"))
        self.start(None)
        folders = [{"uri": "vscode-vfs://github/a/b", "name": "remote"}, 5, one, two]
        answer = self.client.request("initialize", {"rootUri": None, "workspaceFolders": folders})
        self.assertEqual(answer["capabilities"]["workspace"]["workspaceFolders"], {"supported": True, "changeNotifications": True})
        self.open("import b.boot configure Leaf with size reference n end", "untitled:1")
        self.assertEqual(self.codes("untitled:1"), [])

        def change_folders(added: list[object], removed: list[object]) -> None:
            self.client.send(method="workspace/didChangeWorkspaceFolders", params={"event": {"added": added, "removed": removed}})

        change_folders([], [one])
        self.assertIn("'many'", self.diagnostics("untitled:1")[0]["message"])
        change_folders([one], [two])
        self.assertEqual(self.client.receive()["params"], {"uri": "untitled:1", "version": 1, "diagnostics": []})


if __name__ == "__main__":
    unittest.main()
