"""Times the language server from the client's side. The argument is the program bootstrap_bench_editor."""

import json
import statistics
import subprocess
import sys
import time
from typing import Any

NODES = 1_250
LINES = 8 * NODES
ROUNDS = 51
URI = "untitled:nodes.boot"


def node(index: int) -> str:
    return (f'configure Node n{index}\n  construct {index}\n  with Name "node number {index}"\n  with Weight 3.5\n'
            f"  with Enabled true\n  with Peer {f'reference n{index // 2}' if index else 'null'}\n  call start\nend\n")


def editor_seconds(program: str) -> dict[str, float]:
    """Medians. Each round types or deletes a letter in the last reference, and then asks for completion there."""
    with subprocess.Popen([program, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:

        def exchange(method: str, params: object, **more: int) -> tuple[float, Any]:
            assert server.stdin and server.stdout
            body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
            start = time.perf_counter()
            server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            server.stdin.flush()
            length = int(server.stdout.readline().split()[1])
            answer = server.stdout.read(len(b"\r\n") + length)
            return time.perf_counter() - start, json.loads(answer)

        exchange("initialize", {"capabilities": {}}, id=0)
        exchange("textDocument/didOpen", {"textDocument": {"uri": URI, "text": "".join(map(node, range(NODES)))}})
        start = {"line": LINES - 3, "character": len("  with Peer reference ")}
        edits, completions = [], []
        for number in range(1, ROUNDS + 1):
            typed = "x" * (number % 2)
            end = {"line": start["line"], "character": start["character"] + 1 - len(typed)}
            seconds, report = exchange("textDocument/didChange", {
                "textDocument": {"uri": URI, "version": number},
                "contentChanges": [{"range": {"start": start, "end": end}, "text": typed}]})
            edits.append(seconds)
            seconds, offer = exchange("textDocument/completion", {"textDocument": {"uri": URI}, "position": start}, id=number)
            completions.append(seconds)
            if (len(report["params"]["diagnostics"]), len(offer["result"]["items"])) != (len(typed), NODES - 1):
                raise RuntimeError("wrong answer")
    return {"an edit, until its diagnostics": statistics.median(edits),
            "a completion after it": statistics.median(completions)}


if __name__ == "__main__":
    for way, median in editor_seconds(sys.argv[1]).items():
        print(f"{way}: {median * 1e3:.1f} ms")
