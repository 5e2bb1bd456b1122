"""A client of the language server, and a test case that starts one on the probe."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROBE = os.environ["BOOTSTRAP_PROBE"]
PLUGIN = os.environ["BOOTSTRAP_PLUGIN"]
CURSOR = "‸"
RICH = {"textDocument": {
    "hover": {"contentFormat": ["markdown", "plaintext"]},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    "publishDiagnostics": {"relatedInformation": True},
    "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
}}
LINE_END = re.compile(r"\r\n|\r|\n")


def point_at(text: str, index: int) -> dict[str, int]:
    lines = LINE_END.split(text[:index])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def index_at(text: str, point: dict[str, int]) -> int:
    start = [0, *(end.end() for end in LINE_END.finditer(text))][point["line"]]
    return start + len(text[start:].encode("utf-16-le")[: 2 * point["character"]].decode("utf-16-le"))


def cut(text: str, span: Any) -> str:
    return text[index_at(text, span["start"]) : index_at(text, span["end"])]


def edited(text: str, edit: Any) -> str:
    return text[: index_at(text, edit["range"]["start"])] + edit["newText"] + text[index_at(text, edit["range"]["end"]) :]


class Client:
    def __init__(self, *arguments: str, **variables: str) -> None:
        self.errors = tempfile.TemporaryFile()
        self.process = subprocess.Popen([PROBE, "lsp", "--stdio", "--plugin", PLUGIN, *arguments],
                                        env=os.environ | variables, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        stderr=self.errors)
        self.diagnostics: dict[str, Any] = {}
        self.received: list[Any] = []
        self.requests = 0

    def write(self, data: bytes) -> None:
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send_body(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def send(self, **message: Any) -> None:
        self.send_body(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def receive(self) -> Any:
        header = self.process.stdout.readline() + self.process.stdout.readline()
        length = re.fullmatch(rb"Content-Length: (\d+)\r\n\r\n", header)
        assert length, header
        message = json.loads(self.process.stdout.read(int(length[1])).decode())
        assert message["jsonrpc"] == "2.0"
        self.received.append(message)
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def response(self) -> Any:
        while "method" in (message := self.receive()):
            pass
        return message

    def exchange(self, method: str, params: Any = None) -> Any:
        self.requests += 1
        self.send(id=self.requests, method=method, params=params)
        response = self.response()
        assert response["id"] == self.requests, response
        return response

    def request(self, method: str, params: Any = None) -> Any:
        response = self.exchange(method, params)
        assert "error" not in response, response
        return response["result"]

    def settle(self) -> None:
        """All diagnostics that are due come before the next response."""
        self.exchange("$/nothing")

    def finish(self) -> tuple[int, bytes, str]:
        """Ends the input. Gives the status, the rest of the output, and standard error."""
        rest, _ = self.process.communicate(timeout=60)
        with self.errors:
            self.errors.seek(0)
            return self.process.returncode, rest, self.errors.read().decode()


class EditorTest(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="lsp tëst ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()
        self.start(RICH)

    def start(self, capabilities: Any, *arguments: str, **variables: str) -> None:
        """Without capabilities, the server is not initialized."""
        self.client = client = Client(*arguments, **variables)
        self.addCleanup(lambda: client.errors.closed or self.assertNotRegex(client.finish()[2], "constructed|Sanitizer"))
        if capabilities is not None:
            params = {"processId": None, "rootUri": self.folder.as_uri(), "capabilities": capabilities}
            self.capabilities = client.request("initialize", params)["capabilities"]
            client.send(method="initialized", params={})

    def uri(self, name: str = "a.boot") -> str:
        return name if ":" in name else (self.folder / name).as_uri()

    def write(self, name: str, text: str) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(text.encode())

    def notify(self, method: str, name: str, document: Any = None, **params: Any) -> None:
        self.client.send(method=f"textDocument/{method}",
                         params={"textDocument": {"uri": self.uri(name), **(document or {})}, **params})

    def open(self, text: str, name: str = "a.boot") -> None:
        self.notify("didOpen", name, {"languageId": "boot", "version": 1, "text": text})

    def change(self, *changes: Any, name: str = "a.boot") -> None:
        self.notify("didChange", name, {"version": 2}, contentChanges=changes)

    def diagnostics(self, name: str = "a.boot") -> Any:
        self.client.settle()
        return self.client.diagnostics[self.uri(name)]

    def codes(self, name: str = "a.boot") -> list[str]:
        return [diagnostic["code"] for diagnostic in self.diagnostics(name)]

    def ask(self, method: str, name: str = "a.boot", **params: Any) -> Any:
        return self.client.request(f"textDocument/{method}", {"textDocument": {"uri": self.uri(name)}, **params})

    def ask_at(self, method: str, marked: str, name: str = "a.boot") -> Any:
        self.open(marked.replace(CURSOR, ""), name)
        return self.ask(method, name, position=point_at(marked, marked.index(CURSOR)))
