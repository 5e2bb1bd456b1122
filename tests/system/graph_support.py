"""Reads the text and the arrows of a picture back, without its layout."""

import re
from typing import NamedTuple
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"


class Picture(NamedTuple):
    files: list[str]  # and uses of defines
    boxes: list[list[str]]  # the lines of each, in the order of building
    arrows: list[tuple[str, str, str]]  # from, label and to, by the first lines of the boxes; sorted


def picture_of(files: list[str], boxes: dict[str, list[str]], arrows: list[tuple[str, str, str]]) -> Picture:
    ordered = [boxes[f"n{number}"] for number in range(len(boxes))]
    return Picture(files, ordered, sorted((boxes[start][0], label, boxes[end][0]) for start, label, end in arrows))


def read_svg(text: str) -> Picture:
    files, boxes, arrows = {}, {}, []
    for group in ElementTree.fromstring(text).iter(SVG + "g"):
        title = group.findtext(SVG + "title", "")
        # Graphviz keeps a run of blanks with no-break spaces.
        lines = [(line.text or "").replace("\xa0", " ") for line in group.findall(SVG + "text")]
        if group.get("class") == "cluster":
            files[int(title.removeprefix("cluster_"))] = "".join(lines)
        elif group.get("class") == "node":
            boxes[title] = lines
        elif group.get("class") == "edge":
            start, end = title.split("->")
            arrows.append((start, "".join(lines), end))
    return picture_of([files[number] for number in sorted(files)], boxes, arrows)


def read_mermaid(text: str) -> Picture:
    """Refuses any sign in a label that Mermaid might act on."""

    def decoded(label: str) -> str:
        text = re.sub(r"#(\d+);", lambda code: chr(int(code[1])), label)
        is_plain = re.fullmatch(r"(?:#\d+;|<wbr>|[\w .,:/=()-]|[^\x00-\x7f])*", label)
        if not is_plain or re.search(r"\$\$|\\n|:fa-|ﬂ°|¶ß", text):
            raise ValueError(f"not plain text: {label}")
        return text.replace("<wbr>", "")

    files, boxes, arrows = {}, {}, []
    first, *lines = text.splitlines()
    for line in lines:
        if found := re.fullmatch(r' +subgraph f(\d+) \["(.+)"\]', line):
            files[int(found[1])] = decoded(found[2])
        elif found := re.fullmatch(r' +(n\d+)\("(?:<b>(.+)</b><br>)?(.+)"\)', line):
            boxes[found[1]] = [decoded(part) for part in [found[2], *found[3].split("<br>")] if part]
        elif found := re.fullmatch(r'  (n\d+) -\.?->\|"(.+)"\| (n\d+)', line):
            arrows.append((found[1], decoded(found[2]), found[3]))
        elif line.strip() != "end" or first != "flowchart LR":
            raise ValueError(f"not a statement: {line}")
    return picture_of([files[number] for number in sorted(files)], boxes, arrows)
