"""What a user's VS Code settings and key bindings may name. It must work with every later release."""

import json
import unittest

from support import ROOT

MANIFEST = json.loads((ROOT / "editors/vscode/package.json").read_text("utf-8"))


class Extension(unittest.TestCase):
    def test_its_name_and_languages(self) -> None:
        self.assertEqual(MANIFEST["name"], "bootstrap-wiring")
        languages = {language["id"]: language["extensions"] for language in MANIFEST["contributes"]["languages"]}
        self.assertEqual(languages, {"boot": [".boot"], "syllad": [".syd"]})

    def test_its_settings_and_their_defaults(self) -> None:
        settings = MANIFEST["contributes"]["configuration"]["properties"]
        self.assertEqual({name: setting["default"] for name, setting in settings.items()}, {
            "bootstrap.program": "bootstrap",
            "bootstrap.arguments": [],
            "bootstrap.otherFiles": [],
            "bootstrap.trace.server": "off",
        })

    def test_its_commands(self) -> None:
        commands = {command["command"] for command in MANIFEST["contributes"]["commands"]}
        self.assertEqual(commands, {"bootstrap.restartServer", "bootstrap.stopServer"})


if __name__ == "__main__":
    unittest.main()
