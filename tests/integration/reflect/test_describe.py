"""The comments of the headers, and the reasons for what is left out, as `describe` and an editor show them."""

import json
import os
import subprocess
import unittest

PROGRAM = os.environ["REFLECTED"]


def run(*arguments: str, stdin: bytes = b"") -> str:
    return subprocess.run([PROGRAM, *arguments], input=stdin, capture_output=True, check=True).stdout.decode()


def described(name: str) -> dict:
    return json.loads(run("describe", name, "--json"))["classes"][0]


def docs_in(entries: list[dict]) -> dict[str, str | None]:
    return {form["signature"]: form["doc"] for entry in entries for form in entry["overloads"]}


class Describe(unittest.TestCase):
    def test_comments_above_and_beside(self) -> None:
        sign = described("Signpost")
        self.assertEqual(sign["doc"], 'Shows the way, in "large" letters??!\nIt is \\ green: größer.')
        self.assertEqual(sign["constructors"][0]["doc"], "Makes one.")
        self.assertEqual(
            docs_in(sign["methods"]),
            {"plain()": None, "turn(int)": "Turns it.", "turn()": "Turns it.", "turn(const char*)": "By a name."},
        )
        self.assertEqual(
            {member["name"]: member["doc"] for member in sign["members"]},
            {"depth": None, "height": "In metres.", "width": "In feet."},
        )

    def test_comments_below_and_of_an_overridden_method(self) -> None:
        notice = described("Notice")
        docs = docs_in(notice["methods"])
        self.assertEqual(notice["doc"], "Has its comments below.")
        self.assertEqual(docs["post(int, int days)"], "Posts it, for all.")
        self.assertEqual((docs["remove()"], docs["turn(int)"]), (None, "Turns it."))

    def test_an_instance(self) -> None:
        box = described("NumberBox")
        self.assertEqual((box["name"], box["other_names"]), ("zoo::NumberBox", ["zoo::IntBox"]))
        self.assertEqual(box["doc"], "A box of numbers.")
        self.assertEqual(docs_in(box["methods"])["put(const int& item)"], "Puts one in.")

    def test_what_is_left_out(self) -> None:
        reasons = {member["declaration"]: member["reason"] for member in described("Cat")["left_out"]}
        self.assertEqual(
            reasons, {"count()": "it is static, and does not return the class", "const int legs": "it is static"}
        )
        self.assertIn("  Left out\n    count()\n        it is static, and", run("describe", "Cat"))

    def test_the_text_shows_a_doc_once(self) -> None:
        text = run("describe", "Signpost")
        self.assertRegex(text, r"with height +int\n        In metres\.\n")
        self.assertEqual(text.count("Turns it."), 1)

    def test_hover_shows_the_doc_of_the_chosen_overload(self) -> None:
        document = {"uri": "file:///app.boot", "languageId": "boot", "version": 1}
        text = "configure Signpost\ncall turn left\ncall turn\nend\n"
        messages = [
            {"id": 0, "method": "initialize", "params": {"capabilities": {}}},
            {"method": "textDocument/didOpen", "params": {"textDocument": document | {"text": text}}},
            *(
                {
                    "id": line,
                    "method": "textDocument/hover",
                    "params": {"textDocument": document, "position": {"line": line, "character": 6}},
                }
                for line in (1, 2)
            ),
            {"id": 3, "method": "shutdown"},
            {"method": "exit"},
        ]
        bodies = [json.dumps({"jsonrpc": "2.0"} | message).encode() for message in messages]
        output = run("lsp", stdin=b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies))
        answers = [json.loads(part.split("\r\n\r\n", 1)[1]) for part in output.split("Content-Length")[1:]]
        hovers = [answer["result"]["contents"]["value"] for answer in answers if answer.get("id") in (1, 2)]
        self.assertEqual([hover.split("\n\n")[1] for hover in hovers], ["By a name.", "Turns it."])


if __name__ == "__main__":
    unittest.main()
