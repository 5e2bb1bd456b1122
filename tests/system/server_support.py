"""What the tests that start servers share. They connect only to their own servers, on 127.0.0.1."""

import http.client
import re
import signal
import socket
import subprocess
from pathlib import Path

from support import FolderTest, environment_with


class ServerTest(FolderTest):
    def hold_port(self) -> int:
        """A port on which this test listens and never answers. It would share it with a server that asks to."""
        holder = socket.create_server(("127.0.0.1", 0), reuse_port=True)
        self.addCleanup(holder.close)
        return holder.getsockname()[1]

    def start(self, *command: str | Path, cwd: Path | None = None, **variables: str) -> None:
        """Runs the command with --wait until it has printed its address."""
        self.server = self.enterContext(
            subprocess.Popen(
                [*command, "--wait"],
                cwd=cwd or self.folder,
                env=environment_with(**variables),
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                encoding="utf-8",
            )
        )
        self.addCleanup(self.server.kill)
        for line in self.server.stdout:
            if address := re.search(r"http://127\.0\.0\.1:(\d+)$", line):
                self.port = int(address[1])
                return
        self.fail(self.server.stderr.read())

    def stop(self) -> str:
        """Ends the server with SIGTERM, and returns the rest of its output."""
        self.server.send_signal(signal.SIGTERM)
        self.assertEqual((self.server.wait(timeout=60), self.server.stderr.read()), (0, ""))
        return self.server.stdout.read()

    def request(self, method: str, path: str, body: str | None = None) -> tuple[int, str]:
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            connection.request(method, path, body)
            answer = connection.getresponse()
            return answer.status, answer.read().decode()
        finally:
            connection.close()
