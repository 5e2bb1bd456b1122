"""Random statements with awkward names and literals, as .boot text and as plain XML."""

import random
from xml.sax.saxutils import escape, quoteattr

KEYWORDS = "with construct call finally end configure let import reference env escaped text eval or".split()
KEYWORDS += "define takes for in if elif else extend autowire barrier all".split()
WORDS = KEYWORDS * 2 + r"""a b 7 null With END a: end: a-b: :a a:b , a,b end, end] end,x finally} [ ] { } [] {} [a [a] [::1] a]
    [a,b] {a:b} ["a"] [" #fff //x /*x */ /*.txt @ @@ @[ @[] @x[4a] @x[4a @[1,2] @[[1] @[1} @[1]x = a"b a\b 'q' a.b é
    < & ]]> &amp;""".split() + ["a\x01", "\x7f", "\x85", "\ufffe", "e\u0301", "\ufeff", "x" * 60]
BYTES = ["@[1, 2]", "@x[ 4a 2b ]", "@[1 end, 2]", "@[1} 2]", "@[1 text 2]", "@[1 //2]"]
TEXTS = WORDS + ["", " ", "  a ", "a b", "a end b", "a #b", "a\nb", "\n", "\t", '"', '"@', 'a"', "\\", "\\n", '\\"@', "] x",
                 "a\u00a0end b", "\u2028", "\x0c"]
ESCAPES = [r"\0", r"\{13}", r"a\{13}\n", r"\t\\", r"\{65535}\"", r"\{1}\\n"]


class BootText:
    """Most of what it makes is valid, though often not in the way that it was meant."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def quoted(self) -> str:
        return '"' + self.random.choice(TEXTS).replace("\\", "\\\\").replace('"', '\\"') + '"'

    def string(self) -> str:
        raw = f'@@"{self.random.choice(TEXTS)}"@@'
        return self.random.choice([self.quoted(), raw, f'escaped "{self.random.choice(ESCAPES)}"'])

    def name(self) -> str:
        return self.random.choice(["a", "b", "With", self.quoted(), self.random.choice(KEYWORDS[5:] + ["finally"])])

    def several(self, most: int) -> range:
        return range(self.random.randint(0, most))

    def value(self, depth: int) -> str:
        pick = self.random.choice
        kind = pick(["word"] * 6 + ["string", "string", "other"] + ["list", "map", "object", "env"] * (depth > 0))
        gap, comma = pick(["", " "]), pick([", ", " , ", " ", ","])
        if kind == "list":
            return f"[{gap}{comma.join(self.value(depth - 1) for _ in self.several(3))} ]"
        if kind == "map":
            entries = (f"{self.value(depth - 1)} : {self.value(depth - 1)}" for _ in self.several(2))
            return f"{{{gap}{comma.join(entries)} }}"
        if kind == "object":
            return self.object(depth - 1)
        if kind == "env":
            return f"env {pick(['A', 'or', self.quoted()])}" + pick(["", f" or {self.value(depth - 1)}"])
        if kind == "other":
            return pick([pick(BYTES), f"reference {self.name()}", f"reference {self.name()}.{self.name()}",
                         f"text {self.string()}", f"eval {self.string()}", f"reference {self.target()}", "reference all<A>"])
        return self.string() if kind == "string" else pick(WORDS)

    def computed_name(self) -> str:
        return f"text {self.string()}"

    def target(self) -> str:
        return self.random.choice([self.name, self.computed_name])() + self.random.choice(["", f".{self.name()}"])

    def argument(self, depth: int) -> str:
        return self.random.choice(["", "", "", "", "p: ", f"{self.quoted()}: "]) + self.value(depth)

    def item(self, depth: int) -> str:
        keyword = self.random.choice(["construct", "with", "call", "finally"])
        if keyword == "construct":
            return f"construct {self.argument(depth)}"
        values = [self.value(depth)] if keyword == "with" else [self.argument(depth) for _ in self.several(3)]
        path = self.random.choice(["", "", "", f".{self.name()}"]) if keyword == "with" else ""
        return " ".join([keyword, self.name() + path, *values])

    def object(self, depth: int) -> str:
        kind = self.random.choice(["A", "a.b.C::d", "a-b", "::A", "A<b,c>", self.name(), f"reference {self.target()}.make"])
        items = [self.item(depth) for _ in self.several(3)]
        return " ".join(["configure", kind, self.random.choice(["", "", self.name(), self.name(), self.computed_name()]), *items,
                         "end"])

    def block(self, kind: str, depth: int) -> str:
        def body() -> list[str]:
            return [self.statement(depth - 1) for _ in self.several(2)]

        pick = self.random.choice
        if kind == "define":
            parameters = (f"takes {self.name()}" + pick(["", f" or {self.value(1)}"]) for _ in self.several(2))
            return " ".join(["define", pick(["A", "a::B", self.name()]), *parameters, *body(), "end"])
        if kind == "for":
            return " ".join(["for", self.name(), pick(["", "v"]), "in", self.value(1), *body(), "end"])
        branches = [word for _ in self.several(1) for word in ("elif", self.value(0), *body())]
        return " ".join(["if", self.value(0), *body(), *branches, *pick([[], ["else", *body()]]), "end"])

    def statement(self, depth: int = 2) -> str:
        kinds = ["configure"] * 6 + ["let", "let", "let", "import", "extend", "autowire", "barrier"]
        kind = self.random.choice(kinds + ["define", "for", "if"] * (depth > 0))
        if kind in ("define", "for", "if"):
            return self.block(kind, depth)
        if kind == "extend":
            return " ".join(["extend", self.target(), *(self.item(1) for _ in self.several(2)), "end"])
        if kind in ("autowire", "barrier"):
            return kind
        if kind == "configure":
            return self.object(2)
        return f"let {self.name()} {self.value(2)}" if kind == "let" else f"import {self.value(1)}"


class XmlText:
    """Each statement is valid and on one line, but may hold words that have no spelling in a .boot file."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def text(self, choices: list[str]) -> str:
        text = self.random.choice(choices)
        return "".join(c if " " <= c <= "~" and c != "\\" else f"\\{{{ord(c)}}}" for c in text)

    def element(self, tag: str, content: str = "", *attributes: str) -> str:
        names = ["a", "b"] * 30 + [text for text in TEXTS if text] + ["\r", "\0"]
        written = "".join(f" {attribute}={quoteattr(self.text(names))}" for attribute in attributes)
        return f'<{tag}{written} escaped="true">{content}</{tag}>'

    def several(self, most: int) -> range:
        return range(self.random.randint(0, most))

    def value(self, depth: int) -> str:
        leaves = ["value"] * 6 + ["string", "string", "text", "reference"]
        tag = self.random.choice(leaves + ["list", "map", "configure", "env"] * (depth > 0))
        if tag == "list":
            return self.element(tag, "".join(self.value(depth - 1) for _ in self.several(3)))
        if tag == "map":
            entries = (f"<entry><key>{self.value(depth - 1)}</key>{self.value(depth - 1)}</entry>" for _ in self.several(2))
            return self.element(tag, "".join(entries))
        if tag == "configure":
            return self.object(depth - 1)
        if tag == "env":
            return self.element(tag, self.random.choice(["", f"<or>{self.value(0)}</or>"]), "name")
        if tag == "reference":
            return self.element(tag, "".join(self.element("member", "", "name") for _ in self.several(1)), "name")
        return self.element(tag, escape(self.text(WORDS + BYTES if tag == "value" else TEXTS + ["\r\n", "\0"])))

    def maybe_name(self) -> list[str]:
        return self.random.choice([[], [], ["name"]])

    def item(self, depth: int) -> str:
        tag = self.random.choice(["construct", "with", "call", "finally"])
        if tag in ("construct", "with"):
            return self.element(tag, self.value(depth), *(["name"] if tag == "with" else self.maybe_name()))
        arguments = (self.element("argument", self.value(depth), *self.maybe_name()) for _ in self.several(3))
        return self.element(tag, "".join(arguments), "name")

    def object(self, depth: int) -> str:
        return self.element("configure", "".join(self.item(depth) for _ in self.several(3)), "class", *self.maybe_name())

    def statement(self) -> str:
        tag = self.random.choice(["configure"] * 4 + ["let", "let", "import"])
        return self.object(2) if tag == "configure" else self.element(tag, self.value(2), *["name"] * (tag == "let"))
