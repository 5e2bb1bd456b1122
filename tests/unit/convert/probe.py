"""Calls the probe program, which BOOTSTRAP_PROBE names, with a file on its standard input."""

import os
import subprocess

PROBE = os.environ["BOOTSTRAP_PROBE"]


def call(command: str, text: str, *options: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROBE, command, "-", *options], input=text, capture_output=True, encoding="utf-8",
                          timeout=60, check=False)


def convert(text: str, target: str) -> str:
    done = call("convert", text, "--to", target)
    assert done.returncode == 0, done.stderr
    return done.stdout
